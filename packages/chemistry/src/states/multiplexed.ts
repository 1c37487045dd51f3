import { type Complex, modulus, polar, realPart, type StandardGate, times } from "@mitflow/core";
import { countCx, cx, multiplexed, range } from "./gates.ts";
import { type Bits, globalPhase, NEGLIGIBLE, phaseOf, upToSign } from "./plan.ts";

/** Angles by the value of the earlier qubits, as a binary number. Values that never occur may have any angle. */
type Angles = ReadonlyMap<number, number>;

/** The angles as a table over only those of the earlier qubits that they depend on. */
function tabulate(angles: Angles, target: number): { table: Float64Array; controls: number[] } {
  let current = angles;
  const bitOf = (qubit: number): number => 1 << (target - 1 - qubit);
  const controls = range(target).filter((qubit) => {
    const merged = new Map<number, number>();
    for (const [pattern, angle] of current) {
      const key = pattern & ~bitOf(qubit);
      if (Math.abs((merged.get(key) ?? angle) - angle) > NEGLIGIBLE) return true;
      merged.set(key, angle);
    }
    current = merged;
    return false;
  });
  const table = new Float64Array(2 ** controls.length);
  for (const [pattern, angle] of current) {
    table[controls.reduce((index, qubit) => 2 * index + (pattern & bitOf(qubit) ? 1 : 0), 0)] = angle;
  }
  return { table, controls };
}

/** Takes a qubit from |0⟩ to rz·ry|0⟩, with angles that depend on the earlier qubits. */
function level(aboutY: Angles, aboutZ: Angles, target: number): StandardGate[] {
  const [y, z] = [tabulate(aboutY, target), tabulate(aboutZ, target)];
  const turns = multiplexed("ry", y.table, y.controls, target);
  // In reverse order, these start with the cx that the others end with, and the two cancel.
  const phases = multiplexed("rz", z.table, z.controls, target).reverse();
  if (y.controls.length === 0 || (phases[0]?.name === "cx" && z.controls[0] === y.controls[0]))
    return [...turns, ...phases];
  // X·ry(π - θ)|0⟩ is ry(θ)|0⟩, so the last cx can go.
  const mirrored = y.table.map((angle, i) => (i < y.table.length / 2 ? angle : Math.PI - angle));
  const shorter = multiplexed("ry", mirrored, y.controls, target);
  const last = shorter.findLastIndex(({ name, qubits }) => name !== "cx" || qubits[0] === y.controls[0]);
  if (shorter[last]?.name === "cx") shorter.splice(last, 1);
  else shorter.push(cx(y.controls[0], target));
  return [...(countCx(shorter) < countCx(turns) ? shorter : turns), ...phases];
}

/**
 * Möttönen et al., Quantum Inf. Comput. 5, 467 (2005): each qubit in turn is rotated by angles that the earlier ones
 * select. It takes at most 2^n - n - 1 CX for a real state, and twice as many for a complex one.
 */
export function multiplexedGates(configurations: readonly Bits[], amplitudes: readonly Complex[]): StandardGate[] {
  let state = new Map(
    configurations.map((bits, i) => [bits.reduce((index, bit) => 2 * index + bit, 0), amplitudes[i]]),
  );
  const levels: StandardGate[][] = [];
  for (let target = configurations[0].length - 1; target >= 0; target--) {
    const [aboutY, aboutZ, parents] = [
      new Map<number, number>(),
      new Map<number, number>(),
      new Map<number, Complex>(),
    ];
    for (const pattern of new Set([...state.keys()].map((index) => index >> 1))) {
      const [zero, one] = [state.get(2 * pattern) ?? 0, state.get(2 * pattern + 1) ?? 0];
      const phase = zero && one ? upToSign(phaseOf(one) - phaseOf(zero)) : 0;
      const shared = zero ? phaseOf(zero) + phase / 2 : phaseOf(one);
      aboutY.set(pattern, 2 * Math.atan2(realPart(times(one, polar(-shared - phase / 2))), modulus(zero)));
      aboutZ.set(pattern, phase);
      parents.set(pattern, polar(shared, Math.hypot(modulus(zero), modulus(one))));
    }
    levels.unshift(level(aboutY, aboutZ, target));
    state = parents;
  }
  return [...globalPhase(phaseOf(state.get(0) ?? 1)), ...levels.flat()];
}

import { type Expression, InputError } from "@mitflow/core";
import { type Control, controlledRotation, cx, givensGates, range } from "./gates.ts";
import { type Bits, differing, type Plan, type Step, separatingControls } from "./plan.ts";

/** How many of the qubits that an excitation changes are tried as the one to rotate. */
const PIVOTS = 4;

const particles = (bits: Bits): number => bits.reduce((sum, bit) => sum + bit, 0);

export const sameParticles = (configurations: readonly Bits[]): boolean =>
  new Set(configurations.map(particles)).size === 1;

function nearestEarlier(configurations: readonly Bits[], to: number): number {
  const distances = range(to).map((i) => differing(configurations[i], configurations[to]).length);
  return distances.indexOf(Math.min(...distances));
}

/** A ladder of CX from the pivot leaves the two configurations differing there alone, where `ry` mixes them. */
function excite(configurations: readonly Bits[], to: number, conserving: boolean): Step {
  const from = nearestEarlier(configurations, to);
  const source = configurations[from];
  const changed = differing(source, configurations[to]);
  const choices = changed.slice(0, PIVOTS).map((pivot) => {
    const spread = changed.filter((qubit) => qubit !== pivot);
    const relabelled = configurations.slice(0, to).map((bits) => {
      if (!bits[pivot]) return bits;
      const copy = bits.slice();
      for (const qubit of spread) copy[qubit] ^= 1;
      return copy;
    });
    const wanted = relabelled[from];
    const own = conserving ? spread.map((qubit): Control => [qubit, wanted[qubit]]) : [];
    const others = relabelled.filter((bits, i) => i !== from && own.every(([qubit, value]) => bits[qubit] === value));
    return { pivot, spread, controls: [...own, ...separatingControls(wanted, others, pivot)] };
  });
  const { pivot, spread, controls } = choices.reduce((a, b) => (b.controls.length < a.controls.length ? b : a));
  const ladder = spread.map((qubit) => cx(pivot, qubit));
  const [filled, empty] = source[changed[0]] ? changed : changed.toReversed();
  const alone =
    changed.length === 2 &&
    range(to).every((i) => i === from || configurations[i][filled] === configurations[i][empty]);
  const split = (angle: Expression) =>
    alone && controls.length > 0
      ? givensGates(angle, filled, empty)
      : [
          ...ladder,
          ...controlledRotation("ry", angle, source[pivot] ? -2 : 2, controls, pivot),
          ...ladder.toReversed(),
        ];
  return { from, to, split, pivot, ones: range(to + 1).filter((i) => configurations[i][pivot]), after: [] };
}

/**
 * Arrazola et al., Quantum 6, 742 (2022). Each configuration comes from the nearest earlier one by a Givens rotation,
 * with controls that spare the rest. If `conserving`, the gates keep the number of particles of any input. If not, they
 * have only the controls that the states on the way call for.
 */
export function givensPlan(configurations: readonly Bits[], conserving: boolean): Plan {
  const [start] = configurations;
  const odd = configurations.find((bits) => particles(bits) !== particles(start));
  if (odd) {
    throw new InputError(
      `${start.join("")} and ${odd.join("")} have different numbers of 1s, which Givens rotations conserve; use the method "sparse"`,
    );
  }
  return { start, steps: range(configurations.length - 1, 1).map((to) => excite(configurations, to, conserving)) };
}

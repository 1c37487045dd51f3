import {
  appendMultiplexed,
  buildCircuit,
  type Circuit,
  type Expression,
  type StandardGate,
  standardGate,
} from "@mitflow/core";
import { scaledAngle } from "../ansatz/angles.ts";

/** A qubit, and the value that it must have. */
export type Control = readonly [qubit: number, value: number];

/** Up to this many controls, the 2^k CX of a Gray code are no more than the k² or so of halving. */
const GRAY_CONTROLS = 4;

export const range = (length: number, from = 0): number[] => Array.from({ length }, (_, i) => from + i);

export const cx = (control: number, target: number): StandardGate => standardGate("cx", [control, target]);

export const countCx = (gates: Circuit["operations"]): number =>
  gates.filter(({ qubits }) => qubits.length === 2).length;

export const circuitOf = (
  qubits: number,
  operations: readonly StandardGate[],
  symbols: readonly string[] = [],
): Circuit => ({
  ...buildCircuit(qubits),
  symbols,
  operations,
});

/** Rotates the target by `angles[j]` when the controls read j. */
export function multiplexed(
  name: "ry" | "rz",
  angles: Float64Array,
  controls: readonly number[],
  target: number,
): StandardGate[] {
  const gates: StandardGate[] = [];
  appendMultiplexed(gates, name, angles.slice(), controls, target);
  return gates;
}

/**
 * A rotation by factor·angle if all the controls hold, with no spare qubit. It starts with a `cx` if it has controls.
 * Many controls are halved: each half reverses the axis around two of four quarter rotations, which add up only when
 * both halves hold.
 */
export function controlledRotation(
  name: "ry" | "rz",
  angle: Expression,
  factor: number,
  controls: readonly Control[],
  target: number,
): StandardGate[] {
  if (controls.length <= GRAY_CONTROLS) {
    const factors = new Float64Array(2 ** controls.length);
    factors[controls.reduce((pattern, [, value]) => 2 * pattern + value, 0)] = factor;
    const qubits = controls.map(([qubit]) => qubit);
    return multiplexed(name, factors, qubits, target)
      .map((gate) => ({ ...gate, params: gate.params.map((share) => scaledAngle(share as number, angle)) }))
      .reverse();
  }
  const halves = [controls.slice(0, controls.length >> 1), controls.slice(controls.length >> 1)];
  return range(4).flatMap((i) => [
    ...controlledRotation(name === "ry" ? "rz" : "ry", Math.PI, i < 2 ? -1 : 1, halves[i % 2], target),
    standardGate(name, [target], scaledAngle((i % 2 ? factor : -factor) / 4, angle)),
  ]);
}

/** Takes |10⟩ to cos(angle)|10⟩ + sin(angle)|01⟩, and leaves |00⟩ and |11⟩, with two CX. */
export const givensGates = (angle: Expression, from: number, to: number): StandardGate[] => [
  standardGate("h", [from]),
  cx(from, to),
  standardGate("ry", [from], angle),
  standardGate("ry", [to], angle),
  cx(from, to),
  standardGate("h", [from]),
];

/** The same state from |0…0⟩: a `cx` whose control has a known value is worked out, and twin flips cancel. */
export function shortenPreparation(gates: readonly StandardGate[], qubits: number): StandardGate[] {
  const kept: (StandardGate | undefined)[] = [];
  const history = range(qubits).map((): number[] => []);
  const known = Array<number | undefined>(qubits).fill(0);
  const keep = (gate: StandardGate): void => {
    const last = history[gate.qubits[0]].at(-1) ?? -1;
    const twin = kept[last];
    const undoes =
      (gate.name === "x" || gate.name === "cx") &&
      twin?.name === gate.name &&
      gate.qubits.every((qubit, i) => twin.qubits[i] === qubit && history[qubit].at(-1) === last);
    for (const qubit of gate.qubits) {
      if (undoes) history[qubit].pop();
      else history[qubit].push(kept.length);
    }
    if (undoes) kept[last] = undefined;
    else kept.push(gate);
  };
  const release = (qubit: number): void => {
    if (known[qubit]) keep(standardGate("x", [qubit]));
    known[qubit] = undefined;
  };
  const visit = (gate: StandardGate): void => {
    const [first, second] = gate.qubits;
    const value = known[first];
    if (value !== undefined && gate.name === "x") known[first] = 1 - value;
    else if (value === undefined || gate.name !== "cx") {
      gate.qubits.forEach(release);
      keep(gate);
    } else if (value) visit(standardGate("x", [second]));
  };
  gates.forEach(visit);
  range(qubits).forEach(release);
  return kept.filter((gate) => gate !== undefined);
}

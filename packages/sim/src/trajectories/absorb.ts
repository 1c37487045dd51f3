import { negate } from "@mitflow/core";
import type { NoiseStep, Part, Step } from "../program/program.ts";
import { type PauliMasks, qubitsOf } from "../statevector/operation.ts";
import { asRotation, backwardAction } from "./gate-forms.ts";
import { Tableau } from "./tableau.ts";

/** Pauli noise that was moved past Clifford gates. `images` says what X and Z on each of its qubits became. */
interface MovedNoise extends NoiseStep {
  readonly images?: readonly PauliMasks[];
}

/** The error with this Pauli index, on the state as the steps now leave it. */
export function errorMasks({ qubits, images }: MovedNoise, index: number): PauliMasks {
  let [x, z] = [0, 0];
  for (let i = 0; i < qubits.length; i++) {
    const letter = (index >> (2 * (qubits.length - 1 - i))) & 3;
    if (letter === 1 || letter === 2) {
      x ^= images ? images[2 * i].x : 1 << qubits[i];
      z ^= images ? images[2 * i].z : 0;
    }
    if (letter >= 2) {
      x ^= images ? images[2 * i + 1].x : 0;
      z ^= images ? images[2 * i + 1].z : 1 << qubits[i];
    }
  }
  return { x, z };
}

/** A rotation about a wide string costs about this many cx gates. */
const ROTATION_COST = 1.5;

/** The steps without their Clifford gates, if the product of those is the identity. */
function withoutCliffords(steps: readonly Step[], width: number): Step[] | undefined {
  const tableau = new Tableau(width);
  const moved: (Step | MovedNoise)[] = [];
  for (const step of steps) {
    const { qubits } = step;
    if (step.kind === "noise") {
      moved.push({ ...step, images: qubits.flatMap((q) => [tableau.pullBack("X", [q]), tableau.pullBack("Z", [q])]) });
    } else if (step.kind === "gate") {
      const action = backwardAction(step.gate);
      const rotation = action ? undefined : asRotation(step.gate);
      if (action) tableau.apply(action, qubits);
      if (!rotation) continue;
      const { x, z, negated } = tableau.pullBack(rotation.pauli, qubits);
      const support = qubitsOf(x | z);
      const pauli = support.map((q) => "IXZY"[((x >> q) & 1) + 2 * ((z >> q) & 1)]).join("");
      const params = [negated ? negate(rotation.angle) : rotation.angle];
      const gate = { kind: "pauli-exponential", name: "pauliexp", pauli, qubits: support, params } as const;
      if (pauli) moved.push({ kind: "gate", qubits: support, gate });
    }
  }
  return tableau.isIdentity ? moved : undefined;
}

/**
 * Finds stretches of Clifford gates, Pauli rotations and Pauli noise whose Clifford gates cancel, as the basis changes
 * and cx ladders around a rotation do, and replaces each by rotations about the strings that those gates make.
 */
export function absorbCliffords(part: Part): Part {
  const { steps, qubits: width } = part;
  /** For each Clifford gate, the next position at which the product is back to what it was before that gate. */
  const closes = new Int32Array(steps.length);
  /** The running total of what absorbing would save. */
  const savings = new Float64Array(steps.length + 1);
  const tableau = new Tableau(width);
  const opens = new Map<number, number>();
  steps.forEach((step, i) => {
    const action = step.kind === "gate" && !step.condition ? backwardAction(step.gate) : undefined;
    savings[i + 1] = savings[i];
    if (action) {
      opens.set(tableau.hash, i);
      tableau.apply(action, step.qubits);
      const start = opens.get(tableau.hash);
      if (start !== undefined) closes[start] = i + 1;
      savings[i + 1] += step.qubits.length - 1;
    } else if (!step.condition && step.kind === "gate" && asRotation(step.gate)) savings[i + 1] -= ROTATION_COST;
    else if ((step.condition || step.kind !== "noise" || !step.channel.pauli) && opens.size) opens.clear();
  });

  const kept: Step[] = [];
  for (let i = 0; i < steps.length; i++) {
    const end = closes[i];
    const moved = end > 0 && savings[end] > savings[i] ? withoutCliffords(steps.slice(i, end), width) : undefined;
    for (const step of moved ?? [steps[i]]) kept.push(step);
    if (moved) i = end - 1;
  }
  return { ...part, steps: kept };
}

import { binary, GATES, type Gate, identityMatrix, multiplyMatrices, type Operation } from "@mitflow/core";
import { tidyAngle } from "./one-qubit.ts";
import { equalUpToPhase, isMovable, isPlain, localGate, matrixOf, TOLERANCE } from "./steps.ts";

/** How many commuting gates to look past for a partner. */
const REACH = 32;

/** For each argument, the Pauli that the gate commutes with there. */
const AXES: Readonly<Record<string, string>> = { cx: "ZX", cz: "ZZ", cp: "ZZ", cu1: "ZZ", crz: "ZZ", crx: "ZX" };
const SELF_INVERSE = new Set(["cx", "cy", "cz", "ch", "ecr", "swap"]);

function axesOf(step: Operation): string {
  if (!isMovable(step)) return "";
  const named = step.kind === "standard" && (AXES[step.name] ?? GATES[step.name].axis);
  if (named) return named;
  if (step.qubits.length > 1 || !isPlain(step)) return "";
  const { re, im } = matrixOf(step);
  const same = (i: number, j: number): boolean => Math.hypot(re[i] - re[j], im[i] - im[j]) < TOLERANCE;
  return Math.hypot(re[1], im[1]) < TOLERANCE ? "Z" : same(0, 3) && same(1, 2) ? "X" : "";
}

interface Slot {
  step: Operation | undefined;
  axes: string;
}

function sweep(steps: readonly Operation[]): Operation[] {
  const identity = identityMatrix(2);
  const slots: Slot[] = [];
  const lines: Slot[][] = [];

  /** The latest operation on a qubit that `accepts` takes, if the gate commutes with all that came after it. */
  const partner = (
    qubit: number,
    axis: string | undefined,
    accepts: (step: Operation) => boolean,
  ): Slot | undefined => {
    const line = lines[qubit] ?? [];
    while (line.length > 0 && !line[line.length - 1].step) line.pop();
    for (let i = line.length - 1; i >= Math.max(0, line.length - REACH); i--) {
      const { step, axes } = line[i];
      if (!step) continue;
      if (accepts(step)) return line[i];
      if (!axis || axes[step.qubits.indexOf(qubit)] !== axis) break;
    }
    return undefined;
  };

  const absorb = (gate: Gate, axes: string): boolean => {
    const [a, b] = gate.qubits;
    if (b === undefined) {
      const slot = partner(a, axes[0], (step) => step.qubits.length === 1 && isPlain(step));
      const matrix = slot ? multiplyMatrices(matrixOf(gate), matrixOf(slot.step as Gate)) : matrixOf(gate);
      const vanishes = equalUpToPhase(matrix, identity);
      if (!slot) return vanishes;
      slot.step = vanishes ? undefined : localGate(matrix, a);
      slot.axes = slot.step ? axesOf(slot.step) : "";
      return true;
    }
    if (!SELF_INVERSE.has(gate.name)) return false;
    const isTwin = (step: Operation): boolean =>
      isMovable(step) &&
      step.name === gate.name &&
      (axes === "ZZ"
        ? step.qubits.includes(a) && step.qubits.includes(b)
        : step.qubits[0] === a && step.qubits[1] === b);
    const slot = partner(a, axes[0], isTwin);
    if (!slot || slot !== partner(b, axes[1], isTwin)) return false;
    slot.step = undefined;
    return true;
  };

  for (const step of steps) {
    const axes = axesOf(step);
    if (isPlain(step) && absorb(step, axes)) continue;
    const slot = { step, axes };
    slots.push(slot);
    for (const qubit of step.qubits) {
      lines[qubit] ??= [];
      lines[qubit].push(slot);
    }
  }
  return slots.flatMap(({ step }) => step ?? []);
}

/** Multiplies runs of one-qubit gates together and drops pairs that undo each other, also across gates that commute. */
export function squashAndCancel(steps: readonly Operation[]): Operation[] {
  let [before, result] = [steps.length, sweep(steps)];
  for (let round = 0; round < 8 && result.length < before; round++) [before, result] = [result.length, sweep(result)];
  return result;
}

/** Adds up the angles of like rotations that follow one another, which is all that can be done with symbols. */
export function mergeRotations(steps: readonly Operation[]): Operation[] {
  const result: (Operation | undefined)[] = [];
  const last: number[] = [];
  for (const step of steps) {
    const at = last[step.qubits[0]];
    const earlier = result[at];
    if (
      earlier?.kind === "standard" &&
      isMovable(earlier) &&
      isMovable(step) &&
      earlier.name === step.name &&
      GATES[earlier.name].axis &&
      step.qubits.every((qubit) => last[qubit] === at)
    ) {
      const angle = binary("+", earlier.params[0], step.params[0]);
      result[at] = typeof angle === "number" && tidyAngle(angle) === 0 ? undefined : { ...earlier, params: [angle] };
      continue;
    }
    for (const qubit of step.qubits) last[qubit] = result.length;
    result.push(step);
  }
  return result.filter((step) => step !== undefined);
}

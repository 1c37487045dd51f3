import { type Gate, gateMatrix, isGate, isWait, type Matrix, type Operation, type PrimitiveGate } from "@mitflow/core";

/** Entries and angles this close count as equal. */
export const TOLERANCE = 1e-11;

export const isNumeric = (gate: Gate): boolean => gate.params.every((param) => typeof param === "number");

/** A gate that optimisation may move or remove. Any other operation is a fence on its qubits. */
export const isMovable = (step: Operation): step is Gate =>
  isGate(step) && !step.condition && !step.noiseless && !isWait(step);

/** One whose matrix is known too. */
export const isPlain = (step: Operation): step is Gate => isMovable(step) && isNumeric(step);

export const isPair = (step: Operation): boolean => step.qubits.length === 2 && isGate(step);

export const isNamed = (step: Operation, name: string): boolean => step.kind === "standard" && step.name === name;

export const matrixOf = (gate: Gate): Matrix => gateMatrix(gate as PrimitiveGate);

/** A one-qubit gate that is still to be written in native ones. */
export const localGate = (matrix: Matrix, qubit: number): Gate => ({
  kind: "unitary",
  name: "local",
  qubits: [qubit],
  params: [],
  matrix,
});

/** Gates that stand for `original`, under its condition, and noiseless if it is. */
export function standingFor(original: Gate, gates: readonly Gate[]): readonly Gate[] {
  const { condition, noiseless } = original;
  if (!condition && !noiseless) return gates;
  return gates.map((gate) => ({ ...gate, ...(condition && { condition }), ...(noiseless && { noiseless }) }));
}

export const onQubits = <Step extends Operation>(step: Step, places: ArrayLike<number>): Step => ({
  ...step,
  qubits: step.qubits.map((qubit) => places[qubit]),
});

/** Whether two unitaries differ only by a phase. */
export function equalUpToPhase(a: Matrix, b: Matrix, tolerance = TOLERANCE): boolean {
  let [re, im] = [0, 0];
  for (let i = 0; i < a.re.length; i++) {
    re += (a.re[i] * b.re[i] + a.im[i] * b.im[i]) / a.size;
    im += (a.im[i] * b.re[i] - a.re[i] * b.im[i]) / a.size;
  }
  for (let i = 0; i < a.re.length; i++) {
    const gap = Math.abs(a.re[i] - re * b.re[i] + im * b.im[i]) + Math.abs(a.im[i] - re * b.im[i] - im * b.re[i]);
    if (!(gap <= tolerance)) return false;
  }
  return true;
}

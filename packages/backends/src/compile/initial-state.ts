import {
  adjoint,
  type Gate,
  type GateName,
  identityMatrix,
  isGate,
  type Matrix,
  multiplyMatrices,
  type Operation,
  pauliMatrix,
  standardGate,
} from "@mitflow/core";
import { product } from "./algebra.ts";
import { isPlain, matrixOf, TOLERANCE } from "./steps.ts";

/** Each of these applies either of its Paulis if the other one reads -1. */
const CONTROLLED: Readonly<Record<string, string>> = { cx: "ZX", cz: "ZZ" };

/** The real part of the eigenvalue, if the first column of `state` is an eigenvector of the matrix. */
function eigenvalue(matrix: Matrix, state: Matrix): number | undefined {
  const { re, im } = product(adjoint(state), matrix, state);
  return Math.hypot(re[2], im[2]) < TOLERANCE ? re[0] : undefined;
}

/** The qubits with a barrier between two of their gates. A fold must keep its first copy as it keeps the others. */
function fencedQubits(steps: readonly Operation[]): Set<number> {
  const [started, barred, fenced] = [new Set<number>(), new Set<number>(), new Set<number>()];
  for (const step of steps) {
    for (const qubit of step.qubits) {
      if (isGate(step)) (barred.has(qubit) ? fenced : started).add(qubit);
      else if (step.kind === "barrier" && started.has(qubit)) barred.add(qubit);
    }
  }
  return fenced;
}

/** Follows each qubit from |0⟩ for as long as its state is known, and drops or shrinks the gates that this decides. */
export function simplifyFromZero(steps: readonly Operation[], width: number): Operation[] {
  const fenced = fencedQubits(steps);
  const fresh = (qubit: number): Matrix | undefined => (fenced.has(qubit) ? undefined : identityMatrix(2));
  const states = Array.from({ length: width }, (_, qubit) => fresh(qubit));
  const result: Operation[] = [];

  const decided = (gate: Gate): boolean => {
    const letters = CONTROLLED[gate.name];
    for (const i of letters ? [0, 1] : []) {
      const state = states[gate.qubits[i]];
      const sign = state && eigenvalue(pauliMatrix(letters[i]), state);
      if (sign === undefined) continue;
      if (sign < 0) visit(standardGate(letters[1 - i].toLowerCase() as GateName, [gate.qubits[1 - i]]));
      return true;
    }
    return false;
  };
  const visit = (step: Operation): void => {
    const { qubits } = step;
    const state = states[qubits[0]];
    if (state && qubits.length === 1 && isPlain(step)) {
      const matrix = matrixOf(step);
      if (eigenvalue(matrix, state) !== undefined) return;
      states[qubits[0]] = multiplyMatrices(matrix, state);
    } else if (qubits.length === 2 && isPlain(step) && decided(step)) return;
    else if (step.kind !== "barrier") {
      for (const qubit of qubits) states[qubit] = step.kind === "reset" && !step.condition ? fresh(qubit) : undefined;
    }
    result.push(step);
  };
  steps.forEach(visit);
  return result;
}

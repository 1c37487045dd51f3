import type { Matrix } from "@mitflow/core";
import { type MatrixOperation, maskOf, type PhaseOperation, type StateOperation } from "./operation.ts";

/** Entries this small are rounding errors. */
export const NEGLIGIBLE = 1e-15;

const isZero = ({ re, im }: Matrix, i: number): boolean => Math.abs(re[i]) + Math.abs(im[i]) < NEGLIGIBLE;

/** Diagonal, with entries large enough to divide by. */
export function isDiagonal(matrix: Matrix): boolean {
  const { size, re, im } = matrix;
  for (let i = 0; i < re.length; i++) {
    if (i % (size + 1) ? !isZero(matrix, i) : Math.abs(re[i]) + Math.abs(im[i]) < 0.1) return false;
  }
  return true;
}

/** Entry i over entry j, as a phase on `mask`. */
export function ratioPhase({ re, im }: Matrix, i: number, j: number, mask: number): PhaseOperation {
  const norm = re[j] * re[j] + im[j] * im[j];
  return {
    kind: "phase",
    mask,
    re: (re[i] * re[j] + im[i] * im[j]) / norm,
    im: (im[i] * re[j] - re[i] * im[j]) / norm,
  };
}

export const isUnitPhase = ({ re, im }: PhaseOperation): boolean => Math.abs(re - 1) + Math.abs(im) < NEGLIGIBLE;

/**
 * A diagonal gate on one or two qubits, as phases on parities. Relative to the first entry, the logarithms of the others
 * are l01 = b + c, l10 = a + c and l11 = a + b, for terms a and b on each qubit and c on both.
 */
function diagonalPhases({ qubits, matrix }: MatrixOperation): PhaseOperation[] {
  if (qubits.length === 1) return [ratioPhase(matrix, 3, 0, 1 << qubits[0])].filter((phase) => !isUnitPhase(phase));
  const logs = [5, 10, 15].map((i) => {
    const { re, im } = ratioPhase(matrix, i, 0, 0);
    return [Math.log(re * re + im * im) / 2, Math.atan2(im, re)];
  });
  const term = (mask: number, left: number): PhaseOperation => {
    const part = (k: number): number => (logs[0][k] + logs[1][k] + logs[2][k]) / 2 - logs[left][k];
    return {
      kind: "phase",
      mask,
      re: Math.exp(part(0)) * Math.cos(part(1)),
      im: Math.exp(part(0)) * Math.sin(part(1)),
    };
  };
  const terms = [term(1 << qubits[0], 0), term(1 << qubits[1], 1), term(maskOf(qubits), 2)];
  return terms.filter((phase) => !isUnitPhase(phase));
}

/** The two basis states that the matrix exchanges, if that is all it does. */
export function exchangedPair(matrix: Matrix): [number, number] | undefined {
  const { size, re, im } = matrix;
  const moved: number[] = [];
  for (let i = 0; i < re.length; i++) {
    if (isZero(matrix, i)) continue;
    if (re[i] !== 1 || im[i] !== 0) return undefined;
    if (i % (size + 1)) moved.push(i);
  }
  const [first, second] = [Math.floor(moved[0] / size), moved[0] % size];
  const ones = re.reduce((sum, value) => sum + value, 0);
  const exchanges = moved.length === 2 && moved[1] === second * size + first && isZero(matrix, first * (size + 1));
  return exchanges && Math.round(ones) === size && isZero(matrix, second * (size + 1)) ? [first, second] : undefined;
}

/** The cheapest kernels for a matrix. */
export function specialize(operation: MatrixOperation): StateOperation[] {
  const { qubits, matrix } = operation;
  if (qubits.length > 2) return [operation];
  if (isDiagonal(matrix)) return diagonalPhases(operation);
  const pair = exchangedPair(matrix);
  if (!pair) return [operation];
  const [first, second] = pair.map((state) => maskOf(qubits.filter((_, i) => (state >> (qubits.length - 1 - i)) & 1)));
  return [{ kind: "exchange", fixed: maskOf(qubits), first, second }];
}

import { InputError } from "../errors/errors.ts";

/** A real number, or `[re, im]`. */
export type Complex = number | readonly [re: number, im: number];

/** A square complex matrix by rows. On qubits, the first is the most significant bit of an index. */
export interface Matrix {
  readonly size: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export const realPart = (value: Complex): number => (typeof value === "number" ? value : value[0]);
export const imaginaryPart = (value: Complex): number => (typeof value === "number" ? 0 : value[1]);

/** r·exp(i·angle) */
export const polar = (angle: number, r = 1): Complex => [r * Math.cos(angle), r * Math.sin(angle)];

export function isComplex(value: unknown): value is Complex {
  return Number.isFinite(value) || (Array.isArray(value) && value.length === 2 && value.every(Number.isFinite));
}

export function zeroMatrix(size: number): Matrix {
  return { size, re: new Float64Array(size * size), im: new Float64Array(size * size) };
}

export function identityMatrix(size: number): Matrix {
  const result = zeroMatrix(size);
  for (let i = 0; i < size; i++) result.re[i * size + i] = 1;
  return result;
}

export function matrixFromRows(rows: readonly (readonly Complex[])[]): Matrix {
  const result = zeroMatrix(rows.length);
  for (let r = 0; r < rows.length; r++) {
    for (let c = 0; c < rows.length; c++) {
      result.re[r * rows.length + c] = realPart(rows[r][c]);
      result.im[r * rows.length + c] = imaginaryPart(rows[r][c]);
    }
  }
  return result;
}

export function matrixToRows({ size, re, im }: Matrix): Complex[][] {
  const entry = (i: number): Complex => (im[i] === 0 ? re[i] : [re[i], im[i]]);
  return Array.from({ length: size }, (_, r) => Array.from({ length: size }, (_, c) => entry(r * size + c)));
}

/** Reads a user's matrix, which must be square with a side of 2, 4, 8, … */
export function qubitMatrix(rows: readonly (readonly Complex[])[], what: string): Matrix {
  const size = rows.length;
  if (size < 2 || !Number.isInteger(Math.log2(size)) || rows.some((row) => row.length !== size)) {
    throw new InputError(`${what} must be a square matrix of side 2, 4, 8, …; give one row and column per basis state`);
  }
  if (!rows.every((row) => row.every(isComplex))) {
    throw new InputError(`${what} has an entry that is not finite; write each as a number or [re, im]`);
  }
  return matrixFromRows(rows);
}

export function diagonalMatrix(entries: readonly Complex[]): Matrix {
  const result = zeroMatrix(entries.length);
  entries.forEach((entry, i) => {
    result.re[i * entries.length + i] = realPart(entry);
    result.im[i * entries.length + i] = imaginaryPart(entry);
  });
  return result;
}

/** The block-diagonal matrix that applies block k when the leading qubits read k. */
export function blockDiagonal(blocks: readonly Matrix[]): Matrix {
  const side = blocks[0].size;
  const result = zeroMatrix(side * blocks.length);
  blocks.forEach((block, k) => {
    for (let r = 0; r < side; r++) {
      const to = (k * side + r) * result.size + k * side;
      result.re.set(block.re.subarray(r * side, (r + 1) * side), to);
      result.im.set(block.im.subarray(r * side, (r + 1) * side), to);
    }
  });
  return result;
}

export function multiplyMatrices(a: Matrix, b: Matrix): Matrix {
  const { size } = a;
  const result = zeroMatrix(size);
  for (let r = 0; r < size; r++) {
    for (let k = 0; k < size; k++) {
      const re = a.re[r * size + k];
      const im = a.im[r * size + k];
      if (re === 0 && im === 0) continue;
      for (let c = 0; c < size; c++) {
        result.re[r * size + c] += re * b.re[k * size + c] - im * b.im[k * size + c];
        result.im[r * size + c] += re * b.im[k * size + c] + im * b.re[k * size + c];
      }
    }
  }
  return result;
}

export function adjoint({ size, re, im }: Matrix): Matrix {
  const result = zeroMatrix(size);
  for (let r = 0; r < size; r++) {
    for (let c = 0; c < size; c++) {
      result.re[c * size + r] = re[r * size + c];
      result.im[c * size + r] = 0 - im[r * size + c];
    }
  }
  return result;
}

export function kronecker(a: Matrix, b: Matrix): Matrix {
  const result = zeroMatrix(a.size * b.size);
  for (let r = 0; r < result.size; r++) {
    for (let c = 0; c < result.size; c++) {
      const i = Math.floor(r / b.size) * a.size + Math.floor(c / b.size);
      const j = (r % b.size) * b.size + (c % b.size);
      result.re[r * result.size + c] = a.re[i] * b.re[j] - a.im[i] * b.im[j];
      result.im[r * result.size + c] = a.re[i] * b.im[j] + a.im[i] * b.re[j];
    }
  }
  return result;
}

/** Σ weight·matrix */
export function combineMatrices(terms: readonly (readonly [weight: Complex, matrix: Matrix])[]): Matrix {
  const result = zeroMatrix(terms[0][1].size);
  for (const [weight, { re, im }] of terms) {
    const a = realPart(weight);
    const b = imaginaryPart(weight);
    for (let i = 0; i < re.length; i++) {
      result.re[i] += a * re[i] - b * im[i];
      result.im[i] += a * im[i] + b * re[i];
    }
  }
  return result;
}

/** The largest entry of Σ K†K - I: 0 for a unitary, and for the Kraus operators of a channel. */
export function completenessError(operators: readonly Matrix[]): number {
  const { re, im } = combineMatrices([
    [-1, identityMatrix(operators[0].size)],
    ...operators.map((k) => [1, multiplyMatrices(adjoint(k), k)] as const),
  ]);
  return re.reduce((most, value, i) => Math.max(most, Math.hypot(value, im[i])), 0);
}

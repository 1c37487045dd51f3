import { createRequire } from "node:module";

type Library = typeof import("ml-matrix");

let library: Library | undefined;

/** Loaded on first use, so that a run with a Richardson fit, or with none, starts without it. */
function matrices(): Library {
  library ??= createRequire(import.meta.url)("ml-matrix") as Library;
  return library;
}

export type Vector = readonly number[];

export const dot = (a: Vector, b: Vector): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** A column that is this close to the span of the others, for its length, adds nothing to it. */
const DEPENDENT = 1e-13;

/**
 * The matrix that takes data to the coefficients of the columns that fit it best, where point i has the error
 * `errors[i]`. Undefined if the columns do not determine them.
 */
export function leastSquares(columns: readonly Vector[], errors: Vector): number[][] | undefined {
  const { Matrix, QrDecomposition } = matrices();
  const weighted = columns.map((column) => column.map((x, i) => x / errors[i]));
  const lengths = weighted.map((column) => Math.hypot(...column));
  if (!lengths.every((length) => length > 0 && length < Infinity)) return undefined;
  const qr = new QrDecomposition(new Matrix(errors.map((_, i) => weighted.map((column, k) => column[i] / lengths[k]))));
  if (qr.upperTriangularMatrix.diag().some((pivot) => Math.abs(pivot) < DEPENDENT)) return undefined;
  const inverse = qr.solve(Matrix.eye(errors.length)).to2DArray();
  return inverse.map((row, k) => row.map((x, i) => x / (lengths[k] * errors[i])));
}

/** Σ coefficients[k]·vectors[k] */
export const mix = (vectors: readonly Vector[], coefficients: Vector): number[] =>
  vectors[0].map((_, i) => vectors.reduce((sum, vector, k) => sum + coefficients[k] * vector[i], 0));

/** The independent ways in which data with this covariance fluctuate, each one standard deviation long. */
export function principalAxes(covariance: number[][]): number[][] {
  const { EigenvalueDecomposition } = matrices();
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(covariance, { assumeSymmetric: true });
  return realEigenvalues.flatMap((variance, k) =>
    variance > 0 ? [eigenvectorMatrix.getColumn(k).map((x) => x * Math.sqrt(variance))] : [],
  );
}

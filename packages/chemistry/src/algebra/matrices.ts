import { type Dense, multiplyTransposedInto, transpose } from "./dense.ts";

export const matrixOf = (values: Float64Array, rows: number): Dense => ({
  rows,
  columns: values.length / rows,
  values,
});

export const tabulate = (rows: number, columns: number, entry: (i: number, j: number) => number): Dense => ({
  rows,
  columns,
  values: new Float64Array(rows * columns).map((_, at) => entry(Math.floor(at / columns), at % columns)),
});

export const columnsOf = ({ rows, columns, values }: Dense, chosen: readonly number[]): Dense =>
  tabulate(rows, chosen.length, (i, j) => values[i * columns + chosen[j]]);

export const diagonal = (n: number, entry: (p: number) => number): Dense =>
  tabulate(n, n, (p, q) => (p === q ? entry(p) : 0));

export const identity = (n: number): Dense => diagonal(n, () => 1);

/** The chosen rows and columns of an n × n matrix. */
export const blockOf = (matrix: Float64Array, n: number, chosen: readonly number[]): Float64Array =>
  tabulate(chosen.length, chosen.length, (i, j) => matrix[chosen[i] * n + chosen[j]]).values;

export function product(a: Dense, b: Dense): Dense {
  const values = new Float64Array(a.rows * b.columns);
  multiplyTransposedInto(values, a, transpose(b).values, b.columns);
  return { rows: a.rows, columns: b.columns, values };
}

/** Σ weight(k)·c(k)·c(k)ᵀ, over the columns c(k). */
export function weightedOuter(matrix: Dense, weight: (column: number) => number): Float64Array {
  const weighted = matrix.values.map((value, at) => value * weight(at % matrix.columns));
  const result = new Float64Array(matrix.rows ** 2);
  multiplyTransposedInto(result, matrix, weighted, matrix.rows);
  return result;
}

export const rowsOf = ({ rows, columns, values }: Dense): number[][] =>
  Array.from({ length: rows }, (_, i) => [...values.subarray(i * columns, (i + 1) * columns)]);

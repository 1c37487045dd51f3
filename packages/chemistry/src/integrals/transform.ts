import { type Dense, multiplyTransposedInto, transpose } from "../algebra/dense.ts";
import { blockOf, tabulate } from "../algebra/matrices.ts";
import { finish, type Steps } from "../jobs/steps.ts";

/*
 * Changes of basis. Column p of a matrix holds new orbital p in the old orbitals. It may be rectangular, and need not
 * be orthogonal.
 */

/** Transforms each index of any tensor by its own matrix. The last goes first, so put the narrowest matrix there. */
export function transformTensor(tensor: Float64Array, matrices: readonly Dense[]): Float64Array {
  // Each step contracts the last index, and puts the new one first.
  return matrices.reduceRight((source, matrix) => {
    const rest = matrix.rows && source.length / matrix.rows;
    const result = new Float64Array(rest * matrix.columns);
    multiplyTransposedInto(result, transpose(matrix), source, rest);
    return result;
  }, tensor);
}

/** Cᵀ·h·C. */
export const transformOneBody = (matrix: Float64Array, c: Dense): Float64Array => transformTensor(matrix, [c, c]);

/** A function that gives Cᵀ·M·C, in a buffer that its next call overwrites. */
function sandwich(c: Dense): (matrix: Float64Array) => Float64Array {
  const turned = transpose(c);
  const half = new Float64Array(c.columns * c.rows);
  const result = new Float64Array(c.columns ** 2);
  return (matrix) => {
    multiplyTransposedInto(half, turned, matrix, c.rows);
    multiplyTransposedInto(result, turned, half, c.columns);
    return result;
  };
}

/** (pq|rs), with p and q from `left` and r and s from `right`. Symmetry within each pair halves the work. */
export function transformTwoBody(tensor: Float64Array, left: Dense, right: Dense = left): Float64Array {
  const size = right.rows ** 2;
  const block = (p: number, q: number) => tensor.subarray((p * left.rows + q) * size, (p * left.rows + q + 1) * size);
  return finish(transformPairs(block, left, right));
}

/** The same for integrals stored in any way. `block` gives the matrix of (pq|rs) over r and s. */
export function* transformPairs(
  block: (p: number, q: number) => Float64Array,
  left: Dense,
  right: Dense,
): Steps<Float64Array> {
  const [n, m] = [left.rows, right.columns];
  const [pairs, newPairs] = [(n * (n + 1)) / 2, (m * (m + 1)) / 2];
  const half = new Float64Array(newPairs * pairs);
  const [onLeft, onRight] = [sandwich(left), sandwich(right)];
  for (let p = 0, pq = 0; p < n; p++) {
    yield;
    for (let q = 0; q <= p; q++, pq++) {
      const done = onRight(block(p, q));
      for (let r = 0, rs = 0; r < m; r++) for (let s = 0; s <= r; s++, rs++) half[rs * pairs + pq] = done[r * m + s];
    }
  }
  const result = new Float64Array(left.columns ** 2 * m * m);
  const matrix = new Float64Array(n * n);
  for (let r = 0, at = 0; r < m; r++) {
    yield;
    for (let s = 0; s <= r; s++) {
      for (let p = 0; p < n; p++) for (let q = 0; q <= p; q++) matrix[p * n + q] = matrix[q * n + p] = half[at++];
      const done = onLeft(matrix);
      for (let pq = 0; pq < done.length; pq++) result[(pq * m + r) * m + s] = result[(pq * m + s) * m + r] = done[pq];
    }
  }
  return result;
}

/** The two-body integrals among some of the n orbitals. */
export const selectTwoBody = (tensor: Float64Array, n: number, chosen: readonly number[]): Float64Array =>
  blockOf(
    tensor,
    n * n,
    chosen.flatMap((p) => chosen.map((q) => p * n + q)),
  );

/** s(p, q) = -½ Σ (pr|rq), which is left over when the two-body term is written as ½ Σ (pq|rs)·E(pq)·E(rs). */
export const reorderingOffset = (tensor: Float64Array, n: number): Float64Array =>
  tabulate(n, n, (p, q) => {
    let sum = 0;
    for (let r = 0; r < n; r++) sum += tensor[((p * n + r) * n + r) * n + q];
    return -sum / 2;
  }).values;

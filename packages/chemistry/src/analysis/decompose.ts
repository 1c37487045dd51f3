import { formatCount, InputError } from "@mitflow/core";
import { addScaled } from "../algebra/dense.ts";
import { symmetricEigen } from "../algebra/eigen.ts";
import type { Steps } from "../jobs/steps.ts";

/** A real symmetric matrix. */
export interface Symmetric {
  readonly size: number;
  entry(row: number, column: number): number;
}

/** The term weight·v·vᵀ of a matrix. */
export interface RankOne {
  readonly weight: number;
  readonly vector: ArrayLike<number>;
}

/** What is this small beside the largest is rounding. */
const ROUNDING = 1e-14;
/** The eigensolver cannot pause, and takes about half a minute at this size. */
const MOST_ROWS = 1300;

/** By falling size, without the smallest eigenvalues whose sizes sum to at most `tolerance`. */
export function eigenTerms({ size, entry }: Symmetric, tolerance: number): RankOne[] {
  if (size > MOST_ROWS) {
    throw new InputError(
      `${formatCount(size)} pairs of orbitals are past the limit of ${formatCount(MOST_ROWS)} for eigenvalues; use the method cholesky`,
    );
  }
  const { values, vectors } = symmetricEigen(size, entry);
  const terms = values.map((weight, k) => ({ weight, vector: vectors[k] }));
  terms.sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
  const noise = ROUNDING * Math.abs(terms[0].weight);
  for (let dropped = 0; terms.length > 0; terms.pop()) {
    const least = Math.abs(terms[terms.length - 1].weight);
    dropped += least;
    if (dropped > tolerance && least > noise) break;
  }
  return terms;
}

/**
 * Pivoted Cholesky vectors, until no entry of what remains is above `tolerance`. In a positive semidefinite matrix the
 * largest entry is on the diagonal, so the search needs only that.
 */
export function* choleskyTerms({ size, entry }: Symmetric, tolerance: number): Steps<RankOne[]> {
  const diagonal = new Float64Array(size).map((_, i) => entry(i, i));
  const largest = diagonal.reduce((most, value) => Math.max(most, value), 0);
  const vectors: Float64Array[] = [];
  const remainder = (row: number, length: number): Float64Array => {
    const values = new Float64Array(length).map((_, column) => entry(row, column));
    for (const vector of vectors) addScaled(values, -vector[row], vector);
    return values;
  };
  for (;;) {
    yield;
    const pivot = diagonal.reduce((best, value, i) => (value > diagonal[best] ? i : best), 0);
    if (diagonal[pivot] <= Math.max(tolerance, 10 * ROUNDING * largest)) break;
    const root = Math.sqrt(diagonal[pivot]);
    const vector = remainder(pivot, size).map((value) => value / root);
    vectors.push(vector);
    for (let i = 0; i < size; i++) diagonal[i] -= vector[i] ** 2;
    diagonal[pivot] = 0;
  }
  // Integrals that a file rounded, or that screening left out, are positive only to about this.
  const allowed = tolerance + 1e-7 * largest;
  for (let row = 0; row < size; row++) {
    yield;
    if (remainder(row, row + 1).every((value) => Math.abs(value) <= allowed)) continue;
    throw new InputError(
      "the two-body integrals are not positive semidefinite, as Cholesky vectors need; use the method eigenvalues, or a larger tolerance",
    );
  }
  return vectors.map((vector) => ({ weight: 1, vector }));
}

import type { Steps } from "../jobs/steps.ts";
import { addScaled, dot } from "./dense.ts";
import { symmetricEigen } from "./eigen.ts";

/** The eigenvalue's error is about the square of the residual, over the gap. */
const RESIDUAL = 1e-8;
const MOST_ITERATIONS = 2000;
/** The subspace and its images stay within about this many numbers, where that leaves it a useful size. */
const MEMORY = 2 ** 25;
/** A positive preconditioner makes every step go downhill, so the search cannot settle on an excited state. */
const LEAST_SHIFT = 0.05;

export interface Eigenproblem {
  readonly multiply: (vector: Float64Array) => Steps<Float64Array>;
  readonly diagonal: Float64Array;
  /** Projects on a subspace that the matrix keeps, where the search stays. */
  readonly project?: (vector: Float64Array) => Steps<Float64Array>;
  /** It must lie in that subspace. */
  readonly guess: Float64Array;
}

function combine(vectors: readonly Float64Array[], weights: readonly number[]): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  for (const [i, vector] of vectors.entries()) addScaled(sum, weights[i], vector);
  return sum;
}

/** Makes `vector` a unit vector orthogonal to the basis. */
function orthonormalize(vector: Float64Array, basis: readonly Float64Array[]): void {
  for (const known of basis) addScaled(vector, -dot(known, vector), known);
  const length = Math.sqrt(dot(vector, vector));
  for (let i = 0; i < vector.length; i++) vector[i] /= length;
}

/** The lowest eigenvalue of a real symmetric matrix and its unit vector, by Davidson's method with thick restarts. */
export function* lowestEigenpair(problem: Eigenproblem): Steps<{ value: number; vector: Float64Array }> {
  const { multiply, diagonal, project, guess } = problem;
  const capacity = Math.max(16, Math.min(40, Math.floor(MEMORY / (2 * guess.length))));
  let basis: Float64Array[] = [];
  let images: Float64Array[] = [];
  let small: number[][] = [];
  let next: Float64Array = guess.slice();
  orthonormalize(next, []);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const image = yield* multiply(next);
    basis.push(next);
    images.push(image);
    small.push(basis.map((known) => dot(known, image)));
    const { values, vectors } = symmetricEigen(basis.length, (i, j) => small[i][j]);
    const [value, vector, residual] = [values[0], combine(basis, vectors[0]), combine(images, vectors[0])];
    addScaled(residual, -value, vector);
    if (Math.sqrt(dot(residual, residual)) <= RESIDUAL * Math.max(1, Math.abs(value) / 1000)) return { value, vector };

    if (basis.length === capacity) {
      const kept = vectors.slice(0, capacity >> 2);
      [basis, images] = [basis, images].map((old) => kept.map((weights) => combine(old, weights)));
      small = kept.map((_, i) => kept.map((_, j) => (i === j ? values[i] : 0)));
    }
    next = residual;
    for (let i = 0; i < next.length; i++) next[i] /= Math.max(diagonal[i] - value, LEAST_SHIFT);
    // Where most of a vector cancels, its rounding errors grow. Projecting only then removes them too.
    orthonormalize(next, basis);
    if (project) next = yield* project(next);
    orthonormalize(next, basis);
  }
  throw new Error(
    `the lowest state did not converge in ${MOST_ITERATIONS} iterations; others may lie very close to it`,
  );
}

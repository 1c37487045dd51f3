import { addScaled, type Dense, dot, largest, multiplyTransposedInto } from "../../../algebra/dense.ts";
import { symmetricEigen } from "../../../algebra/eigen.ts";

/** Coefficients of basis functions. */
export type Vectors = readonly Float64Array[];

export interface Orbital {
  readonly vector: Float64Array;
  readonly energy: number;
  readonly irrep: number;
}

/** Eigenvalues of the overlap below this mark combinations of functions that rounding would swamp. */
const DEPENDENT = 1e-6;

function stack(vectors: Vectors, n: number): Dense {
  const values = new Float64Array(vectors.length * n);
  for (const [i, vector] of vectors.entries()) values.set(vector, i * n);
  return { rows: vectors.length, columns: n, values };
}

/** a·M·b for every a and b, by rows. */
export function between(left: Vectors, matrix: Float64Array, right: Vectors = left): Float64Array {
  const n = Math.sqrt(matrix.length) | 0;
  const [half, result] = [new Float64Array(right.length * n), new Float64Array(left.length * right.length)];
  multiplyTransposedInto(half, stack(right, n), matrix, n);
  multiplyTransposedInto(result, stack(left, n), half, right.length);
  return result;
}

export function apply(matrix: Float64Array, vector: Float64Array): Float64Array {
  const n = vector.length;
  return vector.map((_, p) => dot(matrix.subarray(p * n, (p + 1) * n), vector));
}

/** The combinations of the vectors that diagonalize a matrix between them, by rising eigenvalue. */
export function diagonalize(vectors: Vectors, matrix: Float64Array, irrep: number): Orbital[] {
  const { values, vectors: mixes } = symmetricEigen(vectors.length, (i, j) => matrix[i * vectors.length + j]);
  return mixes.map((mix, k) => {
    const vector = new Float64Array(vectors[0].length);
    for (let i = 0; i < mix.length; i++) addScaled(vector, mix[i], vectors[i]);
    return { vector, energy: values[k], irrep };
  });
}

/** Orthonormal orbitals that span these vectors, but for any linear dependence among them. */
export const orthonormalize = (vectors: Vectors, overlap: Float64Array): Float64Array[] =>
  diagonalize(vectors, between(vectors, overlap), 0)
    .filter(({ energy }) => energy > DEPENDENT)
    .map(({ vector, energy }) => vector.map((value) => value / Math.sqrt(energy)));

/** Σ v·vᵀ, each times its weight. */
export function densityOf(vectors: Vectors, n: number, weights?: readonly number[]): Float64Array {
  const density = new Float64Array(n * n);
  for (const [k, vector] of vectors.entries()) {
    const weight = weights?.[k] ?? 1;
    for (let p = 0; p < n; p++) {
      const factor = weight * vector[p];
      if (factor !== 0) for (let q = 0; q < n; q++) density[p * n + q] += factor * vector[q];
    }
  }
  return density;
}

/** Runs of orbitals with one energy, by rising energy. Within a run, irreps rise. */
function levelsOf(orbitals: readonly Orbital[]): Orbital[][] {
  const levels: Orbital[][] = [];
  for (const orbital of [...orbitals].sort((a, b) => a.energy - b.energy)) {
    const last = levels.at(-1);
    if (last && orbital.energy - last[0].energy < 1e-9) last.push(orbital);
    else levels.push([orbital]);
  }
  return levels.map((level) => level.sort((a, b) => a.irrep - b.irrep));
}

/**
 * The orbitals by rising energy, with what rounding would otherwise decide settled. Degenerate orbitals of one irrep are
 * mixed to lie on the earliest functions, and each orbital's first large coefficient is positive.
 */
export function settle(orbitals: readonly Orbital[]): Orbital[] {
  const unmixed = levelsOf(orbitals).flatMap((level) =>
    [...new Set(level.map(({ irrep }) => irrep))].flatMap((irrep) => {
      const own = level.filter((orbital) => orbital.irrep === irrep);
      if (own.length === 1) return own;
      const vectors = own.map(({ vector }) => vector);
      const weighted = vectors.map((vector) => vector.map((value, p) => value * Math.sqrt(p + 1)));
      const lateness = Float64Array.from(vectors.flatMap((a) => weighted.map((b) => dot(a, b))));
      return diagonalize(vectors, lateness, irrep).map((orbital, i) => ({ ...orbital, energy: own[i].energy }));
    }),
  );
  return unmixed.map((orbital) => {
    const { vector } = orbital;
    const peak = largest(vector);
    const lead = vector.find((value) => Math.abs(value) > 0.999 * peak) as number;
    return lead > 0 ? orbital : { ...orbital, vector: vector.map((value) => 0 - value) };
  });
}

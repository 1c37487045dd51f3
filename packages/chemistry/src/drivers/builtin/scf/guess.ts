import { InputError } from "@mitflow/core";
import { addScaled, dot } from "../../../algebra/dense.ts";
import { tabulate } from "../../../algebra/matrices.ts";
import { HARMONICS } from "../gaussians/harmonics.ts";
import { type Layout, shellStarts } from "../gaussians/layout.ts";
import { type Nucleus, nuclearMatrix } from "../gaussians/one-electron.ts";
import { fockMatrices, slicePacked } from "../gaussians/packed.ts";
import type { Pair } from "../gaussians/products.ts";
import { apply, between, densityOf, diagonalize, orthonormalize } from "./orbitals.ts";

/** The angular momenta of the subshells in the order that they fill: 1s, 2s, 2p, 3s, 3p, 4s, 3d, … */
const FILLING = [0, 0, 1, 0, 1, 0, 2, 1, 0, 2, 1, 0, 3, 2, 1, 0, 3, 2, 1];

/** For each angular momentum and each of its subshells, the share of its places that a neutral atom fills. */
function subshells(electrons: number): number[][] {
  const shares: number[][] = [[], [], [], []];
  let left = electrons;
  for (const l of FILLING) {
    if (left > 0) shares[l].push(Math.min(1, left / (4 * l + 2)));
    left -= 4 * l + 2;
  }
  return shares;
}

export interface AtomicProblem {
  readonly layout: Layout;
  readonly pairs: readonly Pair[];
  readonly nuclei: readonly Nucleus[];
  readonly overlap: Float64Array;
  readonly kinetic: Float64Array;
  readonly repulsion: Float64Array;
}

/** One spin's density for a free, spherical atom, among its own `size` functions from `start`. */
function atomicDensity(problem: AtomicProblem, atom: number, start: number, size: number): Float64Array {
  const { layout, pairs, nuclei } = problem;
  const n = layout.functions.length;
  const cut = (matrix: Float64Array): Float64Array =>
    tabulate(size, size, (p, q) => matrix[(start + p) * n + start + q]).values;
  const own = pairs.filter(({ left, right }) => left.atom === atom && right.atom === atom);
  const [overlap, core] = [cut(problem.overlap), cut(problem.kinetic)];
  addScaled(core, 1, cut(nuclearMatrix(own, n, [nuclei[atom]])));
  const repulsion = slicePacked(problem.repulsion, start, size);
  const shares = subshells(nuclei[atom].charge);
  const axis = (p: number): Float64Array => new Float64Array(size).fill(1, p - start, p - start + 1);
  const spaces = HARMONICS.flatMap((harmonics, l) =>
    harmonics.map((_, m) => {
      const functions = shellStarts(layout, atom, l).map((first) => axis(first + m));
      return { vectors: shares[l].length ? orthonormalize(functions, overlap) : [], weights: shares[l] };
    }),
  );
  const density = new Float64Array(size * size);
  for (let round = 0, fock = core; round < 50; round++) {
    const change = density.map((value) => -value);
    for (const { vectors, weights } of spaces) {
      const lowest = diagonalize(vectors, between(vectors, fock), 0).slice(0, weights.length);
      addScaled(
        change,
        1,
        densityOf(
          lowest.map(({ vector }) => vector),
          size,
          weights,
        ),
      );
    }
    // Part steps keep the rounds from swinging.
    addScaled(density, round ? 0.7 : 1, change);
    if (dot(change, change) < 1e-5) break;
    [fock] = fockMatrices(core, repulsion, [density]);
  }
  return density;
}

/** One spin's density, as the sum of the free atoms'. */
export function superposedAtoms(problem: AtomicProblem): Float64Array {
  const { functions } = problem.layout;
  const n = functions.length;
  const density = new Float64Array(n * n);
  const known = new Map<number, Float64Array>();
  for (const [atom, { charge }] of problem.nuclei.entries()) {
    const start = functions.findIndex((each) => each.atom === atom);
    const size = functions.filter((each) => each.atom === atom).length;
    const own = known.get(charge) ?? atomicDensity(problem, atom, start, size);
    known.set(charge, own);
    for (let p = 0; p < size; p++) density.set(own.subarray(p * size, (p + 1) * size), (start + p) * n + start);
  }
  return density;
}

/** The density of a matrix's first columns. They are made orthonormal, since they may be from another geometry. */
export function densityFromOrbitals(matrix: Float64Array, count: number, overlap: Float64Array): Float64Array {
  const n = Math.sqrt(overlap.length);
  const columns = matrix.length / n;
  if (!Number.isInteger(columns) || columns < count || columns > n) {
    throw new InputError(
      `a set of "initialOrbitals" has ${matrix.length} numbers; give a row for each of the ${n} basis functions, with from ${count} to ${n} columns`,
    );
  }
  const filled = Array.from({ length: count }, (_, k) => {
    const column = new Float64Array(n).map((_, p) => matrix[p * columns + k]);
    const norm = Math.sqrt(dot(column, apply(overlap, column))) || 1;
    return column.map((value) => value / norm);
  });
  const independent = orthonormalize(filled, overlap);
  if (independent.length === count) return densityOf(independent, n);
  throw new InputError(`the first ${count} of "initialOrbitals" are linearly dependent; give independent columns`);
}

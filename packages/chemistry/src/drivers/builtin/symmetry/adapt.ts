import { addScaled, dot } from "../../../algebra/dense.ts";
import { HARMONICS, moveHarmonics } from "../gaussians/harmonics.ts";
import type { Layout } from "../gaussians/layout.ts";
import type { Symmetry } from "./find.ts";
import { character, GROUPS, operate } from "./groups.ts";

/** For each irrep, orthonormal vectors of coefficients that span the functions which transform as it does. */
export function adaptedFunctions({ blocks, functions }: Layout, { group, frame, images }: Symmetry): Float64Array[][] {
  const { operations, irreps } = GROUPS[group];
  const starts = images[0].map((atom) => functions.findIndex((each) => each.atom === atom));
  const moved = operations.map((operation) =>
    HARMONICS.map((_, l) => moveHarmonics(l, (point) => operate(point, operation, frame))),
  );
  return irreps.map((irrep) =>
    blocks.flatMap(({ atom, l, start, weights }) => {
      // The first of a set of equivalent atoms speaks for them all.
      if (images.some((image) => image[atom] < atom)) return [];
      return weights.flatMap((_, shell) => {
        const offset = start - starts[atom] + shell * (2 * l + 1);
        const projections = HARMONICS[l].map((_, m) => {
          const vector = new Float64Array(functions.length);
          for (const [k, operation] of operations.entries()) {
            const first = starts[images[k][atom]] + offset;
            for (let to = 0; to <= 2 * l; to++) vector[first + to] += character(irrep, operation) * moved[k][l][m][to];
          }
          return vector;
        });
        return spanOf(projections);
      });
    }),
  );
}

/** Gram-Schmidt, longest first. It overwrites the vectors. */
function spanOf(vectors: readonly Float64Array[]): Float64Array[] {
  const span: Float64Array[] = [];
  for (;;) {
    const longest = vectors.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
    const norm = Math.sqrt(dot(longest, longest));
    if (norm < 1e-6) return span;
    const next = longest.map((value) => value / norm);
    for (const vector of vectors) addScaled(vector, -dot(vector, next), next);
    span.push(next);
  }
}

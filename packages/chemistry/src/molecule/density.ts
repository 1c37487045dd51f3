import type { Occupation } from "../fermions/state.ts";

/** A determinant's 1-RDM, for each spin. */
export function referenceDensity(reference: Occupation): Float64Array[] {
  const n = reference.length / 2;
  return [0, 1].map((spin) =>
    Float64Array.from({ length: n * n }, (_, at) => (at % (n + 1) ? 0 : reference[2 * (at % n) + spin])),
  );
}

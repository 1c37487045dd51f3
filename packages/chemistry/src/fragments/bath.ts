import { SingularValueDecomposition } from "ml-matrix";
import { type Dense, plusScaled, transpose } from "../algebra/dense.ts";
import { symmetricEigen } from "../algebra/eigen.ts";
import { diagonal, matrixOf, tabulate, weightedOuter } from "../algebra/matrices.ts";
import { eachSpin } from "../integrals/densities.ts";
import type { RestrictedIntegrals } from "../integrals/integrals.ts";
import { transformOneBody, transformPairs } from "../integrals/transform.ts";
import type { Steps } from "../jobs/steps.ts";
import type { System } from "./mean-field.ts";
import { closedShellEnergy, fockOf, type Observable } from "./operators.ts";

/** A fragment's orbitals and then its bath's, in the field of the filled orbitals outside both. */
export interface Embedding extends System {
  /** How many of the orbitals are the fragment's. */
  readonly size: number;
  /** The one-body integrals without that field. */
  readonly bare: Float64Array;
}

export interface BathRequest {
  readonly system: System;
  readonly parts: readonly (readonly number[])[];
  /** A bath orbital that the density couples to the fragment more weakly than this is left out. */
  readonly threshold: number;
}

/**
 * The fragment, and the bath of the Schmidt decomposition: the rest of the closed shells that touch the fragment, and
 * of all the open ones. Singular values are the couplings themselves, whose squares an eigenproblem would lose in rounding.
 */
function embeddingOrbitals(
  { integrals, electrons, density }: System,
  part: readonly number[],
  threshold: number,
): Dense {
  const n = integrals.orbitals;
  const all = [...Array(n).keys()];
  const rest = all.filter((p) => !part.includes(p));
  const couplings = rest.map((p) => [
    ...part.map((q) => density[1][p * n + q]),
    ...(electrons[0] > electrons[1] ? all.map((q) => density[0][p * n + q] - density[1][p * n + q]) : []),
  ]);
  const svd = rest.length ? new SingularValueDecomposition(couplings, { autoTranspose: true }) : undefined;
  const bath =
    svd?.diagonal.flatMap((value, k) => (value > threshold ? [svd.leftSingularVectors.getColumn(k)] : [])) ?? [];
  return tabulate(n, part.length + bath.length, (p, k) =>
    k < part.length ? Number(p === part[k]) : (bath[k - part.length][rest.indexOf(p)] ?? 0),
  );
}

/** The filled orbitals outside the embedding, as columns. */
function coreOrbitals(density: Float64Array, embedding: Dense): Dense {
  const n = embedding.rows;
  const outside = weightedOuter(embedding, () => -1).map((value, at) => value + Number(at % (n + 1) === 0));
  const projected = transformOneBody(density, matrixOf(outside, n));
  const { values, vectors } = symmetricEigen(n, (p, q) => projected[p * n + q]);
  const filled = vectors.filter((_, k) => values[k] > 0.5);
  return transpose({ rows: filled.length, columns: n, values: Float64Array.from(filled.flat()) });
}

function* embed(system: System, part: readonly number[], threshold: number): Steps<Embedding> {
  const { integrals, electrons } = system;
  const n = integrals.orbitals;
  const orbitals = embeddingOrbitals(system, part, threshold);
  const core = coreOrbitals(system.density[1], orbitals);
  const density = weightedOuter(core, () => 1);
  const fock = fockOf(integrals, density);
  const block = (p: number, q: number) => integrals.twoBody.subarray((p * n + q) * n * n, (p * n + q + 1) * n * n);
  const embedded: RestrictedIntegrals = {
    kind: "restricted",
    orbitals: orbitals.columns,
    constant: closedShellEnergy(integrals, density, fock),
    oneBody: transformOneBody(fock, orbitals),
    twoBody: yield* transformPairs(block, orbitals, orbitals),
  };
  return {
    integrals: embedded,
    electrons: [electrons[0] - core.columns, electrons[1] - core.columns],
    density: eachSpin((spin) => transformOneBody(system.density[spin], orbitals)),
    size: part.length,
    bare: transformOneBody(integrals.oneBody, orbitals),
  };
}

/** They are made together, so that the whole system's integrals travel to another thread once. */
export function* embedAll({ system, parts, threshold }: BathRequest): Steps<Embedding[]> {
  const embeddings: Embedding[] = [];
  for (const part of parts) embeddings.push(yield* embed(system, part, threshold));
  return embeddings;
}

/** The number of electrons on the fragment. */
export const fragmentCount = ({ integrals: { orbitals: n }, size }: Embedding): Observable => ({
  oneBody: diagonal(n, (p) => Number(p < size)).values,
});

/**
 * The fragment's democratic share of the energy: each integral counts by the fraction of its indices that are the
 * fragment's. The core's field counts half, since the fragments that hold the core count the other half.
 */
export function fragmentEnergy({ integrals, size, bare }: Embedding): Observable {
  const n = integrals.orbitals;
  const shares = tabulate(n, n, (p, q) => (Number(p < size) + Number(q < size)) / 2).values;
  return {
    oneBody: plusScaled(bare, 1, integrals.oneBody).map((value, at) => (shares[at] * value) / 2),
    twoBody: integrals.twoBody.map(
      (value, at) => (value * (shares[Math.floor(at / n ** 2)] + shares[at % n ** 2])) / 2,
    ),
  };
}

import { dot } from "../../algebra/dense.ts";
import { columnsOf, matrixOf } from "../../algebra/matrices.ts";
import { fromBlocks, type Integrals } from "../../integrals/integrals.ts";
import { transformOneBody, transformPairs } from "../../integrals/transform.ts";
import type { Steps } from "../../jobs/steps.ts";
import type { Partition } from "../driver.ts";
import type { MeanField, Orbitals } from "../mean-field.ts";
import { fockMatrices, pairIndex, unpackInto } from "./gaussians/packed.ts";
import { densityOf } from "./scf/orbitals.ts";

/** The Hamiltonian of the active orbitals, in the field of the core. */
export function* activeIntegrals(
  meanField: MeanField,
  repulsion: Float64Array,
  partition: Partition,
): Steps<Integrals> {
  const { orbitals: sets, matrices, functions, nuclearRepulsion } = meanField;
  const n = functions.length;
  const pick = (set: Orbitals, chosen: readonly number[]) => columnsOf(matrixOf(set.coefficients, n), chosen);
  const densities = sets.map((set) =>
    densityOf(
      partition.core.map((p) => pick(set, [p]).values),
      n,
    ),
  );
  const focks = partition.core.length
    ? fockMatrices(matrices.core, repulsion, densities)
    : sets.map(() => matrices.core);
  const frozen = densities.reduce((sum, d, spin) => sum + dot(d, matrices.core) + dot(d, focks[spin]), 0) / sets.length;
  const active = sets.map((set) => pick(set, partition.active));
  const [alpha, beta] = active;
  const matrix = new Float64Array(n * n);
  const block = (p: number, q: number): Float64Array => unpackInto(matrix, repulsion, n, pairIndex(p, q));
  const oneBody = active.map((orbitals, spin) => transformOneBody(focks[spin], orbitals));
  const twoBody = [yield* transformPairs(block, alpha, alpha)];
  if (beta) twoBody.push(yield* transformPairs(block, beta, beta), yield* transformPairs(block, alpha, beta));
  return fromBlocks(partition.active.length, nuclearRepulsion + frozen, oneBody, twoBody);
}

import { InputError } from "@mitflow/core";
import { addScaled, dot, flatten, type NumberArray, transpose } from "../algebra/dense.ts";
import { bySpin, checkIntegrals, type Integrals, type RestrictedIntegrals } from "./integrals.ts";

export type SpinPair = readonly [alpha: Float64Array, beta: Float64Array];

/** A list that has one entry for both spins, or α then β, gives this for one spin. */
export const ofSpin = <T>(sets: readonly T[], spin: number): T => sets[spin] ?? sets[0];

export const eachSpin = (make: (spin: number) => Float64Array): SpinPair => [make(0), make(1)];

/**
 * Reduced density matrices, laid out as unrestricted integrals are: γ(p, q) = ⟨a†(p)·a(q)⟩, and
 * Γ(pq|rs) = ⟨a†(p)·a†(r)·a(s)·a(q)⟩.
 */
export interface Rdms {
  readonly oneBody: SpinPair;
  readonly twoBody: readonly [alphaAlpha: Float64Array, betaBeta: Float64Array, alphaBeta: Float64Array];
}

/** The same, summed over spins. */
export interface SummedRdms {
  readonly oneBody: Float64Array;
  readonly twoBody: Float64Array;
}

export function sumSpins({ oneBody, twoBody }: Rdms): SummedRdms {
  const pairs = oneBody[0].length;
  const summed = transpose({ rows: pairs, columns: pairs, values: twoBody[2] }).values;
  for (const block of twoBody) addScaled(summed, 1, block);
  return { oneBody: oneBody[0].map((value, at) => value + oneBody[1][at]), twoBody: summed };
}

function readBlocks(blocks: readonly NumberArray[], n: number, rank: 2 | 4): Float64Array[] {
  const [what, count, form] = rank === 2 ? ["the 1-RDM", 2, "[α, β]"] : ["the 2-RDM", 3, "[αα, ββ, αβ]"];
  if (!Array.isArray(blocks) || blocks.length !== count) {
    throw new InputError(`${what} must come by spin; give it as ${form}`);
  }
  return blocks.map((block) => flatten(block, n, rank, what));
}

/** A checked copy. */
export function readRdms({ oneBody, twoBody }: Rdms, n: number): Rdms {
  const [[alpha, beta], [aa, bb, ab]] = [readBlocks(oneBody, n, 2), readBlocks(twoBody, n, 4)];
  return { oneBody: [alpha, beta], twoBody: [aa, bb, ab] };
}

/** Turns ⟨E(pq)·E(rs)⟩ into Γ(pq|rs) in place, by taking away δ(q, r)·γ(p, s). */
export function normalOrder(products: Float64Array, oneBody: Float64Array, n: number): Float64Array {
  for (const [ps, value] of oneBody.entries()) {
    for (let q = 0; q < n; q++) products[((Math.floor(ps / n) * n + q) * n + q) * n + (ps % n)] -= value;
  }
  return products;
}

export const valueOfSummed = ({ constant, oneBody, twoBody }: RestrictedIntegrals, rdms: SummedRdms): number =>
  constant + dot(oneBody, rdms.oneBody) + dot(twoBody, rdms.twoBody) / 2;

/** V(p, q) = Σ (pq|rs)·γ(r, s) over both spins, less Σ (ps|rq)·γ(r, s) over the same spin. */
export function effectivePotential(integrals: Integrals, density: readonly NumberArray[]): SpinPair {
  checkIntegrals(integrals);
  const { orbitals: n, twoBody } = bySpin(integrals);
  const size = n * n;
  const densities = readBlocks(density, n, 2);
  const [alpha, beta] = densities.map((own, spin) => {
    const potential = new Float64Array(size);
    for (let rs = 0; rs < size; rs++) {
      if (own[rs] === 0) continue;
      addScaled(potential, own[rs], twoBody[spin].subarray(rs * size));
      const [r, s] = [Math.floor(rs / n), rs % n];
      for (let p = 0; p < n; p++) {
        const row = ((p * n + s) * n + r) * n;
        for (let q = 0; q < n; q++) potential[p * n + q] -= own[rs] * twoBody[spin][row + q];
      }
    }
    return potential;
  });
  for (let pq = 0; pq < size; pq++) {
    const row = twoBody[2].subarray(pq * size, (pq + 1) * size);
    alpha[pq] += dot(row, densities[1]);
    if (densities[0][pq] !== 0) addScaled(beta, densities[0][pq], row);
  }
  return [alpha, beta];
}

/** Without a 2-RDM, it is the mean-field energy of the 1-RDM. */
export function energyOfRdms(
  integrals: Integrals,
  rdms: { readonly oneBody: readonly NumberArray[]; readonly twoBody?: readonly NumberArray[] },
): number {
  checkIntegrals(integrals);
  const { orbitals: n, constant, oneBody, twoBody } = bySpin(integrals);
  const [alpha, beta] = readBlocks(rdms.oneBody, n, 2);
  const energy = constant + dot(oneBody[0], alpha) + dot(oneBody[1], beta);
  if (rdms.twoBody === undefined) {
    const potential = effectivePotential(integrals, [alpha, beta]);
    return energy + (dot(potential[0], alpha) + dot(potential[1], beta)) / 2;
  }
  const [aa, bb, ab] = readBlocks(rdms.twoBody, n, 4).map((block, i) => dot(twoBody[i], block));
  return energy + (aa + bb) / 2 + ab;
}

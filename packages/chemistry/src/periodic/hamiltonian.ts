import { complex } from "@mitflow/core";
import { type FermionOperator, type LadderTerm, sumLadderTerms } from "../fermions/operator.ts";

type Parts = readonly [real: Float64Array, imaginary: Float64Array];

/** Those that momentum allows, between n bands. */
export interface BandIntegrals {
  readonly constant: number;
  /** An n × n block for each k-point. */
  readonly oneBody: Parts;
  /** A block of (pq|rs) for each three k-points of p, q and r. */
  readonly twoBody: Parts;
  /** For each of those blocks, the k-point of s. */
  readonly fourth: readonly number[];
}

/** Smaller parts are rounding noise. */
const NOISE = 1e-13;

const up = (mode: number) => ({ mode, creates: true });
const down = (mode: number) => ({ mode, creates: false });
const clean = (value: number): number => (Math.abs(value) > NOISE ? value : 0);
const entry = ([re, im]: Parts, at: number) => complex(clean(re[at]), clean(im[at]));

function* termsOf({ constant, oneBody, twoBody, fourth }: BandIntegrals, n: number): Generator<LadderTerm> {
  const cells = oneBody[0].length / n ** 2;
  yield [[], constant];
  for (let at = 0; at < oneBody[0].length; at++) {
    const p = Math.floor(at / n);
    const q = p - (p % n) + (at % n);
    for (const spin of [0, 1]) yield [[up(2 * p + spin), down(2 * q + spin)], entry(oneBody, at)];
  }
  for (const [block, last] of fourth.entries()) {
    const points = [Math.floor(block / cells ** 2), Math.floor(block / cells) % cells, block % cells, last];
    for (let at = 0; at < n ** 4; at++) {
      const [p, q, r, s] = points.map((k, i) => 2 * (k * n + (Math.floor(at / n ** (3 - i)) % n)));
      const value = entry(twoBody, block * n ** 4 + at);
      if (value === 0) continue;
      yield [[up(p), up(r + 1), down(s + 1), down(q)], value];
      // (pq|rs) and (rs|pq) are one term for electrons of like spin, which takes up the factor of ½.
      if (p >= r || q === s) continue;
      for (const spin of [0, 1]) yield [[up(p + spin), up(r + spin), down(s + spin), down(q + spin)], value];
    }
  }
}

/** Orbital k·n + b is band b at the k-point k. */
export const bandHamiltonian = (integrals: BandIntegrals, n: number): FermionOperator => ({
  ...sumLadderTerms(termsOf(integrals, n)),
  modes: (2 * integrals.oneBody[0].length) / n,
});

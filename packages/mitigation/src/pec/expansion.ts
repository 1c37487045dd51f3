import { drawError, ErrorSites, type Random } from "@mitflow/core";
import { effectOf } from "./effects.ts";

/** The inverse of one channel, with errors of equal effect merged. Entry 0 is no error. */
export interface Inverse {
  readonly generators: readonly bigint[];
  /** By Pauli index. Each class of errors has its weight at its first member. */
  readonly weights: Float64Array;
}

export function mergeErrors(generators: readonly bigint[], quasi: Float64Array): Inverse {
  const weights = new Float64Array(quasi.length);
  const classes: bigint[] = [];
  quasi.forEach((weight, index) => {
    classes.push(effectOf(generators, index));
    weights[classes.indexOf(classes[index])] += weight;
  });
  return { generators, weights };
}

/** Equal draws from the part of the sum that is left to chance. Each adds `factors[k]` times term k to a mean. */
export interface Draw {
  readonly variant: number;
  readonly factors: Float64Array;
  count: number;
}

/** Term k's noiseless value is the sum over variants v of `weights[v][k]` times its noisy value with `changes[v]`. */
export interface Expansion {
  readonly changes: bigint[];
  readonly weights: Float64Array[];
  /** Empty if the sum is whole. */
  readonly draws: Draw[];
}

/** A key for a Map, which would hash only the lowest 64 bits of a bigint. */
const keyOf = (mask: bigint): string => mask.toString(32);

function signsOf(effect: bigint, terms: number, scale: number): Float64Array {
  const signs = new Float64Array(terms);
  for (let k = 0; k < terms; k++) signs[k] = (effect >> BigInt(k)) & 1n ? -scale : scale;
  return signs;
}

function* errorsOf({ generators, weights }: Inverse): Generator<[effect: bigint, weight: number]> {
  for (let index = 1; index < weights.length; index++) {
    if (weights[index] !== 0) yield [effectOf(generators, index), weights[index]];
  }
}

/** The whole sum, by convolving the sites. Undefined if it has more than `most` variants. */
export function wholeExpansion(inverses: readonly Inverse[], terms: number, most: number): Expansion | undefined {
  // The changes form a group, listed so that the XOR of two positions is the position of the product.
  const changes = [0n];
  const positions = new Map([[keyOf(0n), 0]]);
  const sites: { readonly size: number; readonly moves: Map<number, Float64Array> }[] = [];
  for (const inverse of inverses) {
    const moves = new Map([[0, signsOf(0n, terms, inverse.weights[0])]]);
    for (const [effect, weight] of errorsOf(inverse)) {
      const change = effect >> BigInt(terms);
      if (!positions.has(keyOf(change))) {
        if (2 * changes.length > most) return undefined;
        for (const old of [...changes]) positions.set(keyOf(old ^ change), changes.push(old ^ change) - 1);
      }
      const move = positions.get(keyOf(change)) as number;
      const sum = moves.get(move);
      moves.set(
        move,
        signsOf(effect, terms, weight).map((signed, k) => signed + (sum?.[k] ?? 0)),
      );
    }
    sites.push({ size: changes.length, moves });
  }
  let table = new Float64Array(changes.length * terms).fill(1, 0, terms);
  for (const { size, moves } of sites) {
    const next = new Float64Array(table.length);
    for (const [move, factors] of moves) {
      for (let from = 0; from < size; from++) {
        for (let k = 0; k < terms; k++) next[(from ^ move) * terms + k] += factors[k] * table[from * terms + k];
      }
    }
    table = next;
  }
  const rows = changes.map((_, v) => table.slice(v * terms, (v + 1) * terms));
  const kept = [...changes.keys()].filter((v) => v === 0 || rows[v].some((weight) => !(Math.abs(weight) < 1e-15)));
  return { changes: kept.map((v) => changes[v]), weights: kept.map((v) => rows[v]), draws: [] };
}

/** However often they repeat, no more draws than this are made for each circuit allowed. */
const DRAWS_A_CIRCUIT = 8;

/** The patterns of errors, as a distribution in proportion to the size of their quasi-probabilities. */
export class ErrorPatterns {
  /** The sum of those sizes. */
  readonly norm: number;
  /** The chance of at least one error. */
  readonly errorChance: number;
  readonly #inverses: readonly Inverse[];
  readonly #sizes: readonly Float64Array[];
  readonly #norms: readonly number[];
  readonly #chances: readonly number[];
  readonly #line: ErrorSites;

  constructor(inverses: readonly Inverse[]) {
    this.#inverses = inverses;
    this.#sizes = inverses.map(({ weights }) => weights.map(Math.abs));
    const errors = this.#sizes.map((sizes) => sizes.subarray(1).reduce((a, b) => a + b, 0));
    this.#norms = errors.map((sum, site) => sum + this.#sizes[site][0]);
    this.#chances = errors.map((sum, site) => sum / this.#norms[site]);
    this.#line = new ErrorSites(this.#chances);
    this.norm = this.#norms.reduce((a, b) => a * b, 1);
    this.errorChance = 1 - this.#line.cleanChance;
  }

  /**
   * About `most` variants. The pattern without errors gets its true weight, and so do those with one error if they
   * take no more than their share of the variants. Only the rest are drawn.
   */
  expand(terms: number, most: number, random: Random): Expansion {
    const expansion: Expansion = { changes: [], weights: [], draws: [] };
    const variants = new Map<string, number>();
    const changeKey = (effect: bigint): string => keyOf(effect >> BigInt(terms));
    const add = (effect: bigint, weight: number): number => {
      const key = changeKey(effect);
      if (!variants.has(key)) {
        variants.set(key, expansion.changes.push(effect >> BigInt(terms)) - 1);
        expansion.weights.push(new Float64Array(terms));
      }
      const variant = variants.get(key) as number;
      for (const [k, signed] of signsOf(effect, terms, weight).entries()) expansion.weights[variant][k] += signed;
      return variant;
    };
    const clean = this.#inverses.reduce((product, { weights }) => product * weights[0], 1);
    add(0n, clean);

    const several = this.#firstSites(2).reduce((a, b) => a + b, 0);
    const room = most * Math.min(0.8, 1 - several / this.errorChance);
    const singles = clean === 0 ? undefined : this.#singles(changeKey, room);
    for (const [effect, ratio] of singles ?? []) add(effect, clean * ratio);
    const least = singles ? 2 : 1;
    const firsts = this.#firstSites(least);
    const rest = this.norm * firsts.reduce((a, b) => a + b, 0);
    if (rest === 0) return expansion;

    // A trial finds how many draws fill the variants. The real ones are then of a fixed number, and so unbiased.
    const seen = new Set(variants.keys());
    let count = 0;
    while (count < 2 || (seen.size < most && count < DRAWS_A_CIRCUIT * most)) {
      const batch = Math.max(2, most - seen.size);
      for (const [effect] of this.#draw(batch, firsts, least, random)) seen.add(changeKey(effect));
      count += batch;
    }
    const draws = new Map<string, Draw>();
    for (const [effect, sign] of this.#draw(count, firsts, least, random)) {
      const variant = add(effect, (sign * rest) / count);
      const key = `${sign} ${keyOf(effect)}`;
      const draw = draws.get(key) ?? { variant, factors: signsOf(effect, terms, sign * rest), count: 0 };
      draw.count++;
      draws.set(key, draw);
    }
    return { ...expansion, draws: [...draws.values()] };
  }

  /** Each single error, with its weight over that of none. Undefined if they make more than `most` variants. */
  #singles(changeKey: (effect: bigint) => string, most: number): [bigint, number][] | undefined {
    const singles: [bigint, number][] = [];
    const seen = new Set<string>();
    for (const inverse of this.#inverses) {
      for (const [effect, weight] of errorsOf(inverse)) {
        if (seen.add(changeKey(effect)).size > most) return undefined;
        singles.push([effect, weight / inverse.weights[0]]);
      }
    }
    return singles;
  }

  /** For each site, the chance that the first error is there and that there are at least `least`. */
  #firstSites(least: 1 | 2): number[] {
    let none = 1;
    const firsts = this.#chances.map((chance) => {
      const first = none * chance;
      none *= 1 - chance;
      return first;
    });
    for (let site = firsts.length - 1, later = 0; least === 2 && site >= 0; site--) {
      firsts[site] *= later;
      later += (1 - later) * this.#chances[site];
    }
    return firsts;
  }

  #draw(count: number, firsts: readonly number[], least: 1 | 2, random: Random): [effect: bigint, sign: number][] {
    const line = this.#line;
    const plain = this.#inverses.reduce((sign, { weights }) => (weights[0] < 0 ? -sign : sign), 1);
    const drawn: [bigint, number][] = [];
    random.multinomial(count, firsts, (first, repeats) => {
      for (let i = 0; i < repeats; i++) {
        let [effect, sign] = [0n, plain];
        for (let site = first; site < line.count; ) {
          const { generators, weights } = this.#inverses[site];
          const error = drawError(this.#sizes[site], this.#chances[site] * this.#norms[site], random);
          effect ^= effectOf(generators, error);
          if (weights[error] < 0 !== weights[0] < 0) sign = -sign;
          site = least === 2 && site === first ? line.first(random, site + 1) : line.next(site + 1, random);
        }
        drawn.push([effect, sign]);
      }
    });
    return drawn;
  }
}

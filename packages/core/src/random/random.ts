import { createHash, randomInt } from "node:crypto";
import { randomBinomial } from "d3-random";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

/** Names a random stream. Equal seeds give equal streams, and different ones independent streams. */
export type Seed = string;

export const deriveSeed = (seed: Seed | number, label: string | number): Seed => `${seed}/${label}`;

export const drawSeed = (): number => randomInt(2 ** 32);

/** Up to this many trials, drawing each one beats setting up a binomial sampler. */
const FEW_TRIALS = 16;

/** A stream of random numbers. It is the one mutable value here, so it never goes on a wire; its seed does. */
export class Random {
  /** Uniform on [0, 1). */
  readonly next: () => number;
  #binomial: typeof randomBinomial | undefined;

  constructor(seed: Seed | number) {
    const digest = createHash("sha256").update(String(seed)).digest();
    const generator = xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.readInt32LE(offset)));
    this.next = () => uniformFloat64(generator);
  }

  /** Uniform on 0, 1, …, `bound` - 1. */
  integer(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  /** The number of failures before a success, where `logMiss` is ln(1 - p). */
  skip(logMiss: number): number {
    return Math.floor(Math.log(1 - this.next()) / logMiss);
  }

  binomial(trials: number, p: number): number {
    if (p <= 0) return 0;
    if (p >= 1) return trials;
    if (trials <= FEW_TRIALS) {
      let hits = 0;
      for (let i = 0; i < trials; i++) if (this.next() < p) hits++;
      return hits;
    }
    this.#binomial ??= randomBinomial.source(this.next);
    return this.#binomial(trials, p)();
  }

  /** Shares `trials` among outcomes in proportion to `weights`, and reports each outcome that got any, in order. */
  multinomial(trials: number, weights: ArrayLike<number>, report: (outcome: number, count: number) => void): void {
    let weightLeft = 0;
    let last = 0;
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        weightLeft += weights[i];
        last = i;
      }
    }
    // With few trials an outcome, it is quicker to draw them in rising order: `mark` is the weight above the next one.
    const oneByOne = trials <= 2 * last;
    let left = trials;
    let mark = oneByOne ? weightLeft * this.next() ** (1 / left) : 0;
    for (let i = 0; i <= last && left > 0; i++) {
      if (!(weights[i] > 0)) continue;
      let count = 0;
      if (i === last || weights[i] >= weightLeft) count = left;
      else if (!oneByOne) count = this.binomial(left, weights[i] / weightLeft);
      else while (mark >= weightLeft - weights[i] && ++count < left) mark *= this.next() ** (1 / (left - count));
      weightLeft -= weights[i];
      left -= count;
      if (count > 0) report(i, count);
    }
  }
}

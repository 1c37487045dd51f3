import { LIMITS, type Random } from "@mitflow/core";
import type { Part } from "../program/program.ts";
import { Histogram } from "../results/histogram.ts";
import { tooManyOutcomes } from "../results/recorder.ts";
import type { Chain } from "./chain.ts";
import { zeroEntries } from "./entries.ts";
import { halves, type Prefixes, squared } from "./prefixes.ts";
import { type Group, NEGLIGIBLE_PROBABILITY } from "./ways.ts";
import type { Sheet } from "./workspace.ts";

/** Prefixes go through a site together, as one product of matrices, in lots of about this many doubles. */
const LOT_DOUBLES = 2 ** 15;

/**
 * Reads the final measurements site by site. Shots share the work for as long as their outcomes begin alike. Without
 * a random stream, it lists every outcome with its probability.
 */
export class ReadOut {
  readonly histogram: Histogram;
  readonly #random: Random | undefined;
  /** The bit that each site is measured into, or -1. It ends at the last that is measured. */
  readonly #bitAt: Int32Array;

  constructor({ bits, finals }: Part, siteOf: Int32Array, random: Random | undefined) {
    this.histogram = new Histogram(bits.length);
    this.#random = random;
    this.#bitAt = new Int32Array(finals.reduce((end, { qubit }) => Math.max(end, siteOf[qubit] + 1), 0)).fill(-1);
    for (const { qubit, bit } of finals) this.#bitAt[siteOf[qubit]] = bit;
  }

  /** Adds the outcomes of a group that ended in this state. `onLot` is called as the work goes on. */
  add(chain: Chain, group: Group, onLot: () => void): void {
    const { histogram } = this;
    const { words } = histogram;
    const waiting = [this.#beginning(chain, group)];
    let outcomes = 1;
    for (let lot = waiting.pop(); lot; lot = waiting.pop()) {
      const { site, shots, keys, entries } = lot;
      if (site === this.#bitAt.length) {
        for (let i = 0; i < shots.length; i++) histogram.add(keys, i * words, shots[i]);
        onLot();
      } else if (shots.length > 1 && entries.length + keys.length / 2 > LOT_DOUBLES) waiting.push(...halves(lot));
      else if (shots.length > 0) {
        const next = this.#pass(chain, lot);
        outcomes += Math.max(0, next.shots.length - shots.length);
        waiting.push(next);
      }
      if (!this.#random && Math.max(outcomes, histogram.size) > LIMITS.outcomes) throw tooManyOutcomes();
    }
  }

  #beginning(chain: Chain, { shots, record }: Group): Prefixes {
    const keys = new Uint32Array(this.histogram.words);
    for (let w = 0; record && w < keys.length; w++) keys[w] = Number(BigInt.asUintN(32, record >> BigInt(32 * w)));
    for (const bit of this.#bitAt) if (bit >= 0) keys[bit >> 5] &= ~(1 << bit);
    const site = this.#random
      ? 0
      : Math.max(
          0,
          this.#bitAt.findIndex((bit) => bit >= 0),
        );
    if (this.#bitAt.length > 0) chain.moveCentre(site);
    const height = chain.tensors[site].left;
    const entries = zeroEntries(2 * height * height);
    for (let i = 0; i < height; i++) entries[2 * i * (height + 1)] = 1 / Math.sqrt(height);
    return { site, height, shots: [shots], keys, entries };
  }

  #pass({ space, tensors }: Chain, lot: Prefixes): Prefixes {
    const { site, height, shots } = lot;
    const { left, right, entries } = tensors[site];
    space.clear();
    const both = space.multiply(space.put(lot.entries, height * shots.length), space.put(entries, left));
    // Shots draw a value for an unmeasured qubit, and forget it.
    const next =
      this.#random || this.#bitAt[site] >= 0
        ? this.#part(lot, both, space.machine.doubles)
        : { ...lot, site: site + 1, height: 2 * height, entries: space.take(both) };
    return squared(next, right, space);
  }

  /** Each row of `both` is the next bond if the qubit is 0, and then if it is 1. */
  #part({ site, height, shots, keys }: Prefixes, both: Sheet, doubles: Float64Array): Prefixes {
    const { words } = this.histogram;
    const bit = this.#bitAt[site];
    const length = both.columns;
    const children: number[] = [];
    const nextShots: number[] = [];
    const scales: number[] = [];
    const weigh = (start: number): number => {
      let sum = 0;
      for (let row = 0, at = start; row < height; row++, at += length) {
        for (const end = at + length; at < end; at++) sum += doubles[at] * doubles[at];
      }
      return sum;
    };
    const keep = (child: number, count: number, weight: number): void => {
      if (!(count > NEGLIGIBLE_PROBABILITY)) return;
      children.push(child);
      nextShots.push(count);
      scales.push(1 / Math.sqrt(weight));
    };
    for (let i = 0; i < shots.length; i++) {
      const start = both.at / 8 + 2 * i * height * length;
      const zero = weigh(start);
      const one = weigh(start + length);
      const ones = this.#random?.binomial(shots[i], one / (zero + one));
      keep(2 * i, ones === undefined ? (shots[i] * zero) / (zero + one) : shots[i] - ones, zero);
      keep(2 * i + 1, ones ?? (shots[i] * one) / (zero + one), one);
    }

    const nextKeys = new Uint32Array(children.length * words);
    const entries = zeroEntries(children.length * height * length);
    for (let k = 0, to = 0; k < children.length; k++) {
      const parent = children[k] >> 1;
      const value = children[k] & 1;
      const scale = scales[k];
      for (let w = 0; w < words; w++) nextKeys[k * words + w] = keys[parent * words + w];
      if (bit >= 0) nextKeys[k * words + (bit >> 5)] |= value << bit;
      for (let row = 0, at = both.at / 8 + (2 * parent * height + value) * length; row < height; row++, at += length) {
        for (const end = at + length; at < end; at++) entries[to++] = doubles[at] * scale;
      }
    }
    return { site: site + 1, height, shots: nextShots, keys: nextKeys, entries };
  }
}

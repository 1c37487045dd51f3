import { LIMITS, type Random } from "@mitflow/core";
import { type Group, NEGLIGIBLE_PROBABILITY } from "../branching/ways.ts";
import type { Part } from "../program/program.ts";
import { Histogram } from "../results/histogram.ts";
import { tooManyOutcomes, writeRecord } from "../results/recorder.ts";
import type { Chain } from "./chain.ts";
import { zeroEntries } from "./entries.ts";
import { halves, type Prefixes, squared } from "./prefixes.ts";
import type { Sheet, Workspace } from "./workspace.ts";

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
    // Filing outcomes takes longer than finding them, so it waits until they are known not to be too many.
    const finished: Pick<Prefixes, "shots" | "keys">[] = [];
    let outcomes = 1;
    for (let lot = waiting.pop(); lot; lot = waiting.pop()) {
      const { site, shots, keys, entries } = lot;
      if (site === this.#bitAt.length) {
        finished.push({ shots, keys });
        onLot();
      } else if (shots.length > 1 && entries.length + keys.length / 2 > LOT_DOUBLES) waiting.push(...halves(lot));
      else if (shots.length > 0) {
        const next = this.#pass(chain, lot);
        outcomes += Math.max(0, next.shots.length - shots.length);
        waiting.push(next);
      }
      if (!this.#random && outcomes > LIMITS.outcomes) throw tooManyOutcomes();
    }
    for (const { shots, keys } of finished) {
      for (let i = 0; i < shots.length; i++) histogram.add(keys, i * words, shots[i]);
      if (!this.#random && histogram.size > LIMITS.outcomes) throw tooManyOutcomes();
    }
  }

  #beginning(chain: Chain, { shots, record }: Group): Prefixes {
    const keys = new Uint32Array(this.histogram.words);
    if (record) writeRecord(keys, record);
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
        ? this.#part(lot, both, space)
        : { ...lot, site: site + 1, height: 2 * height, entries: space.take(both) };
    return squared(next, right, space);
  }

  /** Each row of `both` is the next bond if the qubit is 0, and then if it is 1. */
  #part({ site, height, shots, keys, entries }: Prefixes, both: Sheet, space: Workspace): Prefixes {
    const { words } = this.histogram;
    const bit = this.#bitAt[site];
    const bond = both.columns / 2;
    const weights = space.allocate(shots.length, 1).at / 8;
    const pairs = space.allocate(shots.length, 2).at / 8;
    space.kernels.mpsWeighChildren(8 * weights, both.at, shots.length, height, bond);
    const { doubles } = space.machine;
    const counts: number[] = [];
    let left = 0;
    for (let child = 0; child < 2 * shots.length; child++) {
      const parent = child >> 1;
      const chance = doubles[weights + child] / (doubles[weights + child] + doubles[weights + (child ^ 1)]);
      let count = shots[parent] * chance;
      if (this.#random) count = child & 1 ? left : this.#random.binomial(shots[parent], chance);
      left = shots[parent] - count;
      if (!(count > NEGLIGIBLE_PROBABILITY)) continue;
      doubles[pairs + 2 * counts.length] = child;
      doubles[pairs + 2 * counts.length + 1] = doubles[weights + child];
      counts.push(count);
    }

    const nextKeys = new Uint32Array(counts.length * words);
    for (let k = 0; k < counts.length; k++) {
      const child = doubles[pairs + 2 * k] | 0;
      for (let w = 0; w < words; w++) nextKeys[k * words + w] = keys[(child >> 1) * words + w];
      if (bit >= 0) nextKeys[k * words + (bit >> 5)] |= (child & 1) << bit;
    }
    const kept = space.allocate(counts.length * height, bond);
    space.kernels.mpsKeepChildren(kept.at, both.at, 8 * pairs, counts.length, height, bond);
    return { site: site + 1, height, shots: counts, keys: nextKeys, entries: space.take(kept, entries) };
  }
}

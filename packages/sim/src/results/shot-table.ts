import type { Random } from "@mitflow/core";
import { type FinalMeasurement, misreadChance, mostMisreadChance, type Part } from "../program/program.ts";
import { flipPartBits } from "./exact.ts";
import { type Histogram, wordsFor } from "./histogram.ts";

/** The bits of each single shot, for pairing up independent parts and for misreading bits. */
export class ShotTable {
  readonly #words: number;
  readonly #shots: number;
  readonly #random: Random;
  /** Each shot is held as its difference from `#baseline`, so that a part's commonest outcome costs nothing. */
  readonly #table: Uint32Array;
  readonly #baseline: Uint32Array;
  readonly #order: Uint32Array;
  #parts = 0;

  constructor(bits: number, shots: number, random: Random) {
    this.#words = wordsFor(bits);
    this.#shots = shots;
    this.#random = random;
    this.#table = new Uint32Array(shots * this.#words);
    this.#baseline = new Uint32Array(this.#words);
    this.#order = new Uint32Array(shots);
    for (let shot = 0; shot < shots; shot++) this.#order[shot] = shot;
  }

  /** Deals a part's counts out to the shots at random. The first part needs no shuffle. */
  addPart(part: Part, counts: Histogram): void {
    const [table, order, words] = [this.#table, this.#order, this.#words];
    const shuffle = this.#parts++ > 0;
    let commonest = 0;
    for (let entry = 1; entry < counts.size; entry++)
      if (counts.weights[entry] > counts.weights[commonest]) commonest = entry;
    flipPartBits(this.#baseline, 0, part, counts, commonest);
    const common = new Uint32Array(words);
    flipPartBits(common, 0, part, counts, commonest);
    const difference = new Uint32Array(words);
    let dealt = 0;
    for (let entry = 0; entry < counts.size; entry++) {
      if (entry === commonest) continue;
      difference.set(common);
      flipPartBits(difference, 0, part, counts, entry);
      for (const end = dealt + counts.weights[entry]; dealt < end; dealt++) {
        const pick = shuffle ? dealt + this.#random.integer(this.#shots - dealt) : dealt;
        const shot = order[pick];
        order[pick] = order[dealt];
        order[dealt] = shot;
        for (let w = 0; w < words; w++) table[shot * words + w] ^= difference[w];
      }
    }
  }

  /** Visits shots at the larger of the two error rates, and thins them down to the rate of the value found. */
  misread(bit: number, readout: FinalMeasurement["readout"]): void {
    const most = mostMisreadChance(readout);
    if (most === 0) return;
    const logMiss = Math.log1p(-most);
    const random = this.#random;
    for (let shot = random.skip(logMiss); shot < this.#shots; shot += 1 + random.skip(logMiss)) {
      const at = shot * this.#words + (bit >> 5);
      const chance = misreadChance(readout, ((this.#table[at] ^ this.#baseline[bit >> 5]) >>> bit) & 1);
      if (chance === most || random.next() * most < chance) this.#table[at] ^= 1 << bit;
    }
  }

  /** Uses the table up. */
  tallyInto(counts: Histogram): void {
    for (let at = 0; at < this.#table.length; at += this.#words) {
      for (let w = 0; w < this.#words; w++) this.#table[at + w] ^= this.#baseline[w];
      counts.add(this.#table, at, 1);
    }
  }
}

import { zeros } from "@mitflow/core";

/** Counts or probabilities by bitstring, as plain arrays. Bit b of a key is bit `b & 31` of its word `b >> 5`. */
export interface HistogramData {
  readonly bits: number;
  readonly size: number;
  readonly keys: Uint32Array;
  readonly weights: Float64Array;
}

export const wordsFor = (bits: number): number => Math.max(1, (bits + 31) >> 5);

const FIRST_ROOM = 32;

/** Adds up weights by key, in order of first appearance. */
export class Histogram implements HistogramData {
  readonly bits: number;
  readonly words: number;
  size = 0;
  keys: Uint32Array;
  weights = zeros(Float64Array, FIRST_ROOM);
  /** An open-addressed table of pairs: an entry's number, counted from 1, and its key's hash. */
  #table = zeros(Int32Array, 4 * FIRST_ROOM);

  constructor(bits: number) {
    this.bits = bits;
    this.words = wordsFor(bits);
    this.keys = zeros(Uint32Array, FIRST_ROOM * this.words);
  }

  /** The key is the `words` words of `source` from `at` on. */
  add(source: Uint32Array, at: number, weight: number): void {
    const { words, keys } = this;
    const table = this.#table;
    let hash = 0;
    for (let w = 0; w < words; w++) {
      hash = Math.imul(hash ^ source[at + w], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = (hash << 1) & (table.length - 1);
    for (; table[slot] !== 0; slot = (slot + 2) & (table.length - 1)) {
      if (table[slot + 1] !== hash) continue;
      const entry = table[slot] - 1;
      let w = 0;
      while (w < words && keys[entry * words + w] === source[at + w]) w++;
      if (w < words) continue;
      this.weights[entry] += weight;
      return;
    }
    for (let w = 0; w < words; w++) keys[this.size * words + w] = source[at + w];
    this.weights[this.size++] = weight;
    table[slot] = this.size;
    table[slot + 1] = hash;
    if (this.size === this.weights.length) this.#grow();
  }

  addAll({ size, keys, weights }: HistogramData): void {
    for (let i = 0; i < size; i++) this.add(keys, i * this.words, weights[i]);
  }

  toData(): HistogramData {
    const { bits, size } = this;
    const [keys, weights] = [zeros(Uint32Array, size * this.words), zeros(Float64Array, size)];
    for (let i = 0; i < keys.length; i++) keys[i] = this.keys[i];
    for (let i = 0; i < size; i++) weights[i] = this.weights[i];
    return { bits, size, keys, weights };
  }

  #grow(): void {
    const { keys, weights } = this;
    this.keys = new Uint32Array(4 * keys.length);
    this.keys.set(keys);
    this.weights = new Float64Array(4 * weights.length);
    this.weights.set(weights);
    const [old, table] = [this.#table, new Int32Array(4 * this.weights.length)];
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = (old[from + 1] << 1) & (table.length - 1);
      while (table[slot] !== 0) slot = (slot + 2) & (table.length - 1);
      table[slot] = old[from];
      table[slot + 1] = old[from + 1];
    }
    this.#table = table;
  }
}

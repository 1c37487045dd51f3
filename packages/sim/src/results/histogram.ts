/** Counts or probabilities by bitstring, as plain arrays. Bit b of a key is bit `b & 31` of its word `b >> 5`. */
export interface HistogramData {
  readonly bits: number;
  readonly size: number;
  readonly keys: Uint32Array;
  readonly weights: Float64Array;
}

export const wordsFor = (bits: number): number => Math.max(1, (bits + 31) >> 5);

/** Adds up weights by key, in order of first appearance. */
export class Histogram implements HistogramData {
  readonly bits: number;
  readonly words: number;
  size = 0;
  keys: Uint32Array;
  weights = new Float64Array(8);
  /** An open-addressed table of entry numbers, counted from 1. */
  #table = new Int32Array(16);

  constructor(bits: number) {
    this.bits = bits;
    this.words = wordsFor(bits);
    this.keys = new Uint32Array(8 * this.words);
  }

  /** The key is the `words` words of `source` from `at` on. */
  add(source: Uint32Array, at: number, weight: number): void {
    const slot = this.#slotOf(source, at);
    if (this.#table[slot]) {
      this.weights[this.#table[slot] - 1] += weight;
      return;
    }
    for (let w = 0; w < this.words; w++) this.keys[this.size * this.words + w] = source[at + w];
    this.weights[this.size++] = weight;
    this.#table[slot] = this.size;
    if (this.size === this.weights.length) this.#grow();
  }

  addAll({ size, keys, weights }: HistogramData): void {
    for (let i = 0; i < size; i++) this.add(keys, i * this.words, weights[i]);
  }

  toData(): HistogramData {
    const { bits, size } = this;
    return { bits, size, keys: this.keys.slice(0, size * this.words), weights: this.weights.slice(0, size) };
  }

  #slotOf(source: Uint32Array, at: number): number {
    const { words, keys } = this;
    const table = this.#table;
    let hash = 0;
    for (let w = 0; w < words; w++) {
      hash = Math.imul(hash ^ source[at + w], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      if (table[slot] === 0) return slot;
      const start = (table[slot] - 1) * words;
      let w = 0;
      while (w < words && keys[start + w] === source[at + w]) w++;
      if (w === words) return slot;
    }
  }

  #grow(): void {
    const { keys, weights } = this;
    this.keys = new Uint32Array(4 * keys.length);
    this.keys.set(keys);
    this.weights = new Float64Array(4 * weights.length);
    this.weights.set(weights);
    this.#table = new Int32Array(2 * this.weights.length);
    for (let i = 0; i < this.size; i++) this.#table[this.#slotOf(keys, i * this.words)] = i + 1;
  }
}

/** The weights by bitstring, bit 0 leftmost. The keys must be distinct. */
export function histogramToRecord({ bits, size, keys, weights }: HistogramData): Record<string, number> {
  const words = wordsFor(bits);
  const letters = Buffer.allocUnsafe(bits);
  const record: Record<string, number> = {};
  for (let i = 0; i < size; i++) {
    if (!(weights[i] > 0)) continue;
    for (let bit = 0; bit < bits; bit++) letters[bit] = 48 + ((keys[i * words + (bit >> 5)] >>> (bit & 31)) & 1);
    record[letters.toString("latin1")] = weights[i];
  }
  return record;
}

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
  /** An open-addressed table of pairs: an entry's number, counted from 1, and its key's hash. */
  #table = new Int32Array(32);

  constructor(bits: number) {
    this.bits = bits;
    this.words = wordsFor(bits);
    this.keys = new Uint32Array(8 * this.words);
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
    return { bits, size, keys: this.keys.slice(0, size * this.words), weights: this.weights.slice(0, size) };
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

function reverseBits(word: number): number {
  let bits = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  return (bits << 24) | ((bits & 0xff00) << 8) | ((bits >>> 8) & 0xff00) | (bits >>> 24);
}

/** The entries in the order of their bitstrings, at the even positions. Ties on one word are settled by the next. */
function sortEntries({ bits, size, keys }: HistogramData): Uint32Array {
  const words = wordsFor(bits);
  const pairs = new Uint32Array(2 * size);
  const numbers = new BigUint64Array(pairs.buffer);
  for (let i = 0; i < size; i++) pairs[2 * i] = i;
  for (const ties = [[0, size, 0]]; ties.length > 0; ) {
    const [from, to, w] = ties.pop() as number[];
    for (let i = from; i < to; i++) pairs[2 * i + 1] = reverseBits(keys[pairs[2 * i] * words + w]);
    numbers.subarray(from, to).sort();
    for (let start = from, end = from; start < to && w + 1 < words; start = end) {
      while (end < to && pairs[2 * end + 1] === pairs[2 * start + 1]) end++;
      if (end - start > 1) ties.push([start, end, w + 1]);
    }
  }
  return pairs;
}

/** The eight letters of each byte, held as one double. */
const LETTERS = new Float64Array(Uint8Array.from({ length: 2048 }, (_, i) => 48 + (((i >> 3) >> (i & 7)) & 1)).buffer);

/** May write up to seven letters too many. */
function spellKey(text: DataView, at: number, { bits, keys }: HistogramData, entry: number): void {
  const first = entry * wordsFor(bits);
  for (let bit = 0; bit < bits; bit += 8) {
    text.setFloat64(at + bit, LETTERS[(keys[first + (bit >> 5)] >>> bit) & 255], true);
  }
}

/** Around a key go two quotes, a colon, a comma and a number. */
const ENTRY_LETTERS = 32;
/** From this many entries, and up to this many letters, parsing JSON is the quickest way to make a record. */
const PARSED = { entries: 4096, letters: 2 ** 28 };

/** Sorted, since sorting the words here takes a tenth of the time that a Distribution would need for the strings. */
function parsedRecord(data: HistogramData): Record<string, number> {
  const { bits, size, weights } = data;
  const letters = Buffer.allocUnsafeSlow(size * (bits + ENTRY_LETTERS));
  const text = new DataView(letters.buffer);
  const order = sortEntries(data);
  let at = 1;
  const write = (piece: string): void => {
    for (let i = 0; i < piece.length; i++) letters[at++] = piece.charCodeAt(i);
  };
  for (let i = 0; i < size; i++) {
    const entry = order[2 * i];
    if (!(weights[entry] > 0)) continue;
    write(at > 1 ? ',"' : '"');
    spellKey(text, at, data, entry);
    at += bits;
    write('":');
    write(String(weights[entry]));
  }
  write("}");
  letters.write("{");
  return JSON.parse(letters.toString("latin1", 0, at));
}

/** The weights by bitstring, bit 0 leftmost. The keys must be distinct. */
export function histogramToRecord(data: HistogramData): Record<string, number> {
  const { bits, size, weights } = data;
  if (size >= PARSED.entries && size * (bits + ENTRY_LETTERS) <= PARSED.letters) return parsedRecord(data);
  const letters = Buffer.allocUnsafe(bits + 8);
  const text = new DataView(letters.buffer, letters.byteOffset);
  const record: Record<string, number> = {};
  for (let i = 0; i < size; i++) {
    if (!(weights[i] > 0)) continue;
    spellKey(text, 0, data, i);
    record[letters.toString("latin1", 0, bits)] = weights[i];
  }
  return record;
}

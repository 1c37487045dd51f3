import { type Tally, zeros } from "@mitflow/core";
import { type HistogramData, wordsFor } from "./histogram.ts";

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

/** Keys are spelt this many letters at a time into one string, and are then slices of it. */
const TEXT_LETTERS = 2 ** 16;
/** Keys of up to this many bits are sorted by looking at all of them, and their strings are kept. */
const SHORT_BITS = 8;

const shortStrings: string[][] = [];
const shortWeights = new Float64Array(2 ** SHORT_BITS);

function listShort({ bits, size, keys, weights }: HistogramData): Omit<Tally, "exact"> {
  shortStrings[bits] ??= Array.from({ length: 2 ** bits }, (_, rank) => rank.toString(2).padStart(bits, "0"));
  for (let i = 0; i < size; i++) shortWeights[reverseBits(keys[i]) >>> (32 - bits)] = weights[i];
  const list = { outcomes: [] as string[], weights: [] as number[] };
  for (let rank = 0; rank < 1 << bits; rank++) {
    if (shortWeights[rank] > 0) {
      list.outcomes.push(shortStrings[bits][rank]);
      list.weights.push(shortWeights[rank]);
    }
    shortWeights[rank] = 0;
  }
  return list;
}

/** The bitstrings that have any weight, sorted, with bit 0 leftmost. The keys must be distinct. */
export function listOutcomes(data: HistogramData): Omit<Tally, "exact"> {
  const { bits, size } = data;
  if (bits <= SHORT_BITS) return listShort(data);
  const order = sortEntries(data);
  const together = Math.min(size, Math.ceil(TEXT_LETTERS / bits));
  const letters = Buffer.allocUnsafe(together * bits + 8);
  const view = new DataView(letters.buffer, letters.byteOffset);
  const outcomes: string[] = [];
  const weights = zeros(Float64Array, size);
  for (let i = 0; i < size; ) {
    let count = 0;
    for (; i < size && count < together; i++) {
      const entry = order[2 * i];
      if (!(data.weights[entry] > 0)) continue;
      weights[outcomes.length + count] = data.weights[entry];
      spellKey(view, bits * count++, data, entry);
    }
    const text = letters.toString("latin1", 0, count * bits);
    for (let k = 0; k < count; k++) outcomes.push(text.slice(k * bits, (k + 1) * bits));
  }
  return { outcomes, weights: weights.subarray(0, outcomes.length) };
}

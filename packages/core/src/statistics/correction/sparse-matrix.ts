import { countBits } from "../../algebra/count-bits.ts";
import { InputError } from "../../errors/errors.ts";
import { formatCount } from "../../errors/wording.ts";

const ONE = "1".charCodeAt(0);
const MOST_OUTCOMES = 2 ** 17;
const MOST_PAIRS = 2 ** 25;

function pack(outcomes: readonly string[], words: number): Int32Array {
  const packed = new Int32Array(outcomes.length * words);
  outcomes.forEach((outcome, i) => {
    for (let bit = 0; bit < outcome.length; bit++) {
      if (outcome.charCodeAt(bit) === ONE) packed[i * words + (bit >> 5)] |= 1 << (bit & 31);
    }
  });
  return packed;
}

/** Row i's partners, all after i, are `partners[starts[i]]` up to `partners[starts[i + 1]]`. */
function findPairs(packed: Int32Array, words: number, levels: Int32Array, distance: number) {
  const { length } = levels;
  const starts = new Int32Array(length + 1);
  let partners = new Int32Array(64 * length);
  let [count, end] = [0, 0];
  for (let i = 0; i < length; i++) {
    while (end < length && levels[end] <= levels[i] + distance) end++;
    if (count + length > partners.length) {
      const larger = new Int32Array(2 * partners.length);
      larger.set(partners);
      partners = larger;
    }
    const [first, second] = [packed[i * words], packed[i * words + 1]];
    for (let j = i + 1; j < end; j++) {
      let apart = countBits(first ^ packed[j * words]) + countBits(second ^ packed[j * words + 1]);
      for (let w = 2; w < words && apart <= distance; w++)
        apart += countBits(packed[i * words + w] ^ packed[j * words + w]);
      // Whether a pair is near cannot be predicted, so it is written either way, and kept by counting it.
      partners[count] = j;
      count += (apart - distance - 1) >>> 31;
    }
    starts[i + 1] = count;
    if (count > MOST_PAIRS) {
      throw new InputError(
        `more than ${formatCount(MOST_PAIRS)} pairs of outcomes lie within ${distance} bits of each other; ` +
          'lower "distance" or the shots',
      );
    }
  }
  return { starts, partners: partners.subarray(0, count) };
}

/**
 * R[i][j] is the chance that string j is read as string i, over the chance that it is read correctly: a product of odds
 * over the bits in which they differ. It is 0 where those are more than `distance`.
 */
export class SparseMatrix {
  /** Row i stands for `outcomes[order[i]]`. */
  readonly order: Int32Array;
  readonly #words: number;
  readonly #packed: Int32Array;
  readonly #starts: Int32Array;
  readonly #partners: Int32Array;
  /** For each pair of i and a later j, R[i][j] and R[j][i]. */
  readonly #upper: Float64Array;
  readonly #lower: Float64Array;

  /** `odds[2·bit + value]` is for a bit with that true value. `centre` is best a common outcome. */
  constructor(outcomes: readonly string[], centre: number, odds: Float64Array, distance: number) {
    if (outcomes.length > MOST_OUTCOMES) {
      throw new InputError(
        `the sparse correction takes ${formatCount(MOST_OUTCOMES)} distinct outcomes, and got ${formatCount(outcomes.length)}; ` +
          'lower the shots, or ask for an expectation value with the readout method "linear"',
      );
    }
    const words = Math.max(2, Math.ceil(outcomes[0].length / 32));
    const given = pack(outcomes, words);
    // Strings whose distances from one string differ by more than `distance` cannot be near each other.
    const levels = new Int32Array(outcomes.length);
    for (let k = 0; k < given.length; k++) {
      levels[Math.floor(k / words)] += countBits(given[k] ^ given[centre * words + (k % words)]);
    }
    const order = levels.map((_, i) => i).sort((a, b) => levels[a] - levels[b] || a - b);
    const packed = given.map((_, k) => given[order[Math.floor(k / words)] * words + (k % words)]);
    const { starts, partners } = findPairs(packed, words, levels.toSorted(), distance);
    const [upper, lower] = [new Float64Array(partners.length), new Float64Array(partners.length)];
    for (let i = 0; i < order.length; i++) {
      for (let pair = starts[i]; pair < starts[i + 1]; pair++) {
        let [toOwn, toOther] = [1, 1];
        for (let w = 0; w < words; w++) {
          const own = packed[i * words + w];
          for (let rest = own ^ packed[partners[pair] * words + w]; rest; rest &= rest - 1) {
            const place = 31 - Math.clz32(rest & -rest);
            const slot = 64 * w + 2 * place + ((own >>> place) & 1);
            toOwn *= odds[slot ^ 1];
            toOther *= odds[slot];
          }
        }
        upper[pair] = toOwn;
        lower[pair] = toOther;
      }
    }
    this.order = order;
    this.#words = words;
    this.#packed = packed;
    this.#starts = starts;
    this.#partners = partners;
    this.#upper = upper;
    this.#lower = lower;
  }

  /** R·x, or Rᵀ·x. */
  multiply(x: Float64Array, transposed = false): Float64Array {
    const [starts, partners] = [this.#starts, this.#partners];
    const [upper, lower] = transposed ? [this.#lower, this.#upper] : [this.#upper, this.#lower];
    const result = x.slice();
    for (let i = 0; i < x.length; i++) {
      const own = x[i];
      let sum = 0;
      for (let pair = starts[i], end = starts[i + 1]; pair < end; pair++) {
        const j = partners[pair];
        sum += upper[pair] * x[j];
        result[j] += lower[pair] * own;
      }
      result[i] += sum;
    }
    return result;
  }

  /** The slopes of Σ R[i][j]·z[j]·(s[j] - y[i]) in the logarithm of each of the odds. */
  slopes(z: Float64Array, s: Float64Array, y: Float64Array): Float64Array {
    const [words, packed, starts, partners] = [this.#words, this.#packed, this.#starts, this.#partners];
    const slopes = new Float64Array(64 * words);
    for (let i = 0; i < z.length; i++) {
      for (let pair = starts[i]; pair < starts[i + 1]; pair++) {
        const j = partners[pair];
        const toOwn = this.#upper[pair] * z[j] * (s[j] - y[i]);
        const toOther = this.#lower[pair] * z[i] * (s[i] - y[j]);
        for (let w = 0; w < words; w++) {
          const own = packed[i * words + w];
          for (let rest = own ^ packed[j * words + w]; rest; rest &= rest - 1) {
            const place = 31 - Math.clz32(rest & -rest);
            const slot = 64 * w + 2 * place + ((own >>> place) & 1);
            slopes[slot ^ 1] += toOwn;
            slopes[slot] += toOther;
          }
        }
      }
    }
    return slopes;
  }
}

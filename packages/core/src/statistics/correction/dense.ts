import { InputError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import type { Distribution } from "../distribution-data.ts";
import type { Uncertain } from "../uncertain.ts";
import { readingsOf, weightedMean } from "../weighted-mean.ts";
import { confusionError } from "./confusion.ts";
import type { Block } from "./correction.ts";

/** A distribution as a vector over all 2^bits strings, with bit 0 the most significant. */
export interface Dense {
  readonly vector: Float64Array;
  outcome(index: number): string;
  /** The error of a number with these slopes in the vector's entries. */
  error(slopes: Float64Array): Uncertain;
}

/** Refuses to correct a whole distribution of too many bits. */
export function checkListable(bits: number, remedy: string): void {
  if (2 ** bits <= LIMITS.outcomes) return;
  const most = Math.log2(LIMITS.outcomes);
  throw new InputError(`correcting ${bits} bits gives 2^${bits} probabilities, and the limit is 2^${most}; ${remedy}`);
}

/** `remedy` is for a distribution that is too wide. */
export function denseOf(distribution: Distribution, remedy: string): Dense {
  const { bits, outcomes, weights } = distribution;
  checkListable(bits, remedy);
  const indices = readingsOf(outcomes, [...Array(bits).keys()]);
  const vector = new Float64Array(2 ** bits);
  for (let i = 0; i < indices.length; i++) vector[indices[i]] = weights[i];
  return {
    vector,
    outcome: (index) => index.toString(2).padStart(bits, "0"),
    error(slopes) {
      const seen = new Float64Array(indices.length);
      for (let i = 0; i < seen.length; i++) seen[i] = slopes[indices[i]];
      return weightedMean(distribution, seen);
    },
  };
}

/** Where each reading of some bits lies in a dense vector, when all other bits are 0. */
export function offsetsOf(bits: readonly number[], width: number): Int32Array {
  let offsets = [0];
  for (const bit of bits) offsets = offsets.flatMap((offset) => [offset, offset | (1 << (width - 1 - bit))]);
  return Int32Array.from(offsets);
}

function transpose(matrix: Float64Array, size: number): Float64Array {
  return matrix.map((_, entry) => matrix[(entry % size) * size + Math.floor(entry / size)]);
}

function multiplyInPlace(vector: Float64Array, matrix: Float64Array, offsets: Int32Array): void {
  const size = offsets.length;
  const mask = offsets[size - 1];
  if (size === 2) {
    const [a, b, c, d] = matrix;
    for (let base = 0; base < vector.length; base = ((base | mask) + 1) & ~mask) {
      const zero = vector[base];
      const one = vector[base | mask];
      vector[base] = a * zero + b * one;
      vector[base | mask] = c * zero + d * one;
    }
    return;
  }
  const part = new Float64Array(size);
  for (let base = 0; base < vector.length; base = ((base | mask) + 1) & ~mask) {
    for (let k = 0; k < size; k++) part[k] = vector[base | offsets[k]];
    for (let row = 0; row < size; row++) {
      let sum = 0;
      for (let k = 0; k < size; k++) sum += matrix[row * size + k] * part[k];
      vector[base | offsets[row]] = sum;
    }
  }
}

/** Multiplies a copy of a dense vector by the tensor product of one matrix for each block. */
export function tensorProduct(
  blocks: readonly Block[],
  width: number,
  choose: (block: Block) => Float64Array,
  { transposed = false } = {},
): (vector: Float64Array) => Float64Array {
  const factors = blocks.map((block) => ({
    matrix: transposed ? transpose(choose(block), block.confusion.size) : choose(block),
    offsets: offsetsOf(block.bits, width),
  }));
  return (vector) => {
    const result = vector.slice();
    for (const { matrix, offsets } of factors) multiplyInPlace(result, matrix, offsets);
    return result;
  };
}

/** Gathers the slopes of a number in each block's matrix, where A is the tensor product of them all. */
export class MatrixSlopes {
  readonly #parts: readonly { block: Block; offsets: Int32Array; sums: Float64Array }[];

  constructor(blocks: readonly Block[], width: number) {
    this.#parts = blocks.map((block) => ({
      block,
      offsets: offsetsOf(block.bits, width),
      sums: new Float64Array(block.inverse.length),
    }));
  }

  /** The number changes by `left`ᵀ·dA·x, where `image` is A·x. */
  add(left: Float64Array, image: Float64Array): void {
    for (const { offsets, sums } of this.#parts) {
      const size = offsets.length;
      const mask = offsets[size - 1];
      for (let entry = 0; entry < sums.length; entry++) {
        const row = offsets[Math.floor(entry / size)];
        const column = offsets[entry % size];
        let sum = 0;
        for (let base = 0; base < left.length; base = ((base | mask) + 1) & ~mask) {
          sum += left[base | row] * image[base | column];
        }
        sums[entry] += sum;
      }
    }
  }

  /** A block's own matrix acted on `image` too, and its inverse takes that out. */
  errors(): Uncertain[] {
    return this.#parts.map(({ block: { confusion, inverse }, sums }) => {
      const { size } = confusion;
      const slopes = sums.map((_, entry) => {
        const prepared = entry % size;
        let sum = 0;
        for (let k = 0; k < size; k++) sum += sums[entry - prepared + k] * inverse[prepared * size + k];
        return sum;
      });
      return confusionError(confusion, slopes);
    });
  }
}

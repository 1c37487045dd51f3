import { paritySign } from "../../algebra/count-bits.ts";
import type { Distribution } from "../distribution-data.ts";
import type { Uncertain } from "../uncertain.ts";
import { dot, readingsOf, weightedMean, withErrorsOf } from "../weighted-mean.ts";
import { confusionError } from "./confusion.ts";
import type { Block, Unfolding } from "./correction.ts";
import { denseOf, MatrixSlopes, tensorProduct } from "./dense.ts";

/** Stands in for a factor of 0, so that a product can be divided by it again. */
const TINY = 1e-100;

export const INVERSE_REMEDY =
  'use the readout method "sparse", or ask for an expectation value, which has no such limit';

/** x = A⁻¹·m, over all strings. */
export function invertReadout(distribution: Distribution, blocks: readonly Block[]): Unfolding {
  const { bits } = distribution;
  const { vector, outcome, error } = denseOf(distribution, INVERSE_REMEDY);
  const weights = tensorProduct(blocks, bits, ({ inverse }) => inverse)(vector);
  const backwards = tensorProduct(blocks, bits, ({ inverse }) => inverse, { transposed: true });
  return {
    weights,
    outcome,
    mean(scores) {
      const slopes = backwards(scores);
      const calibration = new MatrixSlopes(blocks, bits);
      calibration.add(
        slopes.map((slope) => -slope),
        vector,
      );
      return withErrorsOf(dot(weights, scores), [error(slopes), ...calibration.errors()]);
    },
  };
}

/**
 * A parity is a product over blocks, and so is its image under A⁻ᵀ. Each string that was seen scores that product in
 * place of ±1, which needs no other string. The mean is unbiased, and may leave [-1, 1].
 */
export function invertedParity(
  distribution: Distribution,
  blocks: readonly Block[],
  bits: ReadonlySet<number>,
): Uncertain {
  const { outcomes, weights } = distribution;
  const scores = new Float64Array(outcomes.length).fill(1);
  const plain = new Set(bits);
  const multiply = (factors: ArrayLike<number>, readings: Int32Array): void => {
    for (let i = 0; i < scores.length; i++) scores[i] *= factors[readings[i]];
  };
  const touched = blocks
    .filter((block) => block.bits.some((bit) => bits.has(bit)))
    .map(({ bits: own, confusion, inverse }) => {
      const { size } = confusion;
      const mask = own.reduce((sum, bit) => 2 * sum + Number(plain.delete(bit)), 0);
      const factors = new Float64Array(size).map((_, read) => {
        let sum = 0;
        for (let state = 0; state < size; state++) sum += paritySign(state & mask) * inverse[state * size + read];
        return sum || TINY;
      });
      const readings = readingsOf(outcomes, own);
      multiply(factors, readings);
      return { confusion, inverse, factors, readings };
    });
  for (const bit of plain) multiply([1, -1], readingsOf(outcomes, [bit]));

  const mean = weightedMean(distribution, scores);
  const errors = touched.map(({ confusion, inverse, factors, readings }): Uncertain => {
    const { size } = confusion;
    const sums = new Float64Array(size);
    for (let i = 0; i < scores.length; i++) sums[readings[i]] += weights[i] * scores[i];
    const others = sums.map((sum, read) => sum / factors[read]);
    const corrected = others.map((_, state) => dot(inverse.subarray(state * size, (state + 1) * size), others));
    const slopes = inverse.map((_, entry) => -factors[Math.floor(entry / size)] * corrected[entry % size]);
    return confusionError(confusion, slopes);
  });
  return withErrorsOf(mean.value, [mean, ...errors]);
}

import { InputError } from "../../errors/errors.ts";
import { formatCount, plural } from "../../errors/wording.ts";
import type { Distribution } from "../distribution-data.ts";
import { dot, withErrorsOf } from "../weighted-mean.ts";
import type { CorrectionBy, Unfolding } from "./correction.ts";
import { denseOf, MatrixSlopes, tensorProduct } from "./dense.ts";
import { invertReadout } from "./inverse.ts";

const MOST_ITERATIONS = 500;
/** By default it stops when no probability moves by more than this. */
const TOLERANCE = 1e-6;
/** Every iterate is kept for the pass backwards. */
const MOST_KEPT = 2 ** 25;
const ROUNDING = 1e-13;

/** Refuses an unfolding that would not fit in memory. */
export function checkUnfoldable(bits: number, iterations = MOST_ITERATIONS): void {
  if (iterations * 2 ** bits <= MOST_KEPT) return;
  throw new InputError(
    `Bayesian unfolding of ${bits} bits over ${plural(iterations, "iteration")} would keep more than ` +
      `${formatCount(MOST_KEPT)} numbers; use fewer bits or iterations, or the readout method "sparse"`,
  );
}

/** Iterative Bayesian unfolding: t ← t·Aᵀ(m / A·t), entry by entry, from the uniform distribution. */
export function unfoldBayesian(
  distribution: Distribution,
  { blocks, iterations }: CorrectionBy<"bayesian">,
): Unfolding {
  const { bits } = distribution;
  checkUnfoldable(bits, iterations);
  if (distribution.weights.some((weight) => weight < 0)) {
    throw new InputError('Bayesian unfolding got negative weights; list readout last, or use the method "linear"');
  }
  // The iteration tends to the most likely distribution, and if the inverse is a distribution then it is that one.
  if (iterations === undefined) {
    const inverted = invertReadout(distribution, blocks);
    if (inverted.weights.every((weight) => weight > -ROUNDING)) return inverted;
  }
  const { vector: measured, outcome, error } = denseOf(distribution, 'use the readout method "sparse"');
  const { length } = measured;
  const forwards = tensorProduct(blocks, bits, ({ confusion }) => confusion.matrix);
  const backwards = tensorProduct(blocks, bits, ({ confusion }) => confusion.matrix, { transposed: true });
  const step = (prior: Float64Array) => {
    const expected = forwards(prior);
    const ratios = new Float64Array(length);
    for (let i = 0; i < length; i++) if (expected[i] > 0) ratios[i] = measured[i] / expected[i];
    return { expected, ratios, gains: backwards(ratios) };
  };

  const priors: Float64Array[] = [];
  let weights: Float64Array = new Float64Array(length).fill(1 / length);
  while (priors.length < (iterations ?? MOST_ITERATIONS)) {
    const prior = weights;
    priors.push(prior);
    weights = step(prior).gains;
    let moved = 0;
    for (let i = 0; i < length; i++) {
      weights[i] *= prior[i];
      moved = Math.max(moved, Math.abs(weights[i] - prior[i]));
    }
    if (iterations === undefined && moved < TOLERANCE) break;
  }

  return {
    weights,
    outcome,
    // The chain rule through every iteration, last first. Each `by…` holds the mean's slopes in what it names.
    mean(scores) {
      const calibration = new MatrixSlopes(blocks, bits);
      const [byMeasured, byGains, byExpected] = [0, 1, 2].map(() => new Float64Array(length));
      const byPrior = scores.slice();
      for (const prior of priors.toReversed()) {
        const { expected, ratios, gains } = step(prior);
        for (let i = 0; i < length; i++) byGains[i] = byPrior[i] * prior[i];
        const byRatios = forwards(byGains);
        for (let i = 0; i < length; i++) {
          const slope = expected[i] > 0 ? byRatios[i] / expected[i] : 0;
          byMeasured[i] += slope;
          byExpected[i] = -slope * ratios[i];
        }
        calibration.add(ratios, byRatios);
        calibration.add(byExpected, expected);
        const indirect = backwards(byExpected);
        for (let i = 0; i < length; i++) byPrior[i] = byPrior[i] * gains[i] + indirect[i];
      }
      return withErrorsOf(dot(weights, scores), [error(byMeasured), ...calibration.errors()]);
    },
  };
}

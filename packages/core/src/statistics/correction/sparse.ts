import { InputError } from "../../errors/errors.ts";
import type { Distribution } from "../distribution-data.ts";
import { dot, weightedMean, withErrorsOf } from "../weighted-mean.ts";
import { confusionError } from "./confusion.ts";
import type { CorrectionBy, Unfolding } from "./correction.ts";
import { gmres } from "./gmres.ts";
import { SparseMatrix } from "./sparse-matrix.ts";

const TOLERANCE = 1e-12;
/** Slopes and the overhead need only a few digits. */
const SLOPE_TOLERANCE = 1e-7;
const NORM_TOLERANCE = 1e-4;
const MOST_NORM_STEPS = 4;

export interface SparseReport {
  /** A lower bound on the one-norm of the inverse, by Hager's method. */
  readonly norm: number;
  /** The chance that a reading of the corrected state lands on a string that the matrix connects it to. */
  readonly coverage: number;
}

export interface SparseUnfolding extends Unfolding {
  report(): SparseReport;
}

type Solve = (right: Float64Array, tolerance: number) => Float64Array;

const indexOfLargest = (vector: Float64Array): number => vector.indexOf(vector.reduce((a, b) => Math.max(a, b)));

/** Hager's method: climbs from column to column of the inverse, along the slope of the one-norm. */
function estimateNorm(length: number, start: number, solve: Solve, solveTransposed: Solve): number {
  let [column, best] = [start, 1];
  for (let step = 0; step < MOST_NORM_STEPS; step++) {
    const image = solve(new Float64Array(length).fill(1, column, column + 1), NORM_TOLERANCE);
    const signs = image.map((entry) => (entry < 0 ? -1 : 1));
    best = Math.max(best, dot(image, signs));
    const slopes = solveTransposed(signs, NORM_TOLERANCE).map(Math.abs);
    column = indexOfLargest(slopes);
    if (slopes[column] <= best * (1 + 10 * NORM_TOLERANCE)) break;
  }
  return best;
}

/**
 * Solves A·x = m on the strings that were seen, with each column of A scaled to a sum of 1 over them (Nation, Kang,
 * Sundaresan and Gambetta's M3). A is R with column j divided by `sums[j]`.
 */
export function unfoldSparse(
  distribution: Distribution,
  { blocks, distance }: CorrectionBy<"sparse">,
): SparseUnfolding {
  const { bits, outcomes, weights: given } = distribution;
  const odds = new Float64Array(2 * bits);
  for (const { bits: own, confusion } of blocks) {
    const [stay0, p1, p0, stay1] = confusion.matrix;
    odds.set([p0 / stay0, p1 / stay1], 2 * own[0]);
  }
  const matrix = new SparseMatrix(outcomes, indexOfLargest(given), odds, distance);
  const { order } = matrix;
  const measured = given.map((_, i) => given[order[i]]);
  const sums = matrix.multiply(new Float64Array(order.length).fill(1), true);
  const timesSums = (vector: Float64Array): Float64Array => vector.map((entry, i) => entry * sums[i]);
  const solveR = (right: Float64Array, tolerance: number, transposed: boolean): Float64Array => {
    const solution = gmres((x) => matrix.multiply(x, transposed), right, tolerance);
    if (solution) return solution;
    throw new InputError(
      `the sparse correction is singular with a "distance" of ${distance}; raise that, or leave out the worst qubits`,
    );
  };
  const solve: Solve = (right, tolerance) => timesSums(solveR(right, tolerance, false));
  const solveTransposed: Solve = (right, tolerance) => solveR(timesSums(right), tolerance, true);
  const unscaled = solveR(measured, TOLERANCE, false);
  const weights = timesSums(unscaled);

  return {
    weights,
    outcome: (index) => outcomes[order[index]],
    report() {
      // A whole column of R would add up to the product of 1 + odds over its bits.
      const covered = sums.map((sum, i) => {
        const outcome = outcomes[order[i]];
        let whole = 1;
        for (let bit = 0; bit < bits; bit++) whole *= 1 + odds[2 * bit + (outcome.charCodeAt(bit) & 1)];
        return sum / whole;
      });
      return {
        norm: estimateNorm(order.length, indexOfLargest(sums), solve, solveTransposed),
        coverage: Math.min(1, dot(covered, weights)),
      };
    },
    mean(scores) {
      const value = dot(weights, scores);
      const centred = scores.map((score) => score - value);
      const adjoint = solveTransposed(centred, SLOPE_TOLERANCE);
      const slopes = new Float64Array(order.length);
      for (let i = 0; i < order.length; i++) slopes[order[i]] = adjoint[i];
      const byOdds = matrix.slopes(unscaled, centred, adjoint);
      const errors = blocks.map(({ bits: [bit], confusion }) => {
        const [zero, one] = byOdds.subarray(2 * bit);
        const byLogarithm = [-zero, one, zero, -one];
        return confusionError(
          confusion,
          confusion.matrix.map((chance, entry) => (chance > 0 ? byLogarithm[entry] / chance : 0)),
        );
      });
      return withErrorsOf(value, [weightedMean(distribution, slopes), ...errors]);
    },
  };
}

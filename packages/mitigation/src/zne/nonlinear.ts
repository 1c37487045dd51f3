import { Uncertain } from "@mitflow/core";
import { type Curve, type FitModel, magnification, REFUSE_ABOVE } from "./fits.ts";
import { dot, principalAxes, type Vector } from "./least-squares.ts";
import { fitShape } from "./shapes.ts";

/** A curve whose weights depend on the data. */
export interface NonlinearFit {
  readonly curve: Curve;
  /** Row j holds the change in the weights at zero noise, for each unit of point j. */
  readonly drift: readonly Vector[];
  /** The change in the value at zero noise, for each unit of each point. */
  readonly slopes: Vector;
}

/** The step of a derivative, as a share of the data. */
const STEP = 1e-5;
/** The fit is repeated this many standard deviations to each side of the data. */
const REACH = 2;
/** The most that it may stray from its tangent over one standard deviation, in standard errors. */
const MOST_BEND = 0.25;

function covarianceOf(points: readonly Uncertain[]): number[][] {
  const variance = (a: Uncertain, b: Uncertain, sign: number): number =>
    Uncertain.stderr(Uncertain.sum([a, b], [1, sign])) ** 2;
  return points.map((a) => points.map((b) => (variance(a, b, 1) - variance(a, b, -1)) / 4));
}

/**
 * Fits the points, measured from `level`, or says why it cannot. Errors are carried to first order, so a fit that is
 * far from linear across the points' own errors counts as failed: its error bar would be false.
 */
export function fitNonlinear(
  model: FitModel,
  scales: Vector,
  points: readonly Uncertain[],
  errors: Vector,
  level: number,
): NonlinearFit | string {
  const values = points.map(({ value }) => value - level);
  const best = fitShape(model, scales, values, errors);
  if (!best) return "no smooth curve of that shape fits the values best";
  const weights = best.curve(0);
  const refit = (moved: Vector): number[] | undefined => fitShape(model, scales, moved, errors, best.theta)?.curve(0);

  const unstable = "the least change in the values moves it without bound";
  const step = STEP * Math.max(...values.map(Math.abs));
  const drift: Vector[] = [];
  for (const [j, value] of values.entries()) {
    const [above, below] = [step, -step].map((shift) => refit(values.with(j, value + shift)));
    if (!above || !below) return unstable;
    drift.push(above.map((weight, i) => (weight - below[i]) / (2 * step)));
  }
  const slopes = weights.map((weight, j) => weight + dot(drift[j], values));
  if (!(magnification(slopes) <= REFUSE_ABOVE)) return unstable;

  const stderr = Uncertain.stderr(Uncertain.sum(points, slopes));
  const axes = stderr > step * STEP ? principalAxes(covarianceOf(points)) : [];
  let bend = 0;
  for (const axis of axes) {
    const misses = [REACH, -REACH].map((distance) => {
      const moved = values.map((value, i) => value + distance * axis[i]);
      const changed = refit(moved);
      return changed ? Math.abs(dot(changed, moved) - dot(weights, values) - distance * dot(slopes, axis)) : Infinity;
    });
    bend = Math.hypot(bend, Math.max(...misses) / REACH ** 2);
  }
  if (!(bend <= MOST_BEND * stderr)) return "the errors of the values are too large to fix its shape";
  return { curve: best.curve, drift, slopes };
}

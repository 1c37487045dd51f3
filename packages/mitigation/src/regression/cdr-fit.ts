import { linearize, Uncertain } from "@mitflow/core";
import { isDivisor } from "./training.ts";

/** One training circuit's values for one term. */
export interface Point {
  readonly noisy: Uncertain;
  readonly ideal: number;
  readonly count: number;
}

export interface TermFit {
  /** `line` has an intercept, `ratio` has none, and `none` leaves the value as it is. */
  readonly fit: "line" | "ratio" | "none";
  readonly slope: number;
  readonly intercept: number;
  readonly value: Uncertain;
  /** For each point, how one draw of it moves the value, times the number of draws. */
  readonly pulls: readonly Uncertain[];
}

/** Noiseless values with less spread than this, or less size, are flat. */
export const FLAT = 0.01;
/** The noisy values must spread this many times as much, in variance, as their shots alone would make them. */
const LEAST_SIGNAL = 4;

const variance = (value: Uncertain): number => Uncertain.stderr(value) ** 2;

/**
 * The least-squares line from noisy to noiseless values, at `target`. Shot noise spreads the noisy values and would
 * flatten the line, so its variance is taken out of theirs. Flat data cannot fix an intercept, and get a ratio.
 */
export function fitTerm(points: readonly Point[], target: Uncertain): TermFit {
  const draws = points.reduce((sum, { count }) => sum + count, 0);
  const shares = points.map(({ count }) => count / draws);
  const mean = (select: (point: Point) => number): number =>
    points.reduce((sum, point, i) => sum + shares[i] * select(point), 0);
  const noisy = points.map((point) => point.noisy);
  const centre = Uncertain.sum(noisy, shares);
  const [x, y] = [centre.value, mean(({ ideal }) => ideal)];
  const noise = Math.max(0, mean((point) => variance(point.noisy)) - variance(centre));
  const spread = mean((point) => (point.noisy.value - x) ** 2) - noise;
  const isFlat = mean(({ ideal }) => (ideal - y) ** 2) < FLAT ** 2;

  /** `levers[i]` is the value's change for each unit of point i's residual, over the point's share. */
  const finish = (fit: TermFit["fit"], slope: number, intercept: number, levers: number[], hats: number[]): TermFit => {
    const pulls = points.map((point, i) => {
      const residual = point.ideal - slope * point.noisy.value - intercept;
      return linearize(levers[i] * residual, [point.noisy], [-levers[i] * slope]);
    });
    const value = linearize(slope * target.value + intercept, [target, ...pulls], [slope, ...shares]);
    // A point draws the fit to itself, so its residual understates the scatter.
    const scaled = pulls.map((pull, i) => ({ ...pull, value: pull.value / Math.sqrt(Math.max(0.01, 1 - hats[i])) }));
    return { fit, slope, intercept, value, pulls: scaled };
  };

  if (!isFlat && spread > Math.max(1e-18, (LEAST_SIGNAL - 1) * noise)) {
    const slope = mean((point) => (point.noisy.value - x) * (point.ideal - y)) / spread;
    const lever = (at: number, i: number): number => 1 + ((at - x) * (noisy[i].value - x)) / spread;
    const levers = points.map((_, i) => lever(target.value, i));
    const hats = noisy.map(({ value }, i) => lever(value, i) / draws);
    return finish("line", slope, y - slope * x, levers, hats);
  }
  const size = mean(({ ideal }) => ideal ** 2);
  if (size >= FLAT ** 2) {
    const survival = Uncertain.sum(
      noisy,
      points.map(({ ideal }, i) => (shares[i] * ideal) / size),
    );
    if (isDivisor(survival)) {
      const levers = points.map(({ ideal }) => (target.value * ideal) / (size * survival.value));
      const hats = points.map(({ ideal }) => ideal ** 2 / (size * draws));
      return finish("ratio", 1 / survival.value, 0, levers, hats);
    }
  }
  return { fit: "none", slope: 1, intercept: 0, value: target, pulls: points.map(() => Uncertain.exact(0)) };
}

/** How far beyond the training data a value may lie. */
const DISTANT = 0.1;

export function isDistant(points: readonly Point[], target: Uncertain): boolean {
  const reach = (point: Point): number => DISTANT + 3 * Math.sqrt(variance(point.noisy) + variance(target));
  return [1, -1].some((side) => points.every((point) => side * (target.value - point.noisy.value) > reach(point)));
}

import type { Curve, FitModel } from "./fits.ts";
import { dot, leastSquares, mix, type Vector } from "./least-squares.ts";

/** The g of a curve a + b·g(u; θ), where u is the scale over the largest scale. */
interface Shape {
  value(u: number, theta: Vector): number;
  /** ∂g/∂θ[k] */
  slope(u: number, theta: Vector, k: number): number;
  /** Values of θ[0] from which to search. */
  readonly starts: Vector;
  /** Whether the curve is smooth from zero noise to the largest scale, if it can fail to be. */
  isSmooth?(theta: Vector): boolean;
}

const exponent = (u: number, theta: Vector): number => theta.reduce((sum, c, k) => sum + c * u ** (k + 1), 0);

/** exp(θ[0]·u + θ[1]·u² + …) */
const DECAY: Shape = {
  value: (u, theta) => Math.exp(exponent(u, theta)),
  slope: (u, theta, k) => u ** (k + 1) * Math.exp(exponent(u, theta)),
  starts: [-16, -8, -4, -2, -1, -0.3, 0.3, 1, 3],
};

/** The same less 1, which a free constant makes up for. It keeps its digits when the decay is slow. */
const FALL: Shape = { ...DECAY, value: (u, theta) => Math.expm1(exponent(u, theta)) };

/** ∛(u + c) up to a factor, with c = cot θ. The straight line, at infinite c, is then the ordinary point θ = 0. */
const CUBE_ROOT: Shape = {
  value: (u, [angle]) => Math.cbrt(Math.cos(angle) + u * Math.sin(angle)) - 1,
  slope: (u, [angle]) =>
    (u * Math.cos(angle) - Math.sin(angle)) / (3 * Math.cbrt(Math.cos(angle) + u * Math.sin(angle)) ** 2),
  starts: [-0.7, -0.4, -0.1, 0.1, 0.5, 0.9, 1.2, 1.4, 1.55],
  isSmooth: ([angle]) => Math.cos(angle) * (Math.cos(angle) + Math.sin(angle)) > 0,
};

/** The best curve of one shape θ. Once θ is fixed, it is linear in the data. */
export interface ShapedCurve {
  readonly theta: Vector;
  readonly curve: Curve;
}

interface Trial extends ShapedCurve {
  readonly columns: readonly Vector[];
  readonly residuals: Vector;
  readonly misfit: number;
  readonly amplitude: number;
}

const MOST_STEPS = 200;
const MOST_HALVINGS = 20;
/** The search ends when a step would move the curve by less than this share of the data. */
const SETTLED = 1e-13;
/** If rounding stops it before then, this is close enough. */
const NEARLY_SETTLED = 1e-9;

/**
 * Weighted least squares by variable projection: a and b are solved for at each θ, and θ takes damped Gauss-Newton
 * steps. Where the model has an asymptote, `values` are measured from it. Undefined if no smooth curve is best.
 */
export function fitShape(
  model: FitModel,
  scales: Vector,
  values: Vector,
  errors: Vector,
  start?: Vector,
): ShapedCurve | undefined {
  const free = model.asymptote === undefined;
  const shape = model.fit === "cube-root" ? CUBE_ROOT : free ? FALL : DECAY;
  const largest = Math.max(...scales);
  const us = scales.map((scale) => scale / largest);
  const length = (vector: Vector): number => Math.hypot(...vector.map((x, i) => x / errors[i]));
  const size = length(values);

  const attempt = (theta: Vector): Trial | undefined => {
    const columns = [us.map((u) => shape.value(u, theta)), ...(free ? [us.map(() => 1)] : [])];
    const inverse = leastSquares(columns, errors);
    if (!inverse) return undefined;
    const coefficients = inverse.map((row) => dot(row, values));
    const residuals = mix(columns, coefficients).map((fitted, i) => values[i] - fitted);
    const curve: Curve = (at) => mix(inverse, [shape.value(at / largest, theta), 1]);
    return { theta, curve, columns, residuals, misfit: length(residuals), amplitude: coefficients[0] };
  };

  const descend = (from: Trial | undefined): Trial | undefined => {
    for (let [best, steps] = [from, 0]; best && steps < MOST_STEPS; steps++) {
      const { theta, columns, residuals, misfit, amplitude } = best;
      if (misfit <= SETTLED * size) return best;
      const jacobian = [...theta.map((_, k) => us.map((u) => amplitude * shape.slope(u, theta, k))), ...columns];
      const step = leastSquares(jacobian, errors)?.map((row) => dot(row, residuals));
      if (!step) return undefined;
      const move = length(mix(jacobian, step));
      if (move <= SETTLED * size) return best;
      let next: Trial | undefined;
      for (let halvings = 0; !next && halvings < MOST_HALVINGS; halvings++) {
        const trial = attempt(theta.map((c, k) => c + step[k] / 2 ** halvings));
        if (trial && trial.misfit <= misfit + Number.EPSILON * size) next = trial;
      }
      if (move <= NEARLY_SETTLED * size && (!next || steps === MOST_STEPS - 1)) return best;
      best = next;
    }
    return undefined;
  };

  const smooth = (found: Trial | undefined): Trial | undefined =>
    found && shape.isSmooth?.(found.theta) !== false ? found : undefined;
  if (start) return smooth(descend(attempt(start)));
  const trials = shape.starts.flatMap((first) => attempt([first]) ?? []).sort((a, b) => a.misfit - b.misfit);
  let found = descend(trials[0]);
  // Each further power starts from the fit without it.
  for (let degree = 2; degree <= (model.degree ?? 1); degree++) {
    const theta = found?.theta ?? trials[0]?.theta ?? [];
    found = descend(attempt(Array.from({ length: degree }, (_, k) => theta[k] ?? 0)));
  }
  return smooth(found);
}

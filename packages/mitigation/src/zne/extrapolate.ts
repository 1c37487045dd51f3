import { checkKeys, InputError, linearize, plural, type Uncertain, warnProcess } from "@mitflow/core";
import { Estimate, isEstimate, ofOneOperator } from "../mitex/estimate.ts";
import {
  type Curve,
  FIT_KEYS,
  type FitModel,
  type FitOptions,
  fitModel,
  fitWeights,
  isNonlinear,
  magnification,
  magnifies,
  polynomialCurve,
  showScales,
  WARN_ABOVE,
} from "./fits.ts";
import { dot, type Vector } from "./least-squares.ts";
import { fitNonlinear, type NonlinearFit } from "./nonlinear.ts";

type Warn = (message: string) => void;

/** Relative to the values, a smaller difference or error is rounding. */
const ROUNDING = 1e-12;
/** The details hold the curve at the ends of this many equal steps, from 0 to the largest scale. */
const CURVE_STEPS = 40;

interface Fitted extends NonlinearFit {
  /** The curve's weights apply to the values less this. */
  readonly level: number;
  readonly fallback?: { readonly fit: string; readonly degree: number; readonly reason: string };
}

/** A point whose shots all agreed claims no error, and would take all the weight. It gets the least of the others'. */
function errorsOf(estimates: readonly Estimate[], rounding: number): number[] {
  const least = Math.min(...estimates.map(({ stderr }) => (stderr > rounding ? stderr : Infinity)));
  return estimates.map(({ stderr }) => Math.max(1, stderr / least));
}

const constantOf = ({ terms }: Estimate): number => terms.find(({ pauli }) => pauli === "I")?.coefficient ?? 0;

function fitCurve(estimates: readonly Estimate[], scales: Vector, model: FitModel, warn: Warn): Fitted {
  const { fit, parameters, asymptote, fallback = "polynomial" } = model;
  const values = estimates.map(({ value }) => value);
  const rounding = ROUNDING * Math.max(1, ...values.map(Math.abs));
  const errors = errorsOf(estimates, rounding);
  const polynomial = (count: number): Fitted => {
    const curve: Curve | undefined = polynomialCurve(scales, errors, count);
    if (!curve) throw new InputError(`the errors at ${showScales(scales)} differ too much to fit; even out the shots`);
    return { curve, drift: [], slopes: curve(0), level: values[0] };
  };
  // Every shape holds the flat line, though flat values do not say which of its curves that is.
  const flat = values.every((value) => Math.abs(value - values[0]) <= rounding);
  if (flat || !isNonlinear(fit)) return polynomial(parameters);

  const level = asymptote === "mixed" ? constantOf(estimates[0]) : (asymptote ?? values[0]);
  const found = fitNonlinear(model, scales, estimates, errors, level);
  if (typeof found !== "string") {
    const norm = magnification(found.slopes);
    if (norm > WARN_ABOVE) warn(`${magnifies(fit, scales, norm)} on these values; use a simpler fit, or lower scales`);
    return { ...found, level };
  }
  const problem = `the ${fit} fit failed, because ${found}`;
  const remedy = `raise the shots, ${fit !== "cube-root" && asymptote === undefined ? 'give an "asymptote", ' : ""}or use another fit`;
  if (fallback === "none") throw new InputError(`${problem}; ${remedy}`);
  const degree = fallback === "linear" ? 1 : parameters - 1;
  warn(`${problem}, so ${degree === 1 ? "a line" : `a polynomial of degree ${degree}`} stands in; ${remedy}`);
  return { ...polynomial(degree + 1), fallback: { fit: fallback, degree, reason: found } };
}

/**
 * Fits the totals of estimates whose scales have passed `fitWeights`. Each term follows a curve of the same shape as
 * the total's, so the terms still add up to it.
 */
export function fitEstimates(estimates: readonly Estimate[], scales: Vector, model: FitModel, warn: Warn): Estimate {
  const { curve, drift, slopes, level, fallback } = fitCurve(estimates, scales, model, warn);
  const weights = curve(0);
  const atZero = (points: readonly Uncertain[], from: number): Uncertain => {
    const values = points.map(({ value }) => value - from);
    const throughShape = drift.map((row) => dot(row, values));
    const inputs = drift.length ? [...points, ...estimates] : points;
    return linearize(from + dot(weights, values), inputs, [...weights, ...throughShape]);
  };

  // What an asymptote has beyond the constant term is shared among the other terms, in the least-squares way.
  const [first] = estimates;
  const squares = first.terms.reduce((sum, term) => sum + (term.pauli === "I" ? 0 : term.coefficient ** 2), 0);
  const share = drift.length && squares > 0 ? (level - constantOf(first)) / squares : 0;
  const terms = first.terms.map(({ pauli, coefficient }, k) => {
    const points = estimates.map((estimate) => estimate.terms[k]);
    return { pauli, coefficient, ...atZero(points, pauli === "I" ? 1 : share * coefficient) };
  });

  const values = estimates.map(({ value }) => value - level);
  const detail = {
    stage: "zne",
    fit: model.fit,
    ...(model.degree !== undefined && { degree: model.degree }),
    ...(model.asymptote !== undefined && {
      asymptote: model.asymptote === "mixed" ? constantOf(first) : model.asymptote,
    }),
    ...(fallback && { fallback }),
    points: estimates.map(({ value, stderr }, i) => ({ scale: scales[i], value, stderr, weight: slopes[i] })),
    curve: Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
      const scale = (Math.max(...scales) * step) / CURVE_STEPS;
      return { scale, value: level + dot(curve(scale), values) };
    }),
  };
  return Estimate.from(atZero(estimates, level), {
    terms,
    details: [detail, ...estimates.flatMap(({ details }) => details)],
  });
}

/** The estimate at zero noise, from estimates of one operator at these noise scales. */
export function extrapolate(
  estimates: readonly Estimate[],
  scales: readonly number[],
  options: FitOptions & { readonly warn?: Warn } = {},
): Estimate {
  checkKeys(options, [...FIT_KEYS, "warn"], "extrapolate");
  const { warn = warnProcess } = options;
  if (estimates.length !== scales.length) {
    throw new InputError(
      `${plural(estimates.length, "estimate")} got ${plural(scales.length, "scale")}; give one for each`,
    );
  }
  const bad = scales.findIndex((scale) => !(scale > 0 && Number.isFinite(scale)));
  if (bad >= 0) throw new InputError(`a noise scale is ${scales[bad]}; give finite numbers above 0`);
  const model = fitModel(options, new Set(scales).size);
  fitWeights(scales, model, warn);
  if (!estimates.every(isEstimate)) {
    throw new InputError("these are not all estimates; get them from expectation, or make them with Estimate.from");
  }
  if (!ofOneOperator(estimates)) {
    throw new InputError("the estimates are of different operators; extrapolate estimates of one");
  }
  return fitEstimates(estimates, scales, model, warn);
}

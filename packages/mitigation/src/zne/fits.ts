import { checkChoice, checkWhole, InputError, plural } from "@mitflow/core";
import { leastSquares, mix, type Vector } from "./least-squares.ts";

export const FITS = ["richardson", "linear", "polynomial", "exponential", "poly-exponential", "cube-root"] as const;
export const FALLBACKS = ["polynomial", "linear", "none"] as const;

export type Fit = (typeof FITS)[number];

export interface FitOptions {
  /** `richardson` by default. */
  readonly fit?: Fit;
  /** Of a `polynomial` fit, or of the exponent of a `poly-exponential` one. 2 by default, or 1 if the scales are few. */
  readonly degree?: number;
  /** The value that an exponential fit tends to; `mixed` is that of the fully mixed state. It is fitted by default. */
  readonly asymptote?: number | "mixed";
  /** What stands in for a nonlinear fit that fails. By default, the polynomial with as many parameters. */
  readonly fallback?: (typeof FALLBACKS)[number];
}

export const FIT_KEYS = ["fit", "degree", "asymptote", "fallback"] as const;

/** A fit with every choice made. */
export interface FitModel extends FitOptions {
  readonly fit: Fit;
  /** How many numbers it fits, and so how many different scales it needs. */
  readonly parameters: number;
}

/** For each option, the fits that have it. */
const OWNERS: Readonly<Record<"degree" | "asymptote" | "fallback", readonly Fit[]>> = {
  degree: ["polynomial", "poly-exponential"],
  asymptote: ["exponential", "poly-exponential"],
  fallback: ["exponential", "poly-exponential", "cube-root"],
};

export const isNonlinear = (fit: Fit): boolean => OWNERS.fallback.includes(fit);

const MOST_SCALES = 100;

/** Checks the options, and fills in those that depend on how many different scales there are. */
export function fitModel(options: FitOptions, scales: number): FitModel {
  const { fit = "richardson", asymptote, fallback } = options;
  checkChoice(fit, FITS, "fit");
  for (const [key, fits] of Object.entries(OWNERS)) {
    if (options[key as keyof FitOptions] === undefined || fits.includes(fit)) continue;
    throw new InputError(`the ${fit} fit has no "${key}"; remove it, or use one of the fits ${fits.join(", ")}`);
  }
  if (options.degree !== undefined) checkWhole(options.degree, "degree", 1, MOST_SCALES - 2);
  if (fallback !== undefined) checkChoice(fallback, FALLBACKS, "fallback");
  if (asymptote !== undefined && asymptote !== "mixed" && !Number.isFinite(asymptote)) {
    throw new InputError(`"asymptote" is ${asymptote}, but must be a finite number, or mixed`);
  }
  const others = isNonlinear(fit) && asymptote === undefined ? 2 : 1;
  const degree = OWNERS.degree.includes(fit) ? (options.degree ?? (scales - others >= 2 ? 2 : 1)) : undefined;
  return { fit, degree, asymptote, fallback, parameters: fit === "richardson" ? scales : others + (degree ?? 1) };
}

/** For any scale, the weights that take the values at the fitted scales to the curve's value there. */
export type Curve = (scale: number) => number[];

/** The best polynomial with this many coefficients. Undefined if the scales are too close to determine it. */
export function polynomialCurve(scales: Vector, errors: Vector, parameters: number): Curve | undefined {
  if (parameters === scales.length) {
    // It goes through every point, so Lagrange's form gives it.
    return (at) =>
      scales.map((own, i) =>
        scales.reduce((weight, other, j) => (i === j ? weight : (weight * (other - at)) / (other - own)), 1),
      );
  }
  const [least, most] = [Math.min(...scales), Math.max(...scales)];
  const powers = (scale: number): number[] =>
    Array.from({ length: parameters }, (_, k) => ((2 * scale - least - most) / (most - least)) ** k);
  const rows = scales.map(powers);
  const inverse = leastSquares(
    rows[0].map((_, k) => rows.map((row) => row[k])),
    errors,
  );
  return inverse && ((at) => mix(inverse, powers(at)));
}

/** The sum of the weights' sizes is the most by which a fit can magnify an error in its data. */
export const magnification = (weights: Vector): number => weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
export const WARN_ABOVE = 100;
export const REFUSE_ABOVE = 1e6;

export const showScales = (scales: Vector): string =>
  `[${scales.map((scale) => Number(scale.toPrecision(4))).join(", ")}]`;

export const magnifies = (fit: Fit, scales: Vector, norm: number): string =>
  `the ${fit} fit at the scales ${showScales(scales)} magnifies errors up to ${norm.toPrecision(3)} times`;

/**
 * The weight of each scale in the value at zero noise, when all have equal errors. Under weak noise a nonlinear fit
 * tends to the polynomial with as many parameters, so it gets that one's weights. Refuses scales that the fit cannot
 * use, and warns of those that it uses badly.
 */
export function fitWeights(scales: Vector, model: FitModel, warn: (message: string) => void = () => {}): number[] {
  const { fit, parameters, degree = 1 } = model;
  if (scales.length > MOST_SCALES) {
    throw new InputError(`there are ${plural(scales.length, "scale")}; use at most ${MOST_SCALES}`);
  }
  const distinct = new Set(scales).size;
  const shown = showScales(scales);
  if (distinct < 2) {
    throw new InputError(
      `the scales ${shown} give nothing to extrapolate; use two or more that differ, as in [1, 3, 5]`,
    );
  }
  if (fit === "richardson" && distinct < scales.length) {
    throw new InputError(`a Richardson fit cannot use the scales ${shown}; list each scale once`);
  }
  if (distinct < parameters) {
    const free = OWNERS.asymptote.includes(fit) && model.asymptote === undefined;
    const otherwise = `${degree > 1 ? ', or lower "degree"' : ""}${free ? ', or give an "asymptote"' : ""}`;
    throw new InputError(
      `the ${fit} fit has ${parameters} parameters, which the scales ${shown} cannot fix; add scales${otherwise}`,
    );
  }
  const equal = scales.map(() => 1);
  const weights = polynomialCurve(scales, equal, parameters)?.(0);
  const norm = weights ? magnification(weights) : Infinity;
  const complaint = `${magnifies(fit, scales, norm)}; use fewer scales, spread further apart`;
  if (!(weights && norm <= REFUSE_ABOVE)) throw new InputError(complaint);
  if (norm > WARN_ABOVE) warn(complaint);
  return weights;
}

import { InputError } from "@mitflow/core";

export const FITS = ["richardson", "linear"] as const;

export type Fit = (typeof FITS)[number];

/** Each fit's value at zero noise is a weighted sum of the values at the scales. */
const WEIGHTS: Readonly<Record<Fit, (scales: readonly number[]) => number[]>> = {
  /** The polynomial through every point, in Lagrange's form. */
  richardson: (scales) =>
    scales.map((own, i) =>
      scales.reduce((weight, other, j) => (i === j ? weight : (weight * other) / (other - own)), 1),
    ),
  /** The least-squares line. */
  linear(scales) {
    const mean = scales.reduce((a, b) => a + b) / scales.length;
    const spread = scales.reduce((sum, scale) => sum + (scale - mean) ** 2, 0);
    return scales.map((scale) => 1 / scales.length - (mean * (scale - mean)) / spread);
  },
};

/** The sum of the weights' sizes is the most by which a fit can magnify an error in its data. */
const WARN_ABOVE = 100;
const REFUSE_ABOVE = 1e6;

const show = (scales: readonly number[]): string =>
  `[${scales.map((scale) => Number(scale.toPrecision(4))).join(", ")}]`;

/** Refuses scales that the fit cannot use, and warns of those that it uses badly. */
export function fitWeights(scales: readonly number[], fit: Fit, warn: (message: string) => void = () => {}): number[] {
  const distinct = new Set(scales).size;
  if (distinct < 2) {
    throw new InputError(
      `the scales ${show(scales)} give nothing to extrapolate; use two or more that differ, as in [1, 3, 5]`,
    );
  }
  if (fit === "richardson" && distinct < scales.length) {
    throw new InputError(`a Richardson fit cannot use the scales ${show(scales)}; list each scale once`);
  }
  const weights = WEIGHTS[fit](scales);
  const norm = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  const complaint =
    `a ${fit} fit at the scales ${show(scales)} magnifies errors up to ${norm.toPrecision(3)} times; ` +
    "use fewer scales, spread further apart";
  if (!(norm <= REFUSE_ABOVE)) throw new InputError(complaint);
  if (norm > WARN_ABOVE) warn(complaint);
  return weights;
}

import { InputError, plural, Uncertain } from "@mitflow/core";
import { Estimate } from "../mitex/estimate.ts";
import { type Fit, fitWeights } from "./fits.ts";

/** The estimate at zero noise, from estimates of one operator at these noise scales. */
export function extrapolate(
  estimates: readonly Estimate[],
  scales: readonly number[],
  fit: Fit,
  warn?: (message: string) => void,
): Estimate {
  if (estimates.length !== scales.length) {
    throw new InputError(
      `${plural(estimates.length, "estimate")} got ${plural(scales.length, "scale")}; give one for each`,
    );
  }
  const weights = fitWeights(scales, fit, warn);
  const [first] = estimates;
  const signature = ({ terms }: Estimate): string =>
    terms.map(({ pauli, coefficient }) => `${coefficient} ${pauli}`).join();
  if (estimates.some((estimate) => signature(estimate) !== signature(first))) {
    throw new InputError("the estimates are of different operators; extrapolate estimates of one");
  }
  const terms = first.terms.map(({ pauli, coefficient }, k) => {
    const values = estimates.map((estimate) => estimate.terms[k]);
    return { pauli, coefficient, ...Uncertain.sum(values, weights) };
  });
  const points = estimates.map(({ value, stderr }, i) => ({ scale: scales[i], value, stderr, weight: weights[i] }));
  return Estimate.from(Uncertain.sum(estimates, weights), {
    terms,
    details: [{ stage: "zne", fit, points }, ...estimates.flatMap(({ details }) => details)],
  });
}

import type { Distribution, DistributionOrigin } from "./distribution-data.ts";
import { linearize, type Origin, type Uncertain } from "./uncertain.ts";

const ONE = "1".charCodeAt(0);

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** What some bits of each outcome read, as a number whose most significant bit is the first of them. */
export function readingsOf(outcomes: readonly string[], bits: readonly number[]): Int32Array {
  const readings = new Int32Array(outcomes.length);
  for (const bit of bits) {
    for (let i = 0; i < readings.length; i++)
      readings[i] = 2 * readings[i] + Number(outcomes[i].charCodeAt(bit) === ONE);
  }
  return readings;
}

/** How some batches shake a number that changes by `slopes[i] - centre` for each unit added to entry i. */
export function shakeBy(
  origins: Readonly<Record<string, DistributionOrigin>>,
  slopes: Float64Array,
  centre = 0,
): Record<string, Origin> {
  const shaken: Record<string, Origin> = {};
  for (const id in origins) {
    const { circuits, shots, fluctuations, outcome, fluctuation, amount } = origins[id];
    const deviations = new Float64Array(fluctuations);
    for (let j = 0; j < amount.length; j++) deviations[fluctuation[j]] += amount[j] * (slopes[outcome[j]] - centre);
    shaken[id] = { circuits, shots, deviations };
  }
  return shaken;
}

/** Σ weights[i]·scores[i], before any correction. */
export function weightedMean({ weights, origins }: Distribution, scores: Float64Array): Uncertain {
  const value = dot(weights, scores);
  return { value, origins: shakeBy(origins, scores, value) };
}

/** The number `value`, which is shaken by as much as all of `parts` together. */
export const withErrorsOf = (value: number, parts: readonly Uncertain[]): Uncertain =>
  linearize(value, parts, new Float64Array(parts.length).fill(1));

export function paritySigns(outcomes: readonly string[], bits: readonly number[]): Float64Array {
  const signs = new Float64Array(outcomes.length).fill(1);
  for (const bit of bits) {
    for (let i = 0; i < signs.length; i++) if (outcomes[i].charCodeAt(bit) === ONE) signs[i] = -signs[i];
  }
  return signs;
}

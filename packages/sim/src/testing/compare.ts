import type { Part } from "../program/program.ts";
import { listOutcomes } from "../results/bitstrings.ts";
import type { HistogramData } from "../results/histogram.ts";

type Weights = Readonly<Record<string, number>>;

export function largestDifference(a: Weights, b: Weights): number {
  return Object.keys({ ...a, ...b }).reduce((most, key) => Math.max(most, Math.abs((a[key] ?? 0) - (b[key] ?? 0))), 0);
}

/**
 * How far counts stray from probabilities, in standard deviations at the worst outcome. It is the root of the binomial
 * deviance, which stays valid for rare outcomes: by Chernoff's bound, one passes z with a chance below 2·exp(-z²/2).
 */
export function largestDeviation(counts: Weights, probabilities: Weights): number {
  const shots = Object.values(counts).reduce((a, b) => a + b, 0);
  const term = (seen: number, expected: number): number =>
    seen > 0 ? seen * Math.log(seen / Math.max(expected, 1e-12)) : 0;
  return Object.keys({ ...counts, ...probabilities }).reduce((most, key) => {
    const [seen, expected] = [counts[key] ?? 0, shots * (probabilities[key] ?? 0)];
    return Math.max(most, Math.sqrt(2 * Math.max(0, term(seen, expected) + term(shots - seen, shots - expected))));
  }, 0);
}

export function histogramToRecord(data: HistogramData): Weights {
  const { outcomes, weights } = listOutcomes(data);
  return Object.fromEntries(outcomes.map((outcome, i) => [outcome, weights[i]]));
}

/** Some methods apply the readout errors of final measurements and some leave them, so comparisons go without. */
export const withoutFinalReadout = (part: Part): Part => ({
  ...part,
  finals: part.finals.map(({ qubit, bit }) => ({ qubit, bit })),
});

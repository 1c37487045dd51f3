import type { BackendResult, Detail, Shots } from "@mitflow/core";
import { Histogram, type HistogramData, histogramToRecord } from "@mitflow/sim";

/** Pools the batches of one experiment. */
export function toResult(batches: readonly HistogramData[], shots: Shots, details: readonly Detail[]): BackendResult {
  let [merged] = batches;
  if (batches.length > 1) {
    const sum = new Histogram(merged.bits);
    for (const batch of batches) sum.addAll(batch);
    merged = sum;
  }
  const weights = histogramToRecord(merged);
  return shots === "exact" ? { probabilities: weights, details } : { counts: weights, details };
}

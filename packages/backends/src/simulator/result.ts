import { type BackendResult, type Detail, resultFromTally, type Shots } from "@mitflow/core";
import { type BatchResult, type EngineName, FidelityTally, Histogram, listOutcomes } from "@mitflow/sim";

/** Adds up batches, and averages their fidelities by their shots. */
export function poolBatches(batches: readonly BatchResult[]): BatchResult {
  if (batches.length === 1) return batches[0];
  const sum = new Histogram(batches[0].bits);
  const tally = new FidelityTally();
  for (const batch of batches) {
    sum.addAll(batch);
    if (batch.report)
      tally.add(
        0,
        batch.report,
        batch.weights.reduce((a, b) => a + b, 0),
      );
  }
  const { bits, size, keys, weights } = sum;
  return { bits, size, keys, weights, report: tally.report() };
}

/** One object for each set of engines, so that an estimate over many circuits lists it once. */
const plainDetails = new Map<string, readonly Detail[]>();

/** The result of one experiment. It warns if the state was truncated. */
export function toResult(
  batches: readonly BatchResult[],
  { shots, engines }: { readonly shots: Shots; readonly engines: readonly EngineName[] },
  warn: (message: string) => void,
): BackendResult {
  const pooled = poolBatches(batches);
  const { report } = pooled;
  const plain = plainDetails.get(String(engines)) ?? [Object.freeze({ stage: "simulator", engines })];
  plainDetails.set(String(engines), plain);
  const details = report ? [{ ...plain[0], ...report }] : plain;
  if (report && report.fidelity < 1) {
    const { fidelity, bondDimension } = report;
    const kept = fidelity < 0.99 ? fidelity.toPrecision(2) : `1 - ${(1 - fidelity).toExponential(0)}`;
    warn(
      `the state was truncated to bond dimension ${bondDimension}, with an estimated fidelity of ${kept}, ` +
        'which no error bar covers; raise "bondDimension" until the results stop changing',
    );
  }
  const { outcomes, weights } = listOutcomes(pooled);
  return resultFromTally({ exact: shots === "exact", outcomes, weights }, details);
}

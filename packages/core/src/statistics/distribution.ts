import { randomUUID } from "node:crypto";
import type { Counts, Probabilities } from "../execution/backend.ts";
import type { Cost } from "../graph/task.ts";
import { allOrigins } from "./correction/correction.ts";
import { type Distribution as Data, distributionFromResult } from "./distribution-data.ts";
import { mapDistribution, selectOutcomes } from "./map-distribution.ts";
import { meanParity } from "./parity.ts";
import { averageDistributions, mergeDistributions } from "./pool-distributions.ts";
import { quasiProbabilities, trueProbabilities } from "./probabilities.ts";
import { totalCost } from "./uncertain.ts";

export type Distribution = Data;

export const Distribution = {
  /** From one run of one circuit, taken to be independent of every other. */
  fromCounts: (counts: Counts): Distribution => distributionFromResult({ counts }, randomUUID()),
  /** The unbiased weights, which may be negative after mitigation. */
  quasiProbabilities: (distribution: Distribution): Probabilities => quasiProbabilities(distribution),
  /** The nearest true distribution. */
  probabilities: (distribution: Distribution): Probabilities => trueProbabilities(distribution),
  parity: meanParity,
  map: mapDistribution,
  select: selectOutcomes,
  merge: mergeDistributions,
  average: averageDistributions,
  cost: (distribution: Distribution): Cost => totalCost(allOrigins(distribution)),
};

import { zeros } from "../algebra/slab.ts";
import { InputError } from "../errors/errors.ts";
import type { BackendResult, Counts, Detail } from "../execution/backend.ts";
import type { Cost } from "../graph/task.ts";
import type { Correction } from "./correction/correction.ts";
import { tallyOf } from "./tally.ts";

/**
 * How one batch of shots shakes a distribution. Its fluctuation `fluctuation[j]` adds `amount[j]` to the weight of
 * outcome `outcome[j]`, after which the weights are scaled back to a sum of 1.
 */
export interface DistributionOrigin extends Cost {
  readonly fluctuations: number;
  readonly outcome: Int32Array;
  readonly fluctuation: Int32Array;
  readonly amount: Float64Array;
}

/** A distribution over bitstrings, with its errors and its cost. Read it through the functions of the same name. */
export interface Distribution {
  readonly bits: number;
  readonly outcomes: readonly string[];
  /** They add up to 1, and may be negative after mitigation. */
  readonly weights: Float64Array;
  readonly origins: Readonly<Record<string, DistributionOrigin>>;
  /** Readout errors still to be undone. The functions that read a distribution apply it. */
  readonly correction?: Correction;
  /** What the device returned, before any mitigation. Absent when exact. */
  readonly counts?: Counts;
  readonly details: readonly Detail[];
}

/**
 * Up to this many outcomes each get a fluctuation of their own, and errors are exact to first order. More share them
 * with pseudo-random signs (a count sketch), which leaves a variance unbiased and a standard error good to about 3%.
 */
const MOST_FLUCTUATIONS = 512;

function sketchSign(index: number): number {
  let hash = Math.imul(index ^ (index >>> 16), 0x45d9f3b);
  hash = Math.imul(hash ^ (hash >>> 16), 0x45d9f3b);
  return (hash ^ (hash >>> 16)) & 1 ? -1 : 1;
}

/** `origin` names the batch of shots, and must differ between independent batches. */
export function distributionFromResult(result: BackendResult, origin: string): Distribution {
  const { exact, outcomes, weights: given } = tallyOf(result);
  let total = 0;
  for (let i = 0; i < given.length; i++) total += given[i];
  if (total === 0) throw new InputError("a result has no shots in it; give at least one count above 0");
  const weights = zeros(Float64Array, outcomes.length);
  for (let i = 0; i < weights.length; i++) weights[i] = given[i] / total;

  // Counts are as good as independent Poisson numbers, given that the weights are scaled back afterwards.
  const size = exact ? 0 : outcomes.length;
  const [outcome, amount] = [zeros(Int32Array, size), zeros(Float64Array, size)];
  for (let i = 0; i < size; i++) {
    outcome[i] = i;
    amount[i] = sketchSign(i) * Math.sqrt(weights[i] / total);
  }
  const fluctuation = size > MOST_FLUCTUATIONS ? outcome.map((i) => i % MOST_FLUCTUATIONS) : outcome;
  const fluctuations = Math.min(size, MOST_FLUCTUATIONS);
  const origins = { [origin]: { circuits: 1, shots: exact ? 0 : total, fluctuations, outcome, fluctuation, amount } };
  const [bits, details] = [outcomes[0].length, result.details ?? []];
  if (!("counts" in result)) return { bits, outcomes, weights, origins, details };
  return {
    bits,
    outcomes,
    weights,
    origins,
    details,
    get counts() {
      return result.counts;
    },
  };
}

export function isDistribution(value: unknown): value is Distribution {
  const { outcomes, weights } = (value ?? {}) as Partial<Distribution>;
  return Array.isArray(outcomes) && weights instanceof Float64Array;
}

import { InputError } from "../errors/errors.ts";
import type { BackendResult, Counts, Detail } from "../execution/backend.ts";
import type { Cost } from "../graph/task.ts";
import type { Uncertain } from "./uncertain.ts";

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

/** A bit's measured readout error: `p0` is the chance that 0 reads as 1, and `p1` that 1 reads as 0. */
export interface BitCalibration {
  readonly p0: Uncertain;
  readonly p1: Uncertain;
}

/** A distribution over bitstrings, with its errors and its cost. Read it through the functions of the same name. */
export interface Distribution {
  readonly bits: number;
  readonly outcomes: readonly string[];
  /** They add up to 1, and may be negative after mitigation. */
  readonly weights: Float64Array;
  readonly origins: Readonly<Record<string, DistributionOrigin>>;
  /**
   * Readout errors still to be undone, by bit. Undoing them spreads weight over all 2^bits strings, so it waits: a
   * parity needs only the strings that were seen.
   */
  readonly correction?: readonly (BitCalibration | undefined)[];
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
  const counts = "counts" in result ? result.counts : undefined;
  const entries = "counts" in result ? result.counts : result.probabilities;
  const outcomes = Object.keys(entries).sort();
  const bits = outcomes[0]?.length ?? 0;
  const weights = new Float64Array(outcomes.length);
  let total = 0;
  outcomes.forEach((outcome, i) => {
    weights[i] = entries[outcome];
    total += weights[i];
    if (outcome.length !== bits || !/^[01]*$/.test(outcome) || !(weights[i] >= 0 && Number.isFinite(weights[i]))) {
      throw new InputError(
        `"${outcome}": ${entries[outcome]} is not a count; use bitstrings of one length, and numbers`,
      );
    }
  });
  if (total === 0) throw new InputError("a result has no shots in it; give at least one count above 0");
  for (let i = 0; i < weights.length; i++) weights[i] /= total;

  // Counts are as good as independent Poisson numbers, given that the weights are scaled back afterwards.
  const size = counts ? outcomes.length : 0;
  const [outcome, fluctuation, amount] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  for (let i = 0; i < size; i++) {
    outcome[i] = i;
    fluctuation[i] = i % MOST_FLUCTUATIONS;
    amount[i] = sketchSign(i) * Math.sqrt(weights[i] / total);
  }
  const fluctuations = Math.min(size, MOST_FLUCTUATIONS);
  const origins = { [origin]: { circuits: 1, shots: counts ? total : 0, fluctuations, outcome, fluctuation, amount } };
  return { bits, outcomes, weights, origins, ...(counts && { counts }), details: result.details ?? [] };
}

/** The calibration's numbers that a distribution still has to apply. */
export function correctionInputs({ correction = [] }: Distribution): Uncertain[] {
  return correction.flatMap((bit) => (bit ? [bit.p0, bit.p1] : []));
}

/** Every batch of shots behind a distribution, calibration included. */
export function allOrigins(distribution: Distribution): Record<string, Cost> {
  return Object.assign({}, ...correctionInputs(distribution).map(({ origins }) => origins), distribution.origins);
}

export function isDistribution(value: unknown): value is Distribution {
  const { outcomes, weights } = (value ?? {}) as Partial<Distribution>;
  return Array.isArray(outcomes) && weights instanceof Float64Array;
}

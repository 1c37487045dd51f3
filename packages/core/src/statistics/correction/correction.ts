import type { Distribution, DistributionOrigin } from "../distribution-data.ts";
import type { Uncertain } from "../uncertain.ts";
import type { Confusion } from "./confusion.ts";

/** Some bits that are misread together, and independently of all others. The first is the most significant. */
export interface Block {
  readonly bits: readonly number[];
  readonly confusion: Confusion;
  readonly inverse: Float64Array;
}

/** Bits that were read at once, and the bit of the reference that the same qubit gave. */
export interface Round {
  readonly bits: readonly number[];
  readonly positions: readonly number[];
}

/**
 * Work that a distribution still owes. Doing it for every fluctuation would cost as many solutions as there are
 * fluctuations, and may spread weight over all 2^bits strings. So it waits until a mean is asked for, whose slopes take
 * one pass backwards.
 */
export type Correction =
  | { readonly method: "inverse"; readonly blocks: readonly Block[] }
  | { readonly method: "bayesian"; readonly blocks: readonly Block[]; readonly iterations?: number }
  /** Each block is one bit. */
  | { readonly method: "sparse"; readonly blocks: readonly Block[]; readonly distance: number }
  /** `reference` is the distribution of the flips that twirled readout adds to any state. */
  | { readonly method: "twirled"; readonly reference: Distribution; readonly rounds: readonly Round[] }
  /**
   * The weights are final, and only their errors wait. Outcome i of the corrected `source` became outcome `targets[i]`,
   * or was discarded if that is -1.
   */
  | { readonly method: "selected"; readonly source: Distribution; readonly targets: Int32Array; readonly kept: number };

export type CorrectionBy<Method> = Extract<Correction, { method: Method }>;

/** A distribution's corrected weights. */
export interface Unfolding {
  readonly weights: Float64Array;
  outcome(index: number): string;
  /** Σ weights[i]·scores[i], with the errors of the shots and of the calibration. */
  mean(scores: Float64Array): Uncertain;
}

/** Every batch of shots behind a distribution, calibration included. */
export function allOrigins({ origins, correction }: Distribution): Record<string, DistributionOrigin> {
  if (!correction) return origins;
  const others =
    "blocks" in correction
      ? correction.blocks.map(({ confusion }) => confusion.origins)
      : [allOrigins("source" in correction ? correction.source : correction.reference)];
  return Object.assign({}, ...others, origins);
}

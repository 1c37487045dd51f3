import { InputError } from "../../errors/errors.ts";
import { formatCount } from "../../errors/wording.ts";
import type { Distribution, DistributionOrigin } from "../distribution-data.ts";
import { dot, weightedMean } from "../weighted-mean.ts";
import { unfoldBayesian } from "./bayesian.ts";
import { allOrigins, type Correction, type CorrectionBy, type Unfolding } from "./correction.ts";
import { invertReadout } from "./inverse.ts";
import { type SparseReport, type SparseUnfolding, unfoldSparse } from "./sparse.ts";
import { unfoldTwirled } from "./twirled.ts";

/** Corrected weights this small are rounding errors. */
const ROUNDING = 1e-15;
/** Of a correction that is written out: one for each outcome and fluctuation. */
const MOST_DEVIATIONS = 2 ** 25;

function unfoldSelected({ weights, outcomes }: Distribution, selection: CorrectionBy<"selected">): Unfolding {
  const { source, targets, kept } = selection;
  const whole = unfold(source);
  return {
    weights,
    outcome: (index) => outcomes[index],
    mean(scores) {
      const value = dot(weights, scores);
      const slopes = whole.weights.map((_, i) => (targets[i] < 0 ? 0 : (scores[targets[i]] - value) / kept));
      return { value, origins: whole.mean(slopes).origins };
    },
  };
}

function unfoldBy(distribution: Distribution, correction: Correction): Unfolding {
  switch (correction.method) {
    case "inverse":
      return invertReadout(distribution, correction.blocks);
    case "bayesian":
      return unfoldBayesian(distribution, correction);
    case "sparse":
      return unfoldSparse(distribution, correction);
    case "twirled":
      return unfoldTwirled(distribution, correction);
    case "selected":
      return unfoldSelected(distribution, correction);
  }
}

/** The terms of one distribution are read in a row, and an unfolding can be large, so only the latest is kept. */
let latest = new WeakMap<Float64Array, { readonly correction: Correction; readonly unfolding: Unfolding }>();

export function unfold(distribution: Distribution): Unfolding {
  const { outcomes, weights, correction } = distribution;
  if (!correction) {
    return { weights, outcome: (index) => outcomes[index], mean: (scores) => weightedMean(distribution, scores) };
  }
  const known = latest.get(weights);
  if (known?.correction === correction) return known.unfolding;
  const unfolding = unfoldBy(distribution, correction);
  latest = new WeakMap([[weights, { correction, unfolding }]]);
  return unfolding;
}

export const describeSparse = (
  distribution: Distribution & { readonly correction: CorrectionBy<"sparse"> },
): SparseReport => (unfold(distribution) as SparseUnfolding).report();

/** The indices of the corrected weights that are worth listing. */
export function listedIndices({ correction }: Distribution, { weights }: Unfolding): number[] {
  const indices: number[] = [];
  for (let i = 0; i < weights.length; i++) if (!correction || Math.abs(weights[i]) > ROUNDING) indices.push(i);
  return indices;
}

/** The same distribution with no correction pending. */
export function applyCorrection(distribution: Distribution): Distribution {
  if (!distribution.correction) return distribution;
  const unfolding = unfold(distribution);
  const indices = listedIndices(distribution, unfolding);
  const heads = Object.entries(allOrigins(distribution));
  const deviations = indices.length * heads.reduce((sum, [, { fluctuations }]) => sum + fluctuations, 0);
  if (deviations > MOST_DEVIATIONS) {
    throw new InputError(
      `the errors of ${formatCount(indices.length)} corrected outcomes are too many to hand to another technique; ` +
        "measure fewer bits, or correct the readout once and list it first",
    );
  }
  const origins: Record<string, DistributionOrigin> = {};
  for (const [id, { circuits, shots, fluctuations }] of heads) {
    const entries = new Int32Array(indices.length * fluctuations);
    const outcome = entries.map((_, j) => Math.floor(j / fluctuations));
    const fluctuation = entries.map((_, j) => j % fluctuations);
    origins[id] = { circuits, shots, fluctuations, outcome, fluctuation, amount: new Float64Array(entries.length) };
  }
  const scores = new Float64Array(unfolding.weights.length);
  for (const [position, index] of deviations ? indices.entries() : []) {
    scores[index] = 1;
    for (const [id, { deviations: own }] of Object.entries(unfolding.mean(scores).origins)) {
      origins[id].amount.set(own, position * own.length);
    }
    scores[index] = 0;
  }
  const { bits, counts, details } = distribution;
  const weights = Float64Array.from(indices, (index) => unfolding.weights[index]);
  return { bits, outcomes: indices.map(unfolding.outcome), weights, origins, ...(counts && { counts }), details };
}

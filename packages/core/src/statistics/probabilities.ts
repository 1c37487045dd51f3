import type { Probabilities } from "../execution/backend.ts";
import { listedIndices, unfold } from "./correction/unfold.ts";
import type { Distribution } from "./distribution-data.ts";

/** The weights by outcome, with any pending correction applied. */
export function quasiProbabilities(distribution: Distribution): Probabilities {
  const unfolding = unfold(distribution);
  const result: Record<string, number> = {};
  for (const i of listedIndices(distribution, unfolding)) result[unfolding.outcome(i)] = unfolding.weights[i];
  return result;
}

/** What to take from every weight, so that those which stay above 0 have the sum of them all. */
function levelOf(weights: Float64Array): number {
  let [level, above] = [0, weights.length + 1];
  for (;;) {
    let [count, below] = [0, 0];
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] > level) count++;
      else below += weights[i];
    }
    if (count >= above || count === 0) return level;
    [level, above] = [Math.max(level, -below / count), count];
  }
}

/**
 * The true distribution nearest in Euclidean distance: every weight drops by one amount, and stops at 0
 * (Smolin, Gambetta and Smith, Phys. Rev. Lett. 108, 070502).
 */
export function nearestProbabilities(quasi: Probabilities): Probabilities {
  const level = levelOf(Float64Array.from(Object.values(quasi)));
  if (level === 0) return quasi;
  const kept = Object.entries(quasi).filter(([, weight]) => weight > level);
  return Object.fromEntries(kept.map(([outcome, weight]) => [outcome, weight - level]));
}

/** The same for a distribution, which names only the outcomes that stay. */
export function trueProbabilities(distribution: Distribution): Probabilities {
  const unfolding = unfold(distribution);
  const { weights, outcome } = unfolding;
  const level = levelOf(weights);
  const result: Record<string, number> = {};
  for (const i of listedIndices(distribution, unfolding)) {
    if (weights[i] > level || level === 0) result[outcome(i)] = weights[i] - level;
  }
  return result;
}

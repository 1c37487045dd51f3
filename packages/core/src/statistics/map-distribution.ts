import { InputError } from "../errors/errors.ts";
import type { Probabilities } from "../execution/backend.ts";
import { allOrigins, correctionInputs, type Distribution } from "./distribution-data.ts";
import { DistributionDraft } from "./distribution-draft.ts";
import { quasiProbabilities } from "./probabilities.ts";
import { DERIVATIVE_STEP } from "./uncertain.ts";

function normalize(weights: Probabilities): Probabilities {
  const total = Object.values(weights).reduce((a, b) => a + b, 0);
  if (!(total > 0 && Number.isFinite(total))) {
    throw new InputError(`the new weights add up to ${total}; return finite weights with a sum above 0`);
  }
  return Object.fromEntries(Object.entries(weights).map(([outcome, weight]) => [outcome, weight / total]));
}

/** The quasi-probabilities after a small step along one fluctuation of one batch. */
function shaken(distribution: Distribution, id: string, k: number): Probabilities {
  const weights = distribution.weights.slice();
  const { outcome, fluctuation, amount = [] } = distribution.origins[id] ?? {};
  for (let j = 0; j < amount.length; j++) if (fluctuation[j] === k) weights[outcome[j]] += DERIVATIVE_STEP * amount[j];
  return normalize(
    quasiProbabilities(
      { ...distribution, weights },
      ({ value, origins }) => value + DERIVATIVE_STEP * (origins[id]?.deviations[k] ?? 0),
    ),
  );
}

/** Applies any smooth function to the quasi-probabilities, and scales its result to a sum of 1. Errors follow. */
export function mapDistribution(
  distribution: Distribution,
  compute: (quasi: Probabilities) => Probabilities,
): Distribution {
  const draft = new DistributionDraft();
  const centre = normalize(compute(quasiProbabilities(distribution)));
  for (const outcome in centre) draft.addWeight(outcome, centre[outcome]);
  const calibration = correctionInputs(distribution);
  for (const [id, { circuits, shots }] of Object.entries(allOrigins(distribution))) {
    const fluctuations =
      distribution.origins[id]?.fluctuations ??
      calibration.find(({ origins }) => id in origins)?.origins[id].deviations.length;
    const rows = draft.rows(id, { circuits, shots, fluctuations });
    for (let k = 0; k < fluctuations; k++) {
      const moved = normalize(compute(shaken(distribution, id, k)));
      for (const outcome in { ...centre, ...moved }) {
        const change = (moved[outcome] ?? 0) - (centre[outcome] ?? 0);
        if (change) rows.push([draft.position(outcome), k, change / DERIVATIVE_STEP]);
      }
    }
  }
  const { counts, details } = distribution;
  return { ...draft.finish(), ...(counts && { counts }), details };
}

/** The same distribution with no correction pending. */
export function applyCorrection(distribution: Distribution): Distribution {
  return distribution.correction ? mapDistribution(distribution, (quasi) => quasi) : distribution;
}

/**
 * Moves each outcome's weight to the outcome that `rename` gives, or discards it if that is undefined. `kept` is the
 * share of the weight that stayed. If that is not above 0, there is no distribution.
 */
export function selectOutcomes(
  given: Distribution,
  rename: (outcome: string) => string | undefined,
): { readonly distribution: Distribution | undefined; readonly kept: number } {
  const { outcomes, weights, origins, counts, details } = applyCorrection(given);
  const names = outcomes.map(rename);
  const kept = names.reduce((sum, name, i) => sum + (name === undefined ? 0 : weights[i]), 0);
  if (!(kept > 1e-12)) return { distribution: undefined, kept };
  const draft = new DistributionDraft();
  names.forEach((name, i) => {
    if (name !== undefined) draft.addWeight(name, weights[i] / kept);
  });
  for (const [id, origin] of Object.entries(origins)) {
    const rows = draft.rows(id, origin);
    origin.amount.forEach((amount, j) => {
      const name = names[origin.outcome[j]];
      if (name !== undefined) rows.push([draft.position(name), origin.fluctuation[j], amount / kept]);
    });
  }
  return { distribution: { ...draft.finish(), ...(counts && { counts }), details }, kept };
}

import { InputError } from "../errors/errors.ts";
import type { Probabilities } from "../execution/backend.ts";
import { applyCorrection, listedIndices, unfold } from "./correction/unfold.ts";
import type { Distribution } from "./distribution-data.ts";
import { DistributionDraft } from "./distribution-draft.ts";
import { quasiProbabilities } from "./probabilities.ts";
import { DERIVATIVE_STEP } from "./uncertain.ts";

/** The outcomes that a caller's function made. */
function checked<Made extends Pick<Distribution, "bits" | "outcomes">>(made: Made): Made {
  const odd = made.outcomes.find(
    (outcome) => typeof outcome !== "string" || outcome.length !== made.bits || !/^[01]*$/.test(outcome),
  );
  if (odd === undefined) return made;
  throw new InputError(`the function gave the outcome "${odd}"; return strings of 0 and 1, all of one length`);
}

function normalize(weights: Probabilities): Probabilities {
  const total = Object.values(weights).reduce((a, b) => a + b, 0);
  if (!(total > 0 && Number.isFinite(total))) {
    throw new InputError(`the new weights add up to ${total}; return finite weights with a sum above 0`);
  }
  return Object.fromEntries(Object.entries(weights).map(([outcome, weight]) => [outcome, weight / total]));
}

/** Applies any smooth function to the quasi-probabilities, and scales its result to a sum of 1. Errors follow. */
export function mapDistribution(given: Distribution, compute: (quasi: Probabilities) => Probabilities): Distribution {
  const distribution = applyCorrection(given);
  const draft = new DistributionDraft();
  const centre = normalize(compute(quasiProbabilities(distribution)));
  for (const outcome in centre) draft.addWeight(outcome, centre[outcome]);
  for (const [id, origin] of Object.entries(distribution.origins)) {
    const rows = draft.rows(id, origin);
    const entries = Array.from({ length: origin.fluctuations }, (): number[] => []);
    origin.fluctuation.forEach((k, j) => {
      entries[k].push(j);
    });
    entries.forEach((own, k) => {
      const weights = distribution.weights.slice();
      for (const j of own) weights[origin.outcome[j]] += DERIVATIVE_STEP * origin.amount[j];
      const moved = normalize(compute(normalize(quasiProbabilities({ ...distribution, weights }))));
      for (const outcome in { ...centre, ...moved }) {
        const change = (moved[outcome] ?? 0) - (centre[outcome] ?? 0);
        if (change) rows.push([draft.position(outcome), k, change / DERIVATIVE_STEP]);
      }
    });
  }
  const { counts, details } = distribution;
  return { ...checked(draft.finish()), ...(counts && { counts }), details };
}

/**
 * Moves each outcome's weight to the outcome that `rename` gives, or discards it if that is undefined. `kept` is the
 * share of the weight that stayed. If that is not above 0, there is no distribution.
 */
export function selectOutcomes(
  given: Distribution,
  rename: (outcome: string) => string | undefined,
): { readonly distribution: Distribution | undefined; readonly kept: number } {
  const unfolding = unfold(given);
  const { weights } = unfolding;
  const draft = new DistributionDraft();
  const targets = new Int32Array(weights.length).fill(-1);
  const named = listedIndices(given, unfolding).flatMap((i) => {
    const name = rename(unfolding.outcome(i));
    return name === undefined ? [] : [{ i, name }];
  });
  const kept = named.reduce((sum, { i }) => sum + weights[i], 0);
  if (!(kept > 1e-12)) return { distribution: undefined, kept };
  for (const { i, name } of named) {
    draft.addWeight(name, weights[i] / kept);
    targets[i] = draft.position(name);
  }
  for (const [id, origin] of Object.entries(given.correction ? {} : given.origins)) {
    const rows = draft.rows(id, origin);
    origin.amount.forEach((amount, j) => {
      const target = targets[origin.outcome[j]];
      if (target >= 0) rows.push([target, origin.fluctuation[j], amount / kept]);
    });
  }
  const { counts, details } = given;
  const correction = given.correction && ({ method: "selected", source: given, targets, kept } as const);
  return {
    distribution: { ...checked(draft.finish()), ...(correction && { correction }), ...(counts && { counts }), details },
    kept,
  };
}

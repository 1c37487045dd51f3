import { InputError } from "../errors/errors.ts";
import type { Counts } from "../execution/backend.ts";
import { applyCorrection } from "./correction/unfold.ts";
import type { Distribution } from "./distribution-data.ts";
import { DistributionDraft } from "./distribution-draft.ts";
import { type Draws, weighDraws } from "./instances.ts";

type Enlarge = (draft: DistributionDraft, parts: readonly Distribution[]) => void;

/** Then the parts are pooled first and corrected as one, which also spares a nonlinear correction their few shots. */
const sharesCorrection = (parts: readonly Distribution[]): boolean =>
  parts.every(({ correction }) => correction === parts[0].correction && correction?.method !== "selected");

/** `keep` says how much of each of a part's origins stays in the result. `enlarge` may add origins. */
function pool(
  given: readonly Distribution[],
  shares: readonly number[],
  keep: (part: number, id: string) => number,
  enlarge?: Enlarge,
): Distribution {
  if (given.length === 0 || given.length !== shares.length || given.some(({ bits }) => bits !== given[0].bits)) {
    throw new InputError(
      "these distributions cannot be merged; give some with equal numbers of bits, and a share for each",
    );
  }
  const { correction } = given[0];
  const alike = sharesCorrection(given);
  const parts = alike ? given : given.map(applyCorrection);
  const total = shares.reduce((a, b) => a + b, 0);
  const draft = new DistributionDraft();
  parts.forEach(({ outcomes, weights, origins }, part) => {
    const share = shares[part] / total;
    for (let i = 0; i < outcomes.length; i++) draft.addWeight(outcomes[i], share * weights[i]);
    for (const [id, origin] of Object.entries(origins)) {
      const factor = share * keep(part, id);
      if (factor === 0) continue;
      const rows = draft.rows(id, origin);
      origin.amount.forEach((amount, j) => {
        rows.push([draft.position(outcomes[origin.outcome[j]]), origin.fluctuation[j], factor * amount]);
      });
    }
  });
  enlarge?.(draft, parts);
  return {
    ...draft.finish(),
    ...(alike && correction && { correction }),
    ...(parts.every(({ counts }) => counts) && { counts: addCounts(parts.map(({ counts }) => counts as Counts)) }),
    details: parts[0].details,
  };
}

/** Pools runs of one circuit, in proportion to `shares`, as if they were one run. */
export function mergeDistributions(parts: readonly Distribution[], shares: readonly number[]): Distribution {
  const total = shares.reduce((a, b) => a + b, 0);
  if (shares.length > 0 && !(Number.isFinite(total) && total !== 0)) {
    throw new InputError(`the shares of a merge add up to ${total}; give finite numbers whose sum is not 0`);
  }
  return parts.length === 1 && shares.length === 1 ? parts[0] : pool(parts, shares, () => 1);
}

/** The mean over circuits drawn at random, with an error that covers the draw. */
export function averageDistributions(instances: readonly Distribution[], draws: Draws): Distribution {
  const ready = sharesCorrection(instances) ? instances : instances.map(applyCorrection);
  const weighed = weighDraws(
    ready.map(({ origins }) => origins),
    draws,
  );
  // Scaling the weights back to a sum of 1 takes the mean out of each instance's deviation.
  const enlarge: Enlarge = (draft, parts) => {
    const rows = draft.rows(draws.origin, { ...weighed.cost, fluctuations: parts.length });
    parts.forEach(({ outcomes, weights }, part) => {
      const spread = weighed.spreads[part];
      for (let i = 0; i < outcomes.length; i++) rows.push([draft.position(outcomes[i]), part, spread * weights[i]]);
    });
  };
  return pool(ready, weighed.shares, weighed.keep, enlarge);
}

function addCounts(parts: readonly Counts[]): Counts {
  const sum: Record<string, number> = {};
  for (const counts of parts) for (const outcome in counts) sum[outcome] = (sum[outcome] ?? 0) + counts[outcome];
  return sum;
}

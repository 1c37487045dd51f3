import { InputError } from "../errors/errors.ts";
import type { Counts, Probabilities } from "../execution/backend.ts";
import { allOrigins, correctionInputs, type Distribution, type DistributionOrigin } from "./distribution-data.ts";
import { quasiProbabilities } from "./probabilities.ts";
import { DERIVATIVE_STEP } from "./uncertain.ts";

/** Numbers outcomes as they first appear, and gathers the entries of origins. */
class DistributionDraft {
  readonly #positions = new Map<string, number>();
  readonly #weights: number[] = [];
  readonly #entries = new Map<string, { head: DistributionOrigin; rows: [number, number, number][] }>();

  position(outcome: string): number {
    if (!this.#positions.has(outcome)) this.#positions.set(outcome, this.#weights.push(0) - 1);
    return this.#positions.get(outcome) as number;
  }

  addWeight(outcome: string, weight: number): void {
    const position = this.position(outcome);
    this.#weights[position] += weight;
  }

  /** The list of [outcome, fluctuation, amount] for an origin. */
  rows(id: string, head: Pick<DistributionOrigin, "circuits" | "shots" | "fluctuations">): [number, number, number][] {
    if (!this.#entries.has(id)) this.#entries.set(id, { head: head as DistributionOrigin, rows: [] });
    return this.#entries.get(id)?.rows ?? [];
  }

  finish(): Pick<Distribution, "bits" | "outcomes" | "weights" | "origins"> {
    const origins: Record<string, DistributionOrigin> = {};
    for (const [id, { head, rows }] of this.#entries) {
      origins[id] = {
        ...head,
        outcome: Int32Array.from(rows, (row) => row[0]),
        fluctuation: Int32Array.from(rows, (row) => row[1]),
        amount: Float64Array.from(rows, (row) => row[2]),
      };
    }
    const outcomes = [...this.#positions.keys()];
    return { bits: outcomes[0].length, outcomes, weights: Float64Array.from(this.#weights), origins };
  }
}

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

/** Pools runs of one circuit, in proportion to `shares`, as if they were one run. */
export function mergeDistributions(parts: readonly Distribution[], shares: readonly number[]): Distribution {
  if (parts.length === 0 || parts.length !== shares.length || parts.some(({ bits }) => bits !== parts[0].bits)) {
    throw new InputError(
      "these distributions cannot be merged; give some with equal numbers of bits, and a share for each",
    );
  }
  if (parts.length === 1) return parts[0];
  const { correction } = parts[0];
  const alike = parts.every((part) => part.correction?.every((bit, i) => bit === correction?.[i]) ?? !correction);
  const total = shares.reduce((a, b) => a + b, 0);
  const draft = new DistributionDraft();
  (alike ? parts : parts.map(applyCorrection)).forEach(({ outcomes, weights, origins }, part) => {
    const share = shares[part] / total;
    for (let i = 0; i < outcomes.length; i++) draft.addWeight(outcomes[i], share * weights[i]);
    for (const [id, origin] of Object.entries(origins)) {
      const rows = draft.rows(id, origin);
      origin.amount.forEach((amount, j) => {
        rows.push([draft.position(outcomes[origin.outcome[j]]), origin.fluctuation[j], share * amount]);
      });
    }
  });
  return {
    ...draft.finish(),
    ...(alike && correction && { correction }),
    ...(parts.every(({ counts }) => counts) && { counts: addCounts(parts.map(({ counts }) => counts as Counts)) }),
    details: parts[0].details,
  };
}

export function addCounts(parts: readonly Counts[]): Counts {
  const sum: Record<string, number> = {};
  for (const counts of parts) for (const outcome in counts) sum[outcome] = (sum[outcome] ?? 0) + counts[outcome];
  return sum;
}

import { InputError } from "../errors/errors.ts";
import type { BackendResult, Detail } from "../execution/backend.ts";

/** Counts or probabilities as lists. The outcomes are sorted and distinct. */
export interface Tally {
  readonly exact: boolean;
  readonly outcomes: readonly string[];
  readonly weights: ArrayLike<number>;
}

const behind = new WeakMap<BackendResult, Tally>();

function toRecord({ outcomes, weights }: Tally): Record<string, number> {
  const record: Record<string, number> = {};
  for (let i = 0; i < outcomes.length; i++) record[outcomes[i]] = weights[i];
  return record;
}

/** A record takes longer to make than many simulations do, and an expectation never reads one, so it waits until read. */
export function resultFromTally(tally: Tally, details: readonly Detail[]): BackendResult {
  let record: Record<string, number> | undefined;
  const result = tally.exact
    ? {
        details,
        get probabilities() {
          record ??= toRecord(tally);
          return record;
        },
      }
    : {
        details,
        get counts() {
          record ??= toRecord(tally);
          return record;
        },
      };
  behind.set(result, tally);
  return result;
}

export function tallyOf(result: BackendResult): Tally {
  const known = behind.get(result);
  if (known) return known;
  const entries = "counts" in result ? result.counts : result.probabilities;
  const outcomes = Object.keys(entries).sort();
  const weights = outcomes.map((outcome) => {
    const weight = entries[outcome];
    if (outcome.length === outcomes[0].length && /^[01]*$/.test(outcome) && weight >= 0 && Number.isFinite(weight))
      return weight;
    throw new InputError(`"${outcome}": ${weight} is not a count; use bitstrings of one length, and numbers`);
  });
  return { exact: !("counts" in result), outcomes, weights };
}

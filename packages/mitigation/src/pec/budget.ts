import { InputError, plural, type Shots } from "@mitflow/core";
import { TRUSTED_SHOTS } from "../shots/share.ts";

const DEFAULT_CIRCUITS = 500;
/** With exact shots, a group's sum is worked out whole if it takes no more circuits than this. */
const EXACT_CIRCUITS = 4096;
/** The circuit without errors, and enough others to show a spread. */
const FEWEST_CIRCUITS = 8;
/** Fewer would leave none for an inner technique to share out. */
const FEWEST_SHOTS = 5;

export interface Allowance {
  /** The most circuits that the whole sum may take. */
  readonly whole: number;
  /** How many to aim for if it takes more. */
  readonly drawn: number;
}

/** For a group with this `share` of the work, whose patterns have errors with this chance. */
export function allowance(shots: Shots, circuits: number | undefined, share: number, errorChance: number): Allowance {
  const wanted = Math.max(FEWEST_CIRCUITS, (circuits ?? DEFAULT_CIRCUITS) * share);
  if (shots === "exact") return { whole: circuits ? wanted : EXACT_CIRCUITS, drawn: Math.floor(wanted) };
  // Rare errors get more than their share of the shots, but must not starve the circuit without any.
  const ample = (shots * share * Math.min(0.75, Math.sqrt(errorChance))) / TRUSTED_SHOTS;
  const possible = Math.max(2, (shots * share) / FEWEST_SHOTS);
  const most = Math.floor(Math.min(wanted, possible, circuits ? wanted : Math.max(FEWEST_CIRCUITS, ample)));
  return { whole: most, drawn: most };
}

/** Below this overhead, a large error is the fault of the shots alone. */
const HARMLESS = 4;
/** Beyond this, rounding errors swamp even exact results. */
const MOST_EXACT = 1e16;
/** The variance, for terms of size 1, at which the standard error is a tenth of them. */
const WORRYING = 0.01;

const shown = (value: number): string =>
  Number.isFinite(value)
    ? String(Number(value.toPrecision(3))).replace(/^\d{7,}$/, value.toExponential(2))
    : "over 1e308";

/** `overhead` multiplies the variance of the shots, and the choice of circuits adds `drawVariance`. */
export function checkOverhead(
  { overhead, drawVariance }: { readonly overhead: number; readonly drawVariance: number },
  shots: Shots,
  most: number | undefined,
  warn: (message: string) => void,
): void {
  const cost = `pec has a sampling overhead of ${shown(overhead)}`;
  const shorten = "or use a shorter circuit, or zne";
  if (most !== undefined && !(overhead <= most)) {
    throw new InputError(`${cost}, and "maxOverhead" is ${most}; raise that, ${shorten}`);
  }
  if (overhead <= HARMLESS) return;
  if (!(overhead < MOST_EXACT))
    throw new InputError(`${cost}, which is beyond any budget; use a shorter circuit, or zne`);
  const shotVariance = shots === "exact" ? 0 : overhead / shots;
  const variance = shotVariance + drawVariance;
  if (variance <= WORRYING) return;
  const budget = shots === "exact" ? "the circuits allowed" : plural(shots, "shot");
  const more = shotVariance > WORRYING ? `the shots to ${shown(overhead / WORRYING)}` : '"circuits"';
  const remedy = `raise ${more}${shotVariance > WORRYING && drawVariance > WORRYING ? ' and "circuits" too' : ""}, ${shorten}`;
  if (variance > 1 && most === undefined) {
    throw new InputError(
      `${cost}, which is beyond the budget of ${budget}: the error would exceed the value; ${remedy}`,
    );
  }
  warn(`${cost}, so with ${budget} its error may be ${shown(Math.sqrt(variance))} times the terms' size; ${remedy}`);
}

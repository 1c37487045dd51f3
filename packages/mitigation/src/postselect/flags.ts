import { type Circuit, Distribution, InputError, listNames } from "@mitflow/core";

/** Below this many shots kept, the observed spread is a poor guide to the true one. */
const TRUSTED_SHOTS = 30;

export function checkMeasured({ operations }: Circuit, bits: readonly number[]): void {
  if (bits.length === 0) return;
  const written = new Set(operations.flatMap((step) => (step.kind === "measure" ? [step.bit] : [])));
  const missing = bits.find((bit) => !written.has(bit));
  if (missing === undefined) return;
  const remedy = written.size
    ? `choose among the measured bits (${listNames([...written])})`
    : "measure a qubit into it";
  throw new InputError(`post-selection reads bit ${missing}, which the circuit never measures; ${remedy}`);
}

export interface Selection {
  /** The technique's name. */
  readonly stage: string;
  readonly bits: readonly number[];
  /** What each of them must read. */
  readonly value: string;
  /** Whether to take them out of the outcomes. */
  readonly drop: boolean;
}

/** Keeps the shots whose flag bits read as they should, and reports their share as `kept`. */
export function keepFlagged(
  result: Distribution,
  { stage, bits, value, drop }: Selection,
  warn: (message: string) => void,
): Distribution {
  const flags = new Set(bits);
  const without = (outcome: string): string =>
    drop ? [...outcome].filter((_, bit) => !flags.has(bit)).join("") : outcome;
  const { distribution, kept } = Distribution.select(result, (outcome) =>
    bits.every((bit, i) => outcome[bit] === value[i]) ? without(outcome) : undefined,
  );
  if (!distribution) {
    throw new InputError(
      `${stage} kept nothing: bits ${listNames(bits)} never read ${value}; check what they should read, or raise the shots`,
    );
  }
  const counts: Record<string, number> = {};
  let shots = 0;
  for (const [outcome, count] of Object.entries(result.counts ?? {})) {
    counts[without(outcome)] = (counts[without(outcome)] ?? 0) + count;
    shots += count;
  }
  if (result.counts && kept * shots < TRUSTED_SHOTS && kept < 1) {
    warn(
      `${stage} kept fewer than ${TRUSTED_SHOTS} shots of a circuit, so the standard error is itself unreliable; raise the shots`,
    );
  }
  return { ...distribution, ...(result.counts && { counts }), details: [{ stage, kept }, ...distribution.details] };
}

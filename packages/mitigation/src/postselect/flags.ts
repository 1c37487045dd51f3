import { type Circuit, Distribution, InputError, listNames } from "@mitflow/core";
import { TRUSTED_SHOTS } from "../shots/share.ts";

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

/** `kept` is the share of the result's shots that a technique kept. */
export function warnIfFewKept(
  stage: string,
  { counts }: Distribution,
  kept: number,
  warn: (message: string) => void,
): void {
  if (!counts || kept >= 1 || kept * Object.values(counts).reduce((a, b) => a + b, 0) >= TRUSTED_SHOTS) return;
  warn(
    `${stage} kept fewer than ${TRUSTED_SHOTS} shots of a circuit, so the standard error is itself unreliable; raise the shots`,
  );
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
  for (const [outcome, count] of Object.entries(result.counts ?? {})) {
    counts[without(outcome)] = (counts[without(outcome)] ?? 0) + count;
  }
  warnIfFewKept(stage, result, kept, warn);
  return { ...distribution, ...(result.counts && { counts }), details: [{ stage, kept }, ...distribution.details] };
}

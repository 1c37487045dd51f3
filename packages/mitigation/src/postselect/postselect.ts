import { checkKeys, InputError, plural } from "@mitflow/core";
import type { MitRes } from "../mitres/contract.ts";
import { aroundMitRes } from "../technique/technique.ts";
import { checkMeasured, keepFlagged } from "./flags.ts";

export interface PostselectOptions {
  /** The circuit's classical bits that flag a shot. */
  readonly bits: readonly number[];
  /** What each must read for the shot to be kept. All 0 by default. */
  readonly value?: string;
  /** Takes the flags out of the outcomes. An expectation value cannot use this. */
  readonly drop?: boolean;
}

/** Keeps only the shots in which some of the circuit's own bits read as given. */
export function postselect(inner: MitRes, options: PostselectOptions): MitRes {
  checkKeys(options ?? {}, ["bits", "value", "drop"], "postselect");
  const given = options?.bits;
  const valid = Array.isArray(given) && given.length > 0 && given.every((bit) => Number.isInteger(bit) && bit >= 0);
  if (!valid || new Set(given).size < given.length) {
    throw new InputError('postselect needs its flags; list distinct classical bits under "bits", as in [2, 3]');
  }
  const bits = [...given];
  const { value = "0".repeat(bits.length), drop = false } = options;
  if (typeof value !== "string" || !/^[01]+$/.test(value) || value.length !== bits.length) {
    throw new InputError(`${plural(bits.length, "bit")} cannot read "${value}"; give a 0 or 1 for each, in quotes`);
  }
  return aroundMitRes(inner, {
    traits: { name: "postselect", discards: true, assumesState: true, readsBits: bits, dropsBits: drop },
    nodes: ["check", "select"],
    construct(experiment) {
      const { circuit, auxiliary } = experiment;
      if (!auxiliary) checkMeasured(circuit, bits);
      if (!auxiliary && drop && circuit.bits === bits.length) {
        throw new InputError('every bit is a flag, so none would be left; turn off "drop"');
      }
      return { experiments: [experiment], note: !auxiliary };
    },
    combine: ([result], applies, { warn }) =>
      applies ? keepFlagged(result, { stage: "postselect", bits, value, drop }, warn) : result,
  });
}

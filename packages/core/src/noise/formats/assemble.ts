import { DataNode } from "../../text/data-node.ts";
import type { Channel } from "../channel.ts";
import { builtInTrigger, type NoiseModel, type NoiseRule, type ReadoutRule } from "../model.ts";
import { readOwnFormat } from "../read-model.ts";

/** Something translated from another format, with the part of the user's file that it came from. */
export type Sourced<T> = readonly [value: T, source: DataNode];

export interface Translation extends Partial<Omit<NoiseModel, "rules" | "readout">> {
  readonly rules: readonly Sourced<NoiseRule>[];
  readonly readout?: readonly Sourced<ReadoutRule>[];
}

/** Covers a gate of any size, and does nothing. */
export const NOISELESS: Channel = { type: "pauli", probabilities: { I: 1 } };

export const isCustomGate = (name: string): boolean => builtInTrigger(name) !== name;

/** Validates a translation as our own format is validated, and puts each error at its source. */
export function assembleModel(root: DataNode, { rules, readout = [], ...header }: Translation): NoiseModel {
  const sourceOf = ([list, index]: readonly PropertyKey[]): DataNode =>
    (list === "rules" ? rules : list === "readout" ? readout : [])[index as number]?.[1] ?? root;
  const model = { ...header, rules: rules.map(([rule]) => rule), readout: readout.map(([entry]) => entry) };
  return readOwnFormat(new DataNode(model, (path) => sourceOf(path).place), "refuse");
}

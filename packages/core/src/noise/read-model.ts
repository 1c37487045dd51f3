import type { ZodType } from "zod";
import { GATE_NAMES } from "../circuit/gate-table.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { plural, suggest } from "../errors/wording.ts";
import type { DataNode } from "../text/data-node.ts";
import {
  anything,
  choice,
  flag,
  mapping,
  probability,
  recordOf,
  text,
  valueThat,
  versionOne,
  wholeNumber,
} from "../text/schema.ts";
import { channelWidth, checkChannelWidth } from "./channel.ts";
import {
  applyChannel,
  builtInTrigger,
  type NoiseModel,
  type NoiseRule,
  type ReadoutRule,
  triggerArity,
} from "./model.ts";
import { readChannel } from "./read-channel.ts";

const isQubit = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) < LIMITS.width;
const isCount = (value: unknown): boolean => value === "any" || (isQubit(value) && value !== 0);
export const isQubitList = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every(isQubit) && new Set(value).size === value.length;

const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

type Header = Omit<NoiseModel, "rules" | "readout">;

export const OWN_KEYS = [
  "rules",
  "readout",
  "validate",
  "customGates",
  "version",
  "name",
  "description",
  "qubits",
] as const;

const headerSchema = (): ZodType<Partial<Header> & { version?: number; rules?: unknown; readout?: unknown }> =>
  mapping({
    rules: anything(),
    readout: anything(),
    validate: flag().optional(),
    customGates: recordOf(valueThat<number | "any">("a count of qubits, or any", isCount)).optional(),
    version: versionOne().optional(),
    name: text().optional(),
    description: text().optional(),
    qubits: wholeNumber(1).optional(),
  } satisfies Record<(typeof OWN_KEYS)[number], ZodType>);

const ruleSchema = (): ZodType<Omit<NoiseRule, "channel" | "targets"> & { targets?: number[] | "same" }> =>
  mapping({
    gate: text(),
    qubits: valueThat<NoiseRule["qubits"]>(
      "a count such as 2, a list of distinct qubits such as [0, 1], or any",
      (value) => isCount(value) || isQubitList(value),
    ).default("any"),
    channel: anything(),
    when: choice(["pre", "post"]).optional(),
    targets: valueThat<number[] | "same">(
      "a list of distinct qubits, such as [0, 1]",
      (value) => value === "same" || isQubitList(value),
    ).optional(),
  });

const readoutSchema = (): ZodType<ReadoutRule> =>
  mapping({
    qubit: valueThat<number | "any">("a qubit's number, or any", (value) => value === "any" || isQubit(value)),
    p0: probability(),
    p1: probability(),
  });

/**
 * Reads and validates a model in our own format. With `undeclaredGates: "accept"`, a document that has no
 * `customGates` may name any gate, which then counts as a custom one.
 */
export function readOwnFormat(node: DataNode, undeclaredGates: "accept" | "refuse"): NoiseModel {
  const { version: _version, rules: _rules, readout: _readout, ...stated } = node.parse(headerSchema());
  const customGates = { ...stated.customGates };
  const header: Header = { ...stated, validate: stated.validate ?? true, customGates };
  for (const name of Object.keys(customGates)) {
    if (!NAME.test(name) || builtInTrigger(name) === name) {
      throw node.child("customGates").error(`"${name}" cannot be a custom gate; use a name that no built-in gate has`);
    }
  }
  const open = undeclaredGates === "accept" && !stated.customGates;
  const [forRule, forReadout] = [ruleSchema(), readoutSchema()];
  const rules = node
    .child("rules")
    .items()
    .map((item): NoiseRule => {
      const { targets, ...written } = item.parse(forRule);
      const custom = Object.hasOwn(customGates, written.gate);
      const gate = custom ? written.gate : (builtInTrigger(written.gate) ?? written.gate);
      if (!custom && !builtInTrigger(gate)) {
        if (!open || !NAME.test(gate)) {
          const remedy = suggest(gate, [...GATE_NAMES, ...Object.keys(customGates)]);
          throw item.child("gate").error(`"${gate}" is not a standard gate, nor listed in customGates; ${remedy}`);
        }
        customGates[gate] = "any";
      }
      const channel = readChannel(item.child("channel"));
      const rule = { ...written, gate, channel, ...(Array.isArray(targets) && { targets }) };
      item.guard(() => checkRule(header, rule));
      return rule;
    });
  const readout = node
    .child("readout")
    .items()
    .map((item) => {
      const rule = item.parse(forReadout);
      if (rule.qubit !== "any") item.guard(() => checkOnDevice(header, [rule.qubit as number]));
      return rule;
    });
  return { ...header, rules, readout };
}

function checkOnDevice({ qubits: width }: Header, qubits: readonly number[]): void {
  const outside = qubits.find((qubit) => width !== undefined && qubit >= width);
  if (outside !== undefined) {
    throw new InputError(`qubit ${outside} is outside the model's ${width} qubits; use a lower one, or raise "qubits"`);
  }
}

function checkRule(header: Header, { gate, qubits, targets, channel }: NoiseRule): void {
  const listed = typeof qubits === "object" ? qubits : [];
  const arity = triggerArity(header, gate);
  const count = qubits === "any" ? arity : typeof qubits === "number" ? qubits : listed.length;
  if (arity !== undefined && count !== arity) {
    throw new InputError(`${gate} acts on ${plural(arity, "qubit")}, not ${count}; correct the rule's "qubits"`);
  }
  checkOnDevice(header, [...listed, ...(targets ?? [])]);
  const size = targets?.length ?? count;
  if (size === undefined) return;
  checkChannelWidth(channelWidth(channel) ?? size);
  applyChannel(channel, [...Array(size).keys()]);
}

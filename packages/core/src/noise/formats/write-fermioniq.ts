import { GATE_NAMES, GATES } from "../../circuit/gate-table.ts";
import { InputError } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";
import { checkKeys } from "../../errors/options.ts";
import { checkRulesOnly } from "../beyond-rules.ts";
import { channelWidth } from "../channel.ts";
import type { NoiseModel, ReadoutError } from "../model.ts";
import { NOISELESS } from "./assemble.ts";
import { writeFermioniqChannel } from "./fermioniq-channels.ts";
import { bareComponent, type Component, component, WIDEST } from "./fermioniq-component.ts";
import { inheritedRules, sparesFinalReading } from "./inherit-rules.ts";
import { doesNothing, refusal, type SizedRule, sizedRules } from "./sized-rules.ts";

export interface FermioniqOptions {
  /** The device's width, for qubits named `q_0`, `q_1`, …, or each qubit's name. By default, the model's width. */
  readonly qubits?: number | readonly string[];
}

function qubitNames(model: NoiseModel, qubits: FermioniqOptions["qubits"] = model.qubits): readonly string[] {
  if (qubits === undefined) {
    throw new InputError(
      "Fermioniq lists a model's qubits, and this model has no width; pass one, as in { qubits: 5 }",
    );
  }
  const isWidth = typeof qubits === "number" && Number.isInteger(qubits) && qubits <= LIMITS.width;
  const names = isWidth ? Array.from({ length: qubits }, (_, i) => `q_${i}`) : qubits;
  const isList = Array.isArray(names) && names.length > 0 && names.every((name) => typeof name === "string");
  if (!isList || new Set(names).size !== names.length) {
    throw new InputError(
      '"qubits" is neither a width nor a list of distinct names; give one such as 2 or ["a_0", "b_0"]',
    );
  }
  if (names.length > (model.qubits ?? Infinity)) {
    throw new InputError(`"qubits" gives ${names.length}, but the model has only ${model.qubits}; give no more`);
  }
  return names;
}

const widthOf = ({ channel, targets, size }: SizedRule): number => channelWidth(channel) ?? targets?.length ?? size;

function checkRule(rule: SizedRule, width: number): void {
  const { gate, qubits, targets = [], size } = rule;
  if (size > WIDEST) {
    throw refusal(rule, `is for ${size} qubits, and Fermioniq's gates have one or two`, "give rules for its parts");
  }
  if (widthOf(rule) > WIDEST) {
    throw refusal(rule, `acts on ${widthOf(rule)} qubits at once, and Fermioniq's channels on one or two`, "split it");
  }
  const highest = Math.max(...targets, ...(typeof qubits === "object" ? qubits : []));
  if (highest >= width) {
    throw refusal(rule, `names qubit ${highest}, but "qubits" gives only ${width}`, `give at least ${highest + 1}`);
  }
  if (gate === "measure" && !sparesFinalReading(rule)) {
    const cause = "would change final measurements, to which Fermioniq applies no rule";
    throw refusal(rule, cause, "state its effect as a readout error");
  }
}

/** The rules, with more that make Fermioniq's lookup end where ours does. */
function completeRules(model: NoiseModel, width: number): SizedRule[] {
  // Fermioniq runs no wide gates, so it needs no rule to keep one noiseless.
  const rules = sizedRules(model, WIDEST).filter((rule) => rule.size <= WIDEST || !doesNothing(rule));
  for (const rule of rules) checkRule(rule, width);
  // Fermioniq does not fall back from a label to `unitary`.
  const labelled = Object.entries(model.customGates).flatMap(([gate, arity]) =>
    inheritedRules(rules, gate, "unitary")
      .filter(({ size }) => arity === "any" || arity === size)
      .map((rule) => ({ ...rule, gate })),
  );
  // Its ANY would reach resets and measurements, and its switch for validation is not part of a model.
  const open = [
    ["reset", 1],
    ["measure", 1],
    ...(model.validate
      ? []
      : [
          ["any", 1],
          ["any", 2],
        ]),
  ] as [string, number][];
  const closing = open
    .filter(([gate, size]) => !rules.some((rule) => rule.gate === gate && rule.qubits === size))
    .map(([gate, size]) => ({ gate, qubits: size, size, channel: NOISELESS, position: -1 }));
  return [...rules, ...labelled, ...closing];
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    group.push(item);
    groups.set(keyOf(item), group);
  }
  return [...groups.values()];
}

/** The rules of one gate on one trigger. */
function writeTrigger(rules: readonly SizedRule[], qubit: (index: number) => Component): Component {
  const channels = (when: "pre" | "post"): unknown[] =>
    rules
      .filter((rule) => (rule.when ?? "post") === when)
      .map((rule) => [rule.targets?.map(qubit) ?? "same", writeFermioniqChannel(rule.channel, widthOf(rule))]);
  const lists = { _channels_pre: channels("pre"), _channels_post: channels("post") };
  const [{ qubits }] = rules;
  return typeof qubits === "object"
    ? bareComponent("SpecificQubitNoise", { qubits: qubits.map(qubit) }, lists)
    : bareComponent("GenericQubitNoise", { n_qubits: qubits }, lists);
}

function writeGate(rules: readonly SizedRule[], qubit: (index: number) => Component): Component {
  const triggers = groupBy(rules, ({ qubits }) => JSON.stringify(qubits)).map((group) => writeTrigger(group, qubit));
  const lists = {
    _generic_qubit_noise: triggers.filter(({ type }) => type === "GenericQubitNoise"),
    _specific_qubit_noise: triggers.filter(({ type }) => type === "SpecificQubitNoise"),
  };
  const [{ gate }] = rules;
  return gate === "any"
    ? component("GenericGateNoise", {}, lists)
    : component("SpecificGateNoise", { gate_name: gate }, lists);
}

function writeReadout(model: NoiseModel, width: number, qubit: (index: number) => Component): unknown[] {
  const outside = model.readout.findIndex((entry) => entry.qubit !== "any" && entry.qubit >= width);
  if (outside >= 0) {
    const index = Number(model.readout[outside].qubit);
    throw new InputError(
      `readout[${outside}] names qubit ${index}, but "qubits" gives only ${width}; give at least ${index + 1}`,
    );
  }
  const latest = new Map<number | "any", ReadoutError>(model.validate ? [] : [["any", { p0: 0, p1: 0 }]]);
  for (const entry of model.readout) latest.set(entry.qubit, entry);
  return [...latest].map(([index, { p0, p1 }]) => [
    index === "any" ? component("Any", {}) : qubit(index),
    writeFermioniqChannel({ type: "bit-flip", p0, p1 }, 1),
  ]);
}

/** Fermioniq looks up no gate that is not listed here. It takes those that it lacks as labelled unitaries. */
function supportedGates({ customGates }: NoiseModel): Record<string, number> {
  const sizes = {
    ...Object.fromEntries(GATE_NAMES.map((name) => [name, GATES[name].qubits])),
    ...{ r: 1, reset: 1, measure: 1, id: "any", unitary: "any", pauliexp: "any" },
    ...customGates,
  };
  const narrow = Object.entries(sizes).filter(([, size]) => size === "any" || Number(size) <= WIDEST);
  return Object.fromEntries(narrow.map(([name, size]) => [name, size === "any" ? -1 : Number(size)]));
}

/** What Fermioniq's `dejsonify` reads as a model for Qiskit circuits. */
export function toFermioniq(model: NoiseModel, options: FermioniqOptions = {}): Record<string, unknown> {
  checkKeys(options, ["qubits"], "toFermioniq");
  checkRulesOnly(model, "Fermioniq cannot hold");
  const names = qubitNames(model, options.qubits);
  const qubit = (index: number): Component => bareComponent("QubitInternal", { object: names[index] });
  const gates = groupBy(completeRules(model, names.length), ({ gate }) => gate).map((rules) => writeGate(rules, qubit));
  const fields = {
    name: (model.name ?? "").replace(/[^\w-]/g, "_"),
    qubits: names.map((_, index) => qubit(index)),
    description: (model.description ?? "").replace(/[^\w \n-]/g, "_"),
    supported_gate_sizes: supportedGates(model),
  };
  return component("NoiseModel", fields, {
    _gate_noise_specific: gates.filter(({ type }) => type === "SpecificGateNoise"),
    _gate_noise_general: gates.filter(({ type }) => type === "GenericGateNoise"),
    _readout_errors: writeReadout(model, names.length, qubit),
    _type: "qiskit",
  });
}

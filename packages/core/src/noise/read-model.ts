import type { ZodType } from "zod";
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
import { applyChannel, builtInTrigger, type NoiseModel, type NoiseRule, type ReadoutRule } from "./model.ts";
import { readChannel, SCHEMAS } from "./read-channel.ts";
import { durationSchema, idleSchema, leakageSchema, readIdleAndLeakage } from "./read-idle-leakage.ts";
import {
  checkOnDevice,
  checkTrigger,
  type Device,
  isCount,
  isQubitList,
  NAME,
  qubitSchema,
  readGateName,
  triggerShape,
} from "./read-triggers.ts";

/** The keys that hold lists of entries. */
export const LIST_KEYS = ["rules", "readout", "durations", "idle", "leakage"] as const;

type ListKey = (typeof LIST_KEYS)[number];
type Header = Omit<NoiseModel, ListKey>;

export const OWN_KEYS = [
  ...LIST_KEYS,
  "leakedValue",
  "validate",
  "customGates",
  "version",
  "name",
  "description",
  "qubits",
] as const;

const headerSchema = (): ZodType<Partial<Header> & { version?: number } & Partial<Record<ListKey, unknown>>> =>
  mapping({
    rules: anything(),
    readout: anything(),
    validate: flag().optional(),
    customGates: recordOf(valueThat<number | "any">("a count of qubits, or any", isCount)).optional(),
    version: versionOne().optional(),
    name: text().optional(),
    description: text().optional(),
    qubits: wholeNumber(1).optional(),
    durations: anything(),
    idle: anything(),
    leakage: anything(),
    leakedValue: valueThat<0 | 1>("0 or 1", (value) => value === 0 || value === 1).optional(),
  } satisfies Record<(typeof OWN_KEYS)[number], ZodType>);

const ruleSchema = (): ZodType<Omit<NoiseRule, "channel" | "targets"> & { targets?: number[] | "same" }> =>
  mapping({
    ...triggerShape(),
    channel: anything(),
    when: choice(["pre", "post"]).optional(),
    targets: valueThat<number[] | "same">(
      "a list of distinct qubits, such as [0, 1]",
      (value) => value === "same" || isQubitList(value),
    ).optional(),
  });

const readoutSchema = (): ZodType<ReadoutRule> =>
  mapping({
    qubit: qubitSchema(),
    p0: probability(),
    p1: probability(),
  });

/** The schemas of a noise file's top level, of an entry of each list, and of each type of channel. */
export const noiseSchemas = () => ({
  header: headerSchema,
  entries: {
    rules: ruleSchema,
    readout: readoutSchema,
    durations: durationSchema,
    idle: idleSchema,
    leakage: leakageSchema,
  } satisfies Record<ListKey, () => ZodType>,
  channels: SCHEMAS,
});

/**
 * Reads and validates a model in our own format. With `undeclaredGates: "accept"`, a document that has no
 * `customGates` may name any gate, which then counts as a custom one.
 */
export function readOwnFormat(node: DataNode, undeclaredGates: "accept" | "refuse"): NoiseModel {
  const {
    version: _version,
    rules: _rules,
    readout: _readout,
    durations: _durations,
    idle: _idle,
    leakage: _leakage,
    ...stated
  } = node.parse(headerSchema());
  const customGates = { ...stated.customGates };
  const header: Header = { ...stated, validate: stated.validate ?? true, customGates };
  for (const name of Object.keys(customGates)) {
    if (!NAME.test(name) || builtInTrigger(name) === name) {
      throw node.child("customGates").error(`"${name}" cannot be a custom gate; use a name that no built-in gate has`);
    }
  }
  const device = { qubits: header.qubits, customGates, open: undeclaredGates === "accept" && !stated.customGates };
  const [forRule, forReadout] = [ruleSchema(), readoutSchema()];
  const rules = node
    .child("rules")
    .items()
    .map((item): NoiseRule => {
      const { targets, ...written } = item.parse(forRule);
      const gate = readGateName(item, written.gate, device);
      const channel = readChannel(item.child("channel"));
      const rule = { ...written, gate, channel, ...(Array.isArray(targets) && { targets }) };
      item.guard(() => checkRule(device, rule));
      return rule;
    });
  const readout = node
    .child("readout")
    .items()
    .map((item) => {
      const rule = item.parse(forReadout);
      item.guard(() => checkOnDevice(device, [rule.qubit]));
      return rule;
    });
  return { ...header, rules, readout, ...readIdleAndLeakage(node, device) };
}

function checkRule(device: Device, rule: NoiseRule): void {
  const { targets, channel } = rule;
  const count = checkTrigger(device, rule);
  checkOnDevice(device, targets ?? []);
  const size = targets?.length ?? count;
  if (size === undefined) return;
  checkChannelWidth(channelWidth(channel) ?? size);
  applyChannel(channel, [...Array(size).keys()]);
}

import { LIMITS } from "../../errors/limits.ts";
import { suggest } from "../../errors/wording.ts";
import type { DataNode } from "../../text/data-node.ts";
import { choice, isMapping, numberThat, recordOf, text } from "../../text/schema.ts";
import type { Channel } from "../channel.ts";
import type { NoiseRule, ReadoutRule } from "../model.ts";
import { isCustomGate, NOISELESS, type Sourced, type Translation } from "./assemble.ts";
import { fermioniqChannelReader } from "./fermioniq-channels.ts";
import { fieldsOf, MARKER, required } from "./fermioniq-component.ts";
import { checkGateName, DIALECTS, type Dialect, gateNames, qubitNumbers } from "./fermioniq-names.ts";
import { inheritedRules, sparesFinalReading } from "./inherit-rules.ts";

type SourcedRule = NoiseRule & { readonly source: DataNode };

interface Readers {
  readonly qubit: (node: DataNode) => number;
  readonly channel: (node: DataNode) => Channel;
  /** Refuses a second entry for one trigger, which Fermioniq would ignore and we would add. */
  readonly claim: (what: string, node: DataNode) => void;
}

const has = (root: DataNode, ...keys: string[]): boolean => keys.every((key) => root.has(key));

export const isFermioniq = (root: DataNode): boolean =>
  has(root, MARKER) || has(root, "type", "fields") || has(root, "provider", "content");

function unwrap(root: DataNode): DataNode {
  if (!has(root, "provider", "content")) return root;
  const content = root.child("content");
  if (root.child("provider").parse(choice(["user", "fermioniq"])) === "fermioniq") {
    throw content.error("this names a model that only Fermioniq's service holds; give the model's own JSON");
  }
  return typeof content.value === "string" ? content.parseWithin() : content;
}

function pairOf(node: DataNode, first: string): DataNode[] {
  if (Array.isArray(node.value) && node.value.length === 2) return node.items();
  throw node.error(`this must be a pair of ${first} and a channel; write the model again with Fermioniq's jsonify`);
}

function makeReaders(list: DataNode, dialect: Dialect): Readers & { readonly width: number } {
  const claimed = new Set<string>();
  const claim: Readers["claim"] = (what, node) => {
    if (claimed.has(what)) throw node.error(`${what} is listed twice; keep one entry`);
    claimed.add(what);
  };
  const label = text();
  const nameOf = (node: DataNode): string => fieldsOf(node, "QubitInternal").child("object").parse(label);
  const names = list.items().map(nameOf);
  for (const [i, name] of names.entries()) claim(`the qubit "${name}"`, list.child(i));
  const numbers = new Map(qubitNumbers(names, dialect).map((number, i) => [names[i], number]));
  const width = [...numbers.values()].reduce((most, number) => Math.max(most, number + 1), 0);
  if (width === 0 || width > LIMITS.width) {
    throw list.error(`these qubits make a device of width ${width}; keep that from 1 to ${LIMITS.width}`);
  }
  const qubit = (node: DataNode): number => {
    const name = nameOf(node);
    const number = numbers.get(name);
    if (number === undefined) throw node.error(`"${name}" is not one of the model's qubits; ${suggest(name, names)}`);
    return number;
  };
  return { qubit, channel: fermioniqChannelReader(), claim, width };
}

/** The rules of a SpecificQubitNoise or a GenericQubitNoise. Even one without channels ends the lookup. */
function triggerRules(node: DataNode, gate: string, qubits: number | number[], read: Readers): SourcedRule[] {
  read.claim(`the noise of ${gate} on ${JSON.stringify(qubits)}`, node);
  const rules = (["pre", "post"] as const).flatMap((when) =>
    required(node, `_channels_${when}`)
      .items()
      .map((source): SourcedRule => {
        const [where, what] = pairOf(source, "targets");
        const targets = where.value === "same" ? undefined : where.items().map(read.qubit);
        const elsewhere = targets && JSON.stringify(targets) !== JSON.stringify(qubits);
        const channel = read.channel(what);
        return { gate, qubits, channel, ...(when === "pre" && { when }), ...(elsewhere && { targets }), source };
      }),
  );
  return rules.length ? rules : [{ gate, qubits, channel: NOISELESS, source: node }];
}

function gateRules(node: DataNode, gate: string, read: Readers): SourcedRule[] {
  read.claim(`the noise of ${gate}`, node);
  const listed = (key: string): DataNode[] => required(required(node, "private_attributes"), key).items();
  const count = numberThat("1 or 2", (size) => size === 1 || size === 2);
  const rules = [
    ...listed("_specific_qubit_noise").flatMap((item) => {
      const qubits = required(fieldsOf(item, "SpecificQubitNoise"), "qubits").items().map(read.qubit);
      return triggerRules(item, gate, qubits, read);
    }),
    ...listed("_generic_qubit_noise").flatMap((item) =>
      triggerRules(item, gate, fieldsOf(item, "GenericQubitNoise").child("n_qubits").parse(count), read),
    ),
  ];
  const early = gate === "measure" && rules.find((rule) => !sparesFinalReading(rule));
  if (early) {
    throw early.source.error(
      "Fermioniq gives this noise only to mid-circuit measurements, and here it would change final ones too; " +
        "apply it after the measurement and to the same qubit, or remove it",
    );
  }
  return rules;
}

/** Says in rules of their own where Fermioniq falls back on ANY and we do not. */
function fallbacks(rules: readonly SourcedRule[], supported: ReadonlyMap<string, number>): SourcedRule[] {
  const hasUnitary = rules.some(({ gate }) => gate === "unitary");
  return [...supported].flatMap(([gate, size]) => {
    // A labelled unitary of ours would try the rules for `unitary` first.
    if (gate !== "reset" && gate !== "measure" && !(hasUnitary && isCustomGate(gate))) return [];
    return inheritedRules(rules, gate, "any")
      .filter(({ qubits }) => size === -1 || size === (typeof qubits === "object" ? qubits.length : qubits))
      .filter((rule) => gate !== "measure" || sparesFinalReading(rule))
      .map((rule) => ({ ...rule, gate }));
  });
}

function readReadout(node: DataNode, read: Readers): Sourced<ReadoutRule> {
  const [which, what] = pairOf(node, "a qubit");
  const qubit = isMapping(which.value) && which.value.type === "Any" ? "any" : read.qubit(which);
  read.claim(`the readout error of qubit ${qubit}`, node);
  fieldsOf(what, "BitFlipChannel");
  const { p0, p1 } = read.channel(what) as Channel & { type: "bit-flip" };
  return [{ qubit, p0, p1 }, node];
}

/** Translates what Fermioniq's `jsonify` makes of a model, bare or as its client wraps it. */
export function readFermioniq(document: DataNode): Translation {
  const root = unwrap(document);
  const fields = fieldsOf(root, "NoiseModel");
  const attribute = (key: string): DataNode => required(required(root, "private_attributes"), key);
  const dialect = attribute("_type").parse(choice(DIALECTS));
  const read = makeReaders(required(fields, "qubits"), dialect);
  const size = numberThat("1, 2, or -1 for any size", (value) => [1, 2, -1].includes(value));
  const sizes = Object.entries(required(fields, "supported_gate_sizes").parse(recordOf(size)));
  const supported = new Map(sizes.flatMap(([name, size]) => gateNames(name, dialect).map((gate) => [gate, size])));

  const specific = attribute("_gate_noise_specific")
    .items()
    .flatMap((node) => {
      const written = fieldsOf(node, "SpecificGateNoise").child("gate_name");
      const name = written.parse(text());
      written.guard(() => checkGateName(name, dialect));
      const known = sizes.map(([gate]) => gate);
      if (!known.includes(name)) throw written.error(`"${name}" is not a supported gate; ${suggest(name, known)}`);
      return gateNames(name, dialect).flatMap((gate) => gateRules(node, gate, read));
    });
  const general = attribute("_gate_noise_general")
    .items()
    .flatMap((node) => gateRules(node, "any", read));
  const rules = [...specific, ...general, ...fallbacks([...specific, ...general], supported)];

  const custom = rules.map(({ gate }) => gate).filter(isCustomGate);
  const arity = (gate: string): number | "any" => (supported.get(gate) === -1 ? "any" : Number(supported.get(gate)));
  const [name, description] = ["name", "description"].map((key) => fields.child(key).parse(text().optional()));
  return {
    ...(name && { name }),
    ...(description && { description }),
    qubits: read.width,
    customGates: Object.fromEntries(custom.map((gate) => [gate, arity(gate)])),
    rules: rules.map(({ source, ...rule }) => [rule, source]),
    readout: attribute("_readout_errors")
      .items()
      .map((node) => readReadout(node, read)),
  };
}

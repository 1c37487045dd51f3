import { type Complex, imaginaryPart, realPart } from "../../algebra/matrix.ts";
import { checkChoice } from "../../errors/options.ts";
import { DataNode } from "../../text/data-node.ts";
import {
  anything,
  finiteNumber,
  isMapping,
  mapping,
  probability,
  recordOf,
  text,
  wholeNumber,
} from "../../text/schema.ts";
import type { Channel } from "../channel.ts";
import { readChannel } from "../read-channel.ts";
import { type Component, component, required } from "./fermioniq-component.ts";

/** Each class's type here, and our name for each of its fields. */
const CLASSES: Readonly<Record<string, readonly [type: Channel["type"], fields: Readonly<Record<string, string>>]>> = {
  DepolarizingChannel: ["depolarizing", { p: "p", num_qubits: "qubits" }],
  PauliChannel: ["pauli", { pauli_probs: "probabilities" }],
  BitFlipChannel: ["bit-flip", { p0: "p0", p1: "p1" }],
  PhaseDampingChannel: ["phase-damping", { gamma_pd: "gamma" }],
  AmplitudeDampingChannel: ["amplitude-damping", { gamma_ad: "gamma", excited_state_population: "excitedPopulation" }],
  PhaseAmplitudeDampingChannel: [
    "phase-amplitude-damping",
    { gamma_ad: "gammaAmplitude", gamma_pd: "gammaPhase", excited_state_population: "excitedPopulation" },
  ],
  KrausChannel: ["kraus", { kraus_ops: "operators" }],
};

function readEntry(node: DataNode): Complex {
  if (!isMapping(node.value)) return node.parse(finiteNumber());
  const [re, im] = ["real", "imag"].map((part) => node.child(part).parse(finiteNumber()));
  return im === 0 ? re : [re, im];
}

/** A tensor's indices are the outputs and then the inputs, each in the order of the targets. */
function readOperator(node: DataNode): Complex[][] {
  let entries = [required(node, "data")];
  let rank = 0;
  for (; Array.isArray(entries[0].value); rank++) {
    const odd = entries.find(({ value }) => !Array.isArray(value) || value.length !== 2);
    if (odd) {
      throw odd.error(
        "this index of a Kraus operator does not have two values, so to Fermioniq it is no qubit; " +
          "give the operator the shape (2, 2), or (2, 2, 2, 2) for two qubits",
      );
    }
    entries = entries.flatMap((entry) => entry.items());
  }
  if (rank !== 2 && rank !== 4) {
    throw node.error(`this Kraus operator has ${rank} indices; give it the shape (2, 2) or (2, 2, 2, 2)`);
  }
  const side = 2 ** (rank / 2);
  return Array.from({ length: side }, (_, row) => entries.slice(row * side, (row + 1) * side).map(readEntry));
}

function readField(node: DataNode, name: string): unknown {
  if (name === "kraus_ops") return node.items().map(readOperator);
  if (name === "pauli_probs") return node.parse(recordOf(probability()));
  return node.parse(name === "num_qubits" ? wholeNumber(1) : probability());
}

/** Makes a reader, which keeps the schemas that it builds. */
export function fermioniqChannelReader(): (node: DataNode) => Channel {
  const className = text();
  const known = new Map<string, Channel>();
  return (node) => {
    const name = node.child("type").parse(className);
    node.child("type").guard(() => checkChoice(name, Object.keys(CLASSES), "Fermioniq channel"));
    const [type, names] = CLASSES[name];
    const fields = required(node, "fields");
    const key = `${name} ${JSON.stringify(fields.value)}`;
    const seen = known.get(key);
    if (seen) return seen;
    fields.parse(mapping(Object.fromEntries(Object.keys(names).map((field) => [field, anything()]))));
    const values = Object.entries(names).map(([theirs, ours]) => [ours, readField(required(fields, theirs), theirs)]);
    const channel = readChannel(new DataNode({ type, ...Object.fromEntries(values) }, () => fields.place));
    known.set(key, channel);
    return channel;
  };
}

function writeOperator(rows: readonly (readonly Complex[])[]): object {
  const halves = <T>(list: readonly T[]): unknown => (list.length === 2 ? list : [list.slice(0, 2), list.slice(2)]);
  const entry = (value: Complex): object => ({ __complex__: true, real: realPart(value), imag: imaginaryPart(value) });
  return { __ndarray__: true, data: halves(rows.map((row) => halves(row.map(entry)))), dtype: "complex128" };
}

/** The channel with every field that Fermioniq wants, within the bounds that it checks without any slack. */
function spelledOut(channel: Channel, width: number): { readonly type: Channel["type"] } & Record<string, unknown> {
  switch (channel.type) {
    case "depolarizing":
      return { ...channel, qubits: width };
    case "pauli": {
      const errors = Object.entries(channel.probabilities).filter(([letters]) => /[XYZ]/.test(letters));
      const identity = ["I".repeat(width), 1 - errors.reduce((sum, [, p]) => sum + p, 0)] as const;
      return { type: "pauli", probabilities: Object.fromEntries([identity, ...errors].filter(([, p]) => p > 0)) };
    }
    case "thermal-relaxation": {
      const { t1, t2, time, excitedPopulation } = channel;
      const gammaAmplitude = -Math.expm1(-time / t1);
      const gammaPhase = Math.max(0, Math.exp(-time / t1) - Math.exp((-2 * time) / t2));
      return spelledOut({ type: "phase-amplitude-damping", gammaAmplitude, gammaPhase, excitedPopulation }, width);
    }
    case "phase-amplitude-damping": {
      const gammaPhase = Math.min(channel.gammaPhase, 1 - channel.gammaAmplitude);
      return { ...channel, gammaPhase, excitedPopulation: channel.excitedPopulation ?? 0 };
    }
    case "amplitude-damping":
      return { ...channel, excitedPopulation: channel.excitedPopulation ?? 0 };
    case "kraus":
      return { type: "kraus", operators: channel.operators.map(writeOperator) };
    default:
      return channel;
  }
}

export function writeFermioniqChannel(channel: Channel, width: number): Component {
  const values = spelledOut(channel, width);
  const [[name, [, names]]] = Object.entries(CLASSES).filter(([, [type]]) => type === values.type);
  return component(name, Object.fromEntries(Object.entries(names).map(([theirs, ours]) => [theirs, values[ours]])));
}

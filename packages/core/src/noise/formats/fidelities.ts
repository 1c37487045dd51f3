import { plural } from "../../errors/wording.ts";
import { DataNode } from "../../text/data-node.ts";
import { anything, finiteNumber, isMapping, mapping, valueThat, wholeNumber } from "../../text/schema.ts";
import type { Channel } from "../channel.ts";
import type { NoiseModel, NoiseRule, ReadoutError, ReadoutRule } from "../model.ts";
import { readOwnFormat } from "../read-model.ts";
import { isQubitList } from "../read-triggers.ts";
import { depolarizingTo, leastFidelity } from "./average-fidelity.ts";

/** The chance of a right reading: one for both states, or `f00` for 0 and `f11` for 1. */
type ReadoutFidelity = number | { readonly f00: number; readonly f11: number };

/** Fractions from 0 to 1. A list has one entry for each qubit, and whatever is left out is perfect. */
export interface Fidelities {
  /** The device's width. By default the length of the lists, or else unbounded. */
  readonly qubits?: number;
  readonly readout?: ReadoutFidelity | readonly ReadoutFidelity[];
  /** Average gate fidelity. */
  readonly oneQubit?: number | readonly number[];
  /** Average gate fidelity. A pair holds in both orders, unless the other has an entry of its own. */
  readonly twoQubit?: number | readonly { readonly qubits: readonly number[]; readonly fidelity: number }[];
}

function readFidelity(node: DataNode, least = 0): number {
  const value = node.parse(finiteNumber());
  if (value > 1 && value <= 100) {
    const fraction = Number((value / 100).toPrecision(12));
    throw node.error(`a fidelity of ${value} looks like a percentage; give it as a fraction, ${fraction}`);
  }
  if (value < 0 || value > 1) throw node.error(`a fidelity cannot be ${value}; give a fraction from 0 to 1`);
  if (value < least) {
    throw node.error(
      `no such gate has an average fidelity of ${value}, which is below 1/${Math.round(1 / least)}; ` +
        "if this is an error rate, subtract it from 1",
    );
  }
  return value;
}

const gateChannel = (node: DataNode, width: number): Channel =>
  depolarizingTo(node.value === undefined ? 1 : readFidelity(node, leastFidelity(width)), width);

function readoutError(node: DataNode): ReadoutError {
  if (node.value === undefined) return { p0: 0, p1: 0 };
  const split = isMapping(node.value);
  if (split) node.parse(mapping({ f00: anything(), f11: anything() }));
  const [p0, p1] = ["f00", "f11"].map((key) => 1 - readFidelity(split ? node.child(key) : node));
  return { p0, p1 };
}

function pairRules(node: DataNode, width: number | undefined): NoiseRule[] {
  const pair = valueThat<number[]>("two distinct qubits, such as [0, 1]", (is) => isQubitList(is) && is.length === 2);
  const schema = mapping({ qubits: pair, fidelity: finiteNumber() });
  const listed = new Set<string>();
  const rules = node.items().map((item) => {
    const { qubits } = item.parse(schema);
    if (listed.has(`${qubits}`)) throw item.error(`the pair ${qubits.join(", ")} is listed twice; keep one`);
    if (width !== undefined && Math.max(...qubits) >= width) {
      throw item.error(`qubit ${Math.max(...qubits)} is outside the device's ${plural(width, "qubit")}; count from 0`);
    }
    listed.add(`${qubits}`);
    return { gate: "any", qubits, channel: gateChannel(item.child("fidelity"), 2) };
  });
  return rules.flatMap((rule) => {
    const qubits = rule.qubits.toReversed();
    return listed.has(`${qubits}`) ? [rule] : [rule, { ...rule, qubits }];
  });
}

/** Depolarizes by p = 2(1 - F) after a one-qubit gate and by p = 4/3·(1 - F) after a two-qubit gate. */
export function fromFidelities(fidelities: Fidelities): NoiseModel {
  const root = new DataNode(fidelities);
  const keys = { qubits: wholeNumber(1).optional(), readout: anything(), oneQubit: anything(), twoQubit: anything() };
  let width = root.parse(mapping(keys)).qubits;
  const perQubit = <T>(node: DataNode, make: (entry: DataNode, qubit?: number) => T): T[] => {
    if (!Array.isArray(node.value)) return [make(node)];
    const entries = node.items();
    width ??= entries.length;
    if (entries.length !== width || width === 0) {
      const wanted = width ? `each of the device's ${plural(width, "qubit")}` : "each qubit";
      throw node.error(`this list has ${plural(entries.length, "value")}; give one for ${wanted}, or a single one`);
    }
    return entries.map(make);
  };
  const single = perQubit<NoiseRule>(root.child("oneQubit"), (entry, qubit) => ({
    gate: "any",
    qubits: qubit === undefined ? 1 : [qubit],
    channel: gateChannel(entry, 1),
  }));
  const readout = perQubit<ReadoutRule>(root.child("readout"), (entry, qubit) => ({
    qubit: qubit ?? "any",
    ...readoutError(entry),
  }));
  const pairs = root.child("twoQubit");
  const double = Array.isArray(pairs.value)
    ? pairRules(pairs, width)
    : [{ gate: "any", qubits: 2, channel: gateChannel(pairs, 2) }];
  const model = { ...(width && { qubits: width }), rules: [...single, ...double], readout };
  return readOwnFormat(new DataNode(model), "refuse");
}

import type { DataNode } from "../../text/data-node.ts";
import { choice, isMapping, numberThat, probability, text, valueThat } from "../../text/schema.ts";
import { type Channel, checkChannelWidth } from "../channel.ts";
import { builtInTrigger, type NoiseRule, type ReadoutRule } from "../model.ts";
import { isQubitList } from "../read-triggers.ts";
import { isCustomGate, type Sourced, type Translation } from "./assemble.ts";
import { depolarizingTo } from "./average-fidelity.ts";

/** Rules state their times in microseconds. The two micro signs are different characters. */
const MICROSECONDS = { s: 1e6, ms: 1e3, us: 1, "\u00B5s": 1, "\u03BCs": 1, ns: 1e-3 };

/** A measurement's entry repeats its qubit's readout error. Numbered variants cannot occur in a circuit of ours. */
const NOT_A_GATE = /^(measure(_\d+)?|reset_\d+)$/;

/** In microseconds. Infinite when not known. */
interface Lifetimes {
  readonly t1: number;
  readonly t2: number;
}

const schemas = () => ({
  name: text(),
  chance: probability(),
  unit: choice(Object.keys(MICROSECONDS) as (keyof typeof MICROSECONDS)[]),
  lifetime: numberThat("a finite time above 0", (time) => time > 0 && Number.isFinite(time)),
  length: numberThat("a finite time, at least 0", (time) => time >= 0 && Number.isFinite(time)),
  qubits: valueThat<number[]>("a list of distinct qubits, such as [0, 1]", isQubitList),
});

type Schemas = ReturnType<typeof schemas>;

/** Reads a list of `{name, unit, value}`. The first of a name counts, and a null value is a missing one. */
function measurements(list: DataNode, is: Schemas) {
  const entries = list.items().map((node) => ({ node, name: node.child("name").parse(is.name).toLowerCase() }));
  const find = (wanted: string): DataNode | undefined =>
    entries.find(({ node, name }) => name === wanted && node.child("value").value !== null)?.node;
  return {
    chance: (name: string): number | undefined => find(name)?.child("value").parse(is.chance),
    time(name: string, kind: "lifetime" | "length"): number | undefined {
      const node = find(name);
      return node && node.child("value").parse(is[kind]) * MICROSECONDS[node.child("unit").parse(is.unit)];
    },
  };
}

function readQubit(node: DataNode, qubit: number, is: Schemas): Lifetimes & { readout: Sourced<ReadoutRule> } {
  const { chance, time } = measurements(node, is);
  const t1 = time("t1", "lifetime") ?? Infinity;
  const t2 = Math.min(time("t2", "lifetime") ?? Infinity, 2 * t1);
  const [up, down, mean = 0] = ["prob_meas1_prep0", "prob_meas0_prep1", "readout_error"].map(chance);
  const [p0, p1] = up === undefined || down === undefined ? [mean, mean] : [up, down];
  return { t1, t2, readout: [{ qubit, p0, p1 }, node] };
}

/** Keeps infinity out of the model, because JSON cannot hold it. */
function relaxation({ t1, t2 }: Lifetimes, time: number): Channel | undefined {
  if (time === 0 || t2 === Infinity) return undefined;
  return t1 === Infinity
    ? { type: "phase-damping", gamma: -Math.expm1((-2 * time) / t2) }
    : { type: "thermal-relaxation", t1, t2, time };
}

/** The average gate fidelity (d·F + 1)/(d + 1), where the process fidelity F is the product of the qubits' own. */
function relaxedFidelity(qubits: readonly Lifetimes[], time: number): number {
  const d = 2 ** qubits.length;
  const process = qubits.reduce((F, { t1, t2 }) => (F * (1 + 2 * Math.exp(-time / t2) + Math.exp(-time / t1))) / 4, 1);
  return (d * process + 1) / (d + 1);
}

/** Depolarizes by whatever part of the gate's error relaxation does not explain, and then relaxes each qubit. */
function gateRules(node: DataNode, device: readonly Lifetimes[], is: Schemas): NoiseRule[] {
  const name = node.child("gate").parse(is.name);
  const gate = builtInTrigger(name) ?? name;
  if (NOT_A_GATE.test(gate)) return [];
  const qubits = node.child("qubits").parse(is.qubits);
  node.child("qubits").guard(() => checkChannelWidth(qubits.length));
  const outside = qubits.find((qubit) => qubit >= device.length);
  if (outside !== undefined) {
    throw node.child("qubits").error(`qubit ${outside} has no entry under "qubits"; add one, or remove this gate`);
  }
  if (node.child("parameters").value === undefined) {
    throw node.error('"parameters" is missing; add it, as a list with gate_error and gate_length');
  }
  const measured = measurements(node.child("parameters"), is);
  const time = measured.time("gate_length", "length") ?? 0;
  const lifetimes = qubits.map((qubit) => device[qubit]);
  const fidelity = 1 - (measured.chance("gate_error") ?? 0);
  const channel = depolarizingTo(fidelity, qubits.length, relaxedFidelity(lifetimes, time));
  const relaxations = qubits.flatMap((qubit): NoiseRule[] => {
    const channel = relaxation(device[qubit], time);
    return channel ? [{ gate, qubits, channel, ...(qubits.length > 1 && { targets: [qubit] }) }] : [];
  });
  // A perfect gate, such as rz, keeps a rule that does nothing, so that it counts as covered.
  const explained = channel.type === "depolarizing" && channel.p === 0 && relaxations.length > 0;
  return explained ? relaxations : [{ gate, qubits, channel }, ...relaxations];
}

export function isIbm(root: DataNode): boolean {
  const [name, gates, qubits] = ["backend_name", "gates", "qubits"].map((key) => root.child(key).value);
  return isMapping(root.value) && (name !== undefined || (Array.isArray(gates) && Array.isArray(qubits)));
}

/** Translates IBM's backend properties into the model that Qiskit Aer builds from them. */
export function readIbm(root: DataNode): Translation {
  const [qubits, gates] = [root.child("qubits"), root.child("gates")];
  if (!Array.isArray(qubits.value) || !Array.isArray(gates.value) || qubits.value.length === 0) {
    throw root.error(
      'this describes an IBM backend, but lacks the calibration lists "qubits" and "gates"; ' +
        "give the backend's properties, not its configuration or status",
    );
  }
  const is = schemas();
  const device = qubits.items().map((node, qubit) => readQubit(node, qubit, is));
  const rules = gates.items().flatMap((node) => gateRules(node, device, is).map((rule) => [rule, node] as const));
  const custom = rules.map(([{ gate }]) => gate).filter(isCustomGate);
  const name = root.child("backend_name").value;
  return {
    ...(typeof name === "string" && { name }),
    qubits: device.length,
    customGates: Object.fromEntries(custom.map((gate) => [gate, "any"])),
    rules,
    readout: device.map(({ readout }) => readout),
  };
}

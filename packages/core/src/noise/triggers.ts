import { type Gate, isGate, type Operation } from "../circuit/circuit.ts";
import type { Channel } from "./channel.ts";
import { findGateNoise } from "./lookup.ts";
import { builtInTrigger, type NoiseModel, type Trigger } from "./model.ts";

/** The names under which rules can ask for this gate, the most specific first. */
export function namesOf(gate: Gate): string[] {
  if (gate.kind === "standard") return gate.undoes ? [gate.name, gate.undoes] : [gate.name];
  // Rules for built-in names are stored in lower case, and a user's gate may have such a name: cH.
  const builtIn = builtInTrigger(gate.name);
  const names = builtIn && builtIn !== gate.name && builtIn !== "any" ? [gate.name, builtIn] : [gate.name];
  return gate.kind === "unitary" ? [...names, "unitary"] : names;
}

const NOTHING: Channel = { type: "pauli", probabilities: { I: 1 } };

/** For each list of entries, a model whose rules have the same triggers, so that one search serves both. */
const standIns = new WeakMap<readonly Trigger[], NoiseModel>();

/** Entries have the precedence of rules. Within the winning level, the last one counts. */
export function findNamedEntry<Entry extends Trigger>(
  { qubits: width }: NoiseModel,
  entries: readonly Entry[] | undefined,
  names: readonly string[],
  qubits: readonly number[],
): Entry | undefined {
  if (!entries?.length || (width !== undefined && qubits.some((qubit) => qubit >= width))) return undefined;
  let standIn = standIns.get(entries);
  if (!standIn) {
    const rules = entries.map(({ gate, qubits }) => ({ gate, qubits, channel: NOTHING }));
    standIn = { validate: false, customGates: {}, rules, readout: [] };
    standIns.set(entries, standIn);
  }
  const position = findGateNoise(standIn, names, qubits).rules.at(-1);
  return position === undefined ? undefined : entries[position];
}

/** The entry that an operation triggers. Barriers and noiseless gates trigger none. */
export function findEntry<Entry extends Trigger>(
  model: NoiseModel,
  entries: readonly Entry[] | undefined,
  operation: Operation,
): Entry | undefined {
  if (!entries?.length || operation.kind === "barrier" || (isGate(operation) && operation.noiseless)) return undefined;
  const names = isGate(operation) ? [...namesOf(operation), "any"] : [operation.kind];
  return findNamedEntry(model, entries, names, operation.qubits);
}

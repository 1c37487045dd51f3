import { type AppliedChannel, applyChannel, type NoiseModel, type NoiseRule, type ReadoutError } from "./model.ts";

/** One level of the search for a gate's rules. */
export interface LookupStep {
  readonly gate: string;
  readonly qubits: readonly number[] | number;
  /** Positions in the model's `rules`, from 0. The first level that has any ends the search. */
  readonly rules: readonly number[];
}

export interface GateNoise {
  readonly pre: readonly AppliedChannel[];
  readonly post: readonly AppliedChannel[];
  /** The rules that fired. Empty if none covers the gate. */
  readonly rules: readonly number[];
  readonly trace: readonly LookupStep[];
}

/** Earlier answers, in a tree with a level for each name and then each qubit. Text keys take longer than the rest. */
interface Found {
  next?: Map<string | number, Found>;
  noise?: GateNoise;
}

function descend(found: Found, key: string | number): Found {
  found.next ??= new Map();
  let child = found.next.get(key);
  if (!child) {
    child = { next: undefined, noise: undefined };
    found.next.set(key, child);
  }
  return child;
}

interface Index {
  readonly byTrigger: Map<string, number[]>;
  readonly found: Found;
  readonly readout: Map<number | "any", ReadoutError>;
}

const indexes = new WeakMap<NoiseModel, Index>();

const triggerKey = (gate: string, qubits: NoiseRule["qubits"]): string =>
  typeof qubits === "object" ? `${gate} [${qubits}]` : `${gate} ${qubits}`;

function indexOf(model: NoiseModel): Index {
  const known = indexes.get(model);
  if (known) return known;
  const byTrigger = new Map<string, number[]>();
  model.rules.forEach(({ gate, qubits }, position) => {
    const key = triggerKey(gate, qubits);
    byTrigger.set(key, [...(byTrigger.get(key) ?? []), position]);
  });
  const readout = new Map(model.readout.map(({ qubit, p0, p1 }) => [qubit, { p0, p1 }]));
  const index = { byTrigger, found: {}, readout };
  indexes.set(model, index);
  return index;
}

const onDevice = (model: NoiseModel, qubit: number): boolean => model.qubits === undefined || qubit < model.qubits;

/**
 * Tries each of `names` in turn: on these qubits in this order, and then on this many qubits. A rule for `any` qubits
 * is a rule for every count. The first match wins, and its rules fire in the order written.
 */
export function findGateNoise(model: NoiseModel, names: readonly string[], qubits: readonly number[]): GateNoise {
  let { found } = indexOf(model);
  for (const name of names) found = descend(found, name);
  for (const qubit of qubits) found = descend(found, qubit);
  found.noise ??= searchRules(model, names, qubits);
  return found.noise;
}

function searchRules(model: NoiseModel, names: readonly string[], qubits: readonly number[]): GateNoise {
  const { byTrigger } = indexOf(model);
  const trace: LookupStep[] = [];
  const at = (gate: string, trigger: NoiseRule["qubits"]): number[] => byTrigger.get(triggerKey(gate, trigger)) ?? [];
  let rules: number[] = [];
  for (const gate of qubits.every((qubit) => onDevice(model, qubit)) ? names : []) {
    rules = at(gate, qubits);
    trace.push({ gate, qubits, rules });
    if (rules.length) break;
    rules = at(gate, qubits.length).concat(at(gate, "any"));
    if (rules.length > 1) rules.sort((a, b) => a - b);
    trace.push({ gate, qubits: qubits.length, rules });
    if (rules.length) break;
  }
  const [pre, post]: AppliedChannel[][] = [[], []];
  for (const position of rules) {
    const { channel, targets = qubits, when } = model.rules[position];
    (when === "pre" ? pre : post).push(...applyChannel(channel, targets));
  }
  return { pre, post, rules, trace };
}

/** A qubit's own entry beats `any`, and a later entry replaces an earlier one. */
export function findReadoutError(model: NoiseModel, qubit: number): ReadoutError | undefined {
  const { readout } = indexOf(model);
  return onDevice(model, qubit) ? (readout.get(qubit) ?? readout.get("any")) : undefined;
}

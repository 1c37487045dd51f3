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

interface Index {
  readonly byTrigger: Map<string, number[]>;
  readonly found: Map<string, GateNoise>;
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
  const index = { byTrigger, found: new Map(), readout };
  indexes.set(model, index);
  return index;
}

const onDevice = (model: NoiseModel, qubit: number): boolean => model.qubits === undefined || qubit < model.qubits;

/**
 * Tries each of `names` in turn: on these qubits in this order, and then on this many qubits. A rule for `any` qubits
 * is a rule for every count. The first match wins, and its rules fire in the order written.
 */
export function findGateNoise(model: NoiseModel, names: readonly string[], qubits: readonly number[]): GateNoise {
  const { byTrigger, found } = indexOf(model);
  const key = `${names} ${qubits}`;
  const known = found.get(key);
  if (known) return known;

  const trace: LookupStep[] = [];
  const at = (gate: string, trigger: NoiseRule["qubits"]): number[] => byTrigger.get(triggerKey(gate, trigger)) ?? [];
  const levels = names.flatMap((gate): LookupStep[] => [
    { gate, qubits, rules: at(gate, qubits) },
    { gate, qubits: qubits.length, rules: [...at(gate, qubits.length), ...at(gate, "any")].sort((a, b) => a - b) },
  ]);
  for (const level of qubits.every((qubit) => onDevice(model, qubit)) ? levels : []) {
    trace.push(level);
    if (level.rules.length) break;
  }
  const rules = trace.at(-1)?.rules ?? [];
  const channels = (when: "pre" | "post"): AppliedChannel[] =>
    rules
      .map((position) => model.rules[position])
      .filter((rule) => (rule.when ?? "post") === when)
      .flatMap(({ channel, targets }) => applyChannel(channel, targets ?? qubits));
  const noise = { pre: channels("pre"), post: channels("post"), rules, trace };
  found.set(key, noise);
  return noise;
}

/** A qubit's own entry beats `any`, and a later entry replaces an earlier one. */
export function findReadoutError(model: NoiseModel, qubit: number): ReadoutError | undefined {
  const { readout } = indexOf(model);
  return onDevice(model, qubit) ? (readout.get(qubit) ?? readout.get("any")) : undefined;
}

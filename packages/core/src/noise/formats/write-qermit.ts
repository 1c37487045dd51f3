import { GATES, isGateName } from "../../circuit/gate-table.ts";
import { InputError } from "../../errors/errors.ts";
import { pauliLetters, transferMatrix } from "../../pauli/transfer-matrix.ts";
import { checkRulesOnly } from "../beyond-rules.ts";
import { twirlChannel } from "../channel.ts";
import { applyChannel, type NoiseModel } from "../model.ts";
import { PYTKET_GATES, type PytketGate } from "./pytket-gates.ts";
import { doesNothing, refusal, type SizedRule, sizedRules } from "./sized-rules.ts";

/** For each pytket gate, its Pauli errors. In `op_list`, 0 to 3 are I, X, Y and Z, on the gate's arguments in order. */
export type QermitJson = Record<string, { op_list: number[]; noise_level: number }[]>;

const WIDEST = 3;
const ROUNDING = 1e-12;
/** Angles at which no entry of a gate's transfer matrix vanishes by accident. */
const GENERIC_ANGLES = [0.7, 1.9, 2.3, 0.4];

/** One Pauli channel after another. Up to a phase, the index of a product is the XOR of the indices. */
function compose(first: Float64Array, second: Float64Array): Float64Array {
  return first.map((_, product) => first.reduce((sum, p, index) => sum + p * second[index ^ product], 0));
}

const noErrors = (size: number): Float64Array => Float64Array.from({ length: 4 ** size }, (_, i) => (i ? 0 : 1));

/** By Pauli index on the gate's qubits. */
function errorsOf(rule: SizedRule): Float64Array {
  const { channel, size } = rule;
  const parts = applyChannel(channel, [...Array(size).keys()]).map(({ qubits }): Float64Array => {
    const { probabilities, exact } = twirlChannel(channel, qubits.length);
    if (!exact) throw refusal(rule, "is not a Pauli channel, and Qermit has no others", "twirl the model first");
    const spread = new Float64Array(4 ** size);
    const stride = 4 ** (size - qubits.length - qubits[0]);
    for (const [index, p] of probabilities.entries()) spread[index * stride] = p;
    return spread;
  });
  return parts.reduce(compose);
}

/**
 * The errors after a gate that equal these before it, at every angle. They exist if all the Paulis that the gate
 * mixes into one are equally likely: always for a Clifford gate, and for depolarizing noise on any gate.
 */
function moveAfter(gate: string, before: Float64Array): Float64Array | undefined {
  if (gate === "reset") return noErrors(1);
  if (gate === "measure") return before[1] + before[2] === 0 ? before : undefined;
  if (before.every((p, index) => index === 0 || p === before[1])) return before;
  if (!isGateName(gate)) return undefined;
  const transfer = transferMatrix([GATES[gate].matrix(GENERIC_ANGLES.slice(0, GATES[gate].params))]);
  const after = new Float64Array(before.length);
  for (let to = 0; to < after.length; to++) {
    const sources = before.filter((_, from) => Math.abs(transfer[to * after.length + from]) > ROUNDING);
    if (!sources.every((p) => isSame(p, sources[0]))) return undefined;
    after[to] = sources[0];
  }
  return after;
}

const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= ROUNDING * Math.max(a, b);

function totalErrors(gate: string, size: number, rules: readonly SizedRule[]): Float64Array {
  const total = (some: readonly SizedRule[]): Float64Array => some.map(errorsOf).reduce(compose, noErrors(size));
  const early = rules.filter(({ when }) => when === "pre");
  const moved = moveAfter(gate, total(early));
  if (!moved) {
    const cause = `acts before ${gate}, and no Pauli channel after it, where Qermit puts errors, does the same`;
    throw refusal(early[0], cause, 'use "when: post", or remove it');
  }
  return compose(moved, total(rules.filter(({ when }) => when !== "pre")));
}

/** The rules that a gate gets. `any` reaches neither measurements and resets, nor the gates that we expand. */
function rulesFor(gate: string, size: number, rules: readonly SizedRule[]): SizedRule[] {
  const named = (name: string): SizedRule[] => rules.filter((rule) => rule.gate === name && rule.size === size);
  const reached = gate !== "measure" && gate !== "reset" && (size <= 2 || gate === "unitary");
  return named(gate).length || !reached ? named(gate) : named("any");
}

/** Undefined if no rule covers the type. */
function typeErrors(
  type: string,
  { qubits, names }: PytketGate,
  rules: readonly SizedRule[],
  validate: boolean,
): Float64Array | undefined {
  const found = names.map((gate) => ({ gate, fired: rulesFor(gate, qubits, rules) }));
  const covered = found.find(({ fired }) => fired.length > 0);
  if (!covered) return undefined;
  // A model that validates never runs a gate that it does not cover.
  const [errors, ...others] = found
    .filter(({ fired }) => fired.length > 0 || !validate)
    .map(({ gate, fired }) => totalErrors(gate, qubits, fired));
  if (others.some((other) => other.some((p, index) => !isSame(p, errors[index])))) {
    const culprit = found.flatMap(({ fired }) => fired).find(({ gate }) => gate !== "any") ?? covered.fired[0];
    throw refusal(culprit, `tells ${names.join(" from ")}, but to Qermit both are ${type}`, "give both the same rules");
  }
  return errors;
}

function checkTrigger(rule: SizedRule): void {
  const { gate, qubits, size, targets } = rule;
  if (typeof qubits === "object" || targets) {
    const cause = "names qubits, but Qermit's errors depend only on the type of a gate";
    throw refusal(rule, cause, 'give "qubits" as a count and no "targets", or write another format');
  }
  const exists = [...PYTKET_GATES.values()].some((type) => type.qubits === size && type.names.includes(gate));
  if (!exists && gate !== "any" && !doesNothing(rule)) {
    const cause = `is for a gate that pytket does not have with ${size} as its fixed number of qubits`;
    throw refusal(rule, cause, "put its noise on the gates that it decomposes into");
  }
}

/** What Qermit's `NoiseModel.from_dict` reads. */
export function toQermit(model: NoiseModel): QermitJson {
  checkRulesOnly(model, "Qermit cannot hold");
  const misread = model.readout.findIndex(({ p0, p1 }) => p0 + p1 > 0);
  if (misread >= 0) {
    throw new InputError(
      `readout[${misread}] is a readout error, which Qermit cannot hold, as its Measure errors follow the reading; ` +
        "write { ...model, readout: [] } to leave it out",
    );
  }
  // A custom gate of no stated size has the size of the pytket gate of its name.
  const types = [...PYTKET_GATES.values()];
  const unsized = Object.keys(model.customGates).filter((name) => model.customGates[name] === "any");
  const sizes = unsized.map((name) => [name, types.find(({ names }) => names.includes(name))?.qubits ?? "any"]);
  const rules = sizedRules({ ...model, customGates: { ...model.customGates, ...Object.fromEntries(sizes) } }, WIDEST);
  rules.forEach(checkTrigger);

  const json: QermitJson = {};
  for (const [type, gate] of PYTKET_GATES) {
    const errors = typeErrors(type, gate, rules, model.validate);
    const entries = [...(errors ?? [])].flatMap((p, index) => {
      const op_list = [...pauliLetters(index, gate.qubits)].map((letter) => "IXYZ".indexOf(letter));
      return index > 0 && p > 0 ? [{ op_list, noise_level: Math.min(p, 1) }] : [];
    });
    // Qermit cannot scale an empty list, and leaves an unlisted gate noiseless.
    if (entries.length) json[type] = entries;
  }
  return json;
}

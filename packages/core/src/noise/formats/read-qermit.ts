import { GATE_NAMES, GATES } from "../../circuit/gate-table.ts";
import { plural, suggest } from "../../errors/wording.ts";
import type { DataNode } from "../../text/data-node.ts";
import { isMapping, listOf, mapping, numberThat, probability, sameName } from "../../text/schema.ts";
import type { Channel } from "../channel.ts";
import type { NoiseRule } from "../model.ts";
import { checkPauliErrors } from "../read-channel.ts";
import { OWN_KEYS } from "../read-model.ts";
import { isCustomGate, NOISELESS, type Sourced, type Translation } from "./assemble.ts";
import { isPytketConstruct, PYTKET_GATES } from "./pytket-gates.ts";

const gatesOf = (root: DataNode): [string, DataNode][] => root.entries().filter(([key]) => !sameName(key, "validate"));

const isErrorList = (value: unknown): boolean =>
  Array.isArray(value) && value.some((entry) => isMapping(entry) && ("op_list" in entry || "noise_level" in entry));

/** `{}` is Qermit's noiseless model. A bare list of errors is claimed too, to say what it lacks. */
export function isQermit(root: DataNode): boolean {
  if (!isMapping(root.value)) return isErrorList(root.value);
  const gates = gatesOf(root);
  if (gates.length === 0) return root.entries().length === 0;
  if (gates.some(([key]) => OWN_KEYS.some((own) => sameName(own, key)))) return false;
  return gates.some(([key, { value }]) => isErrorList(value) || (PYTKET_GATES.has(key) && Array.isArray(value)));
}

function readErrors(list: DataNode, type: string, width: number): Channel {
  const letter = numberThat("0, 1, 2 or 3, for I, X, Y or Z", (code) => [0, 1, 2, 3].includes(code));
  const schema = mapping({ op_list: listOf(letter), noise_level: probability() });
  const stated: Record<string, number> = {};
  for (const item of list.items()) {
    const { op_list, noise_level } = item.parse(schema);
    const letters = op_list.map((code) => "IXYZ"[code]).join("");
    if (letters.length !== width) {
      const sizes = `${type} acts on ${plural(width, "qubit")}, but this error on ${letters.length}`;
      throw item.child("op_list").error(`${sizes}; give one code for each qubit, with 0 for no error`);
    }
    if (letters in stated) throw item.error(`the error ${letters} is listed twice for ${type}; keep one`);
    stated[letters] = noise_level;
  }
  // A listed identity counts toward the total, but takes whatever is left all the same.
  const { ["I".repeat(width)]: identity = 0, ...probabilities } = stated;
  const errors = Object.values(probabilities);
  const left = 1 - errors.reduce((sum, p) => sum + p, 0);
  list.guard(() => checkPauliErrors(identity > left ? stated : probabilities));
  return errors.length ? { type: "pauli", probabilities } : NOISELESS;
}

function gateRules(type: string, list: DataNode): Sourced<NoiseRule>[] {
  const known = PYTKET_GATES.get(type);
  if (!known && !isPytketConstruct(type)) {
    throw list.error(`"${type}" is not a pytket gate; ${suggest(type, [...PYTKET_GATES.keys()])}`, list.keyPlace);
  }
  if (!known) {
    if (list.items().length === 0) return [];
    const remedy = "put its errors on the gates that it decomposes into";
    throw list.error(`${type} is not a gate of a fixed size, so no rule can stand for it; ${remedy}`, list.keyPlace);
  }
  const { qubits, names } = known;
  const channel = readErrors(list, type, qubits);
  return names.map((gate) => [{ gate, qubits, channel }, list]);
}

/** Translates Qermit's `NoiseModel.to_dict()`. */
export function readQermit(root: DataNode): Translation {
  if (!isMapping(root.value)) {
    throw root.error('this is one Qermit error distribution, not a model; put it under a gate, as in {"CX": […]}');
  }
  const listed = gatesOf(root).flatMap(([type, list]) => gateRules(type, list));
  const named = listed.map(([rule]) => rule);
  // Qermit leaves an unlisted ccx noiseless, where we would expand it into gates that have noise.
  const wide = GATE_NAMES.filter((name) => GATES[name].qubits > 2 && !named.some(({ gate }) => gate === name));
  const kept = wide.map((gate): Sourced<NoiseRule> => [{ gate, qubits: GATES[gate].qubits, channel: NOISELESS }, root]);
  const custom = named.filter(({ gate }) => isCustomGate(gate));
  return {
    validate: false,
    customGates: Object.fromEntries(custom.map(({ gate, qubits }) => [gate, Number(qubits)])),
    rules: listed.length ? [...listed, ...kept] : [],
  };
}

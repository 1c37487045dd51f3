import type { ZodType } from "zod";
import { GATE_NAMES } from "../circuit/gate-table.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { plural, suggest } from "../errors/wording.ts";
import type { DataNode } from "../text/data-node.ts";
import { text, valueThat } from "../text/schema.ts";
import { builtInTrigger, type NoiseModel, type Trigger, triggerArity } from "./model.ts";

const isQubit = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 0 && Number(value) < LIMITS.width;
export const isCount = (value: unknown): boolean => value === "any" || (isQubit(value) && value !== 0);
export const isQubitList = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length > 0 && value.every(isQubit) && new Set(value).size === value.length;

export const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** What entries are read against. */
export interface Device extends Pick<NoiseModel, "qubits"> {
  readonly customGates: Record<string, number | "any">;
  /** Whether an unknown gate is added to `customGates`, and not refused. */
  readonly open: boolean;
}

export const qubitSchema = (): ZodType<number | "any"> =>
  valueThat("a qubit's number, or any", (value) => value === "any" || isQubit(value));

export const triggerShape = (): { gate: ZodType<string>; qubits: ZodType<Trigger["qubits"]> } => ({
  gate: text(),
  qubits: valueThat<Trigger["qubits"]>(
    "a count such as 2, a list of distinct qubits such as [0, 1], or any",
    (value) => isCount(value) || isQubitList(value),
  ).default("any"),
});

/** The name under which the model keeps the gate that `item` names. */
export function readGateName(item: DataNode, written: string, { customGates, open }: Device): string {
  const custom = Object.hasOwn(customGates, written);
  const gate = custom ? written : (builtInTrigger(written.normalize("NFKC")) ?? written);
  if (custom || builtInTrigger(gate)) return gate;
  if (!open || !NAME.test(gate)) {
    const remedy = suggest(gate, [...GATE_NAMES, ...Object.keys(customGates)]);
    throw item.child("gate").error(`"${gate}" is not a standard gate, nor listed in customGates; ${remedy}`);
  }
  customGates[gate] = "any";
  return gate;
}

export function checkOnDevice({ qubits: width }: Device, qubits: readonly (number | "any")[]): void {
  const outside = qubits.find((qubit) => width !== undefined && qubit !== "any" && qubit >= width);
  if (outside !== undefined) {
    throw new InputError(`qubit ${outside} is outside the model's ${width} qubits; use a lower one, or raise "qubits"`);
  }
}

/** Gives the number of qubits of the gates that match, if that is fixed. */
export function checkTrigger(device: Device, { gate, qubits }: Trigger): number | undefined {
  const listed = typeof qubits === "object" ? qubits : [];
  const arity = triggerArity(device, gate);
  const count = qubits === "any" ? arity : typeof qubits === "number" ? qubits : listed.length;
  if (arity !== undefined && count !== arity) {
    throw new InputError(`${gate} acts on ${plural(arity, "qubit")}, not ${count}; correct the rule's "qubits"`);
  }
  checkOnDevice(device, listed);
  return count;
}

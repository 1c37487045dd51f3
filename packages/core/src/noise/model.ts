import { GATE_ALIASES, GATES, isGateName } from "../circuit/gate-table.ts";
import { InputError } from "../errors/errors.ts";
import { plural } from "../errors/wording.ts";
import { type Channel, channelWidth, checkChannelWidth } from "./channel.ts";

/** The operations that an entry of a model applies to. */
export interface Trigger {
  /** A gate's name or label, `measure`, `reset`, or `any` for every gate. */
  readonly gate: string;
  /** A count of qubits, these qubits in this order, or `any`. */
  readonly qubits: number | readonly number[] | "any";
}

/** When a gate matches `gate` and `qubits`, the channel acts before or after it. */
export interface NoiseRule extends Trigger {
  readonly channel: Channel;
  /** `post` by default. */
  readonly when?: "pre" | "post";
  /** The gate's own qubits by default. */
  readonly targets?: readonly number[];
}

export interface ReadoutError {
  /** The chance that 0 is read as 1. */
  readonly p0: number;
  /** The chance that 1 is read as 0. */
  readonly p1: number;
}

export interface ReadoutRule extends ReadoutError {
  readonly qubit: number | "any";
}

/** How long an operation takes. The unit is free, and the same throughout a model. */
export interface Duration extends Trigger {
  readonly time: number;
}

/** What happens to a qubit between its operations. */
export interface IdleRule {
  readonly qubit: number | "any";
  /** In radians for each unit of time: a wait of t applies rz(detuning·t). */
  readonly detuning?: number;
  readonly t1?: number;
  /** 2·t1 by default. */
  readonly t2?: number;
  readonly excitedPopulation?: number;
}

/** After a matching operation, each of its qubits leaks with the chance `p`. */
export interface LeakageRule extends Trigger {
  readonly p: number;
}

/** The one description of a device's noise. */
export interface NoiseModel {
  readonly name?: string;
  readonly description?: string;
  /** The device's width, if it has one. No rule reaches a gate beyond it. */
  readonly qubits?: number;
  /** Whether a gate or a measured qubit that no rule covers is an error. */
  readonly validate: boolean;
  /** The arity of each gate or label that rules may name besides the standard gates. */
  readonly customGates: Readonly<Record<string, number | "any">>;
  readonly rules: readonly NoiseRule[];
  readonly readout: readonly ReadoutRule[];
  readonly durations?: readonly Duration[];
  readonly idle?: readonly IdleRule[];
  readonly leakage?: readonly LeakageRule[];
  /** What a leaked qubit reads as, before any readout error. 1 by default. */
  readonly leakedValue?: 0 | 1;
}

/** For callers that no compiler checks. */
export function checkNoiseModel(value: unknown): void {
  const { rules, readout, customGates } = (value ?? {}) as Partial<NoiseModel>;
  if (Array.isArray(rules) && Array.isArray(readout) && customGates) return;
  throw new InputError("this is not a noise model; make one with NoiseModel.create or NoiseModel.read");
}

/** A channel with the qubits that it acts on, in order. */
export interface AppliedChannel {
  readonly channel: Channel;
  readonly qubits: readonly number[];
}

/** The name under which we know a built-in trigger written in any letter case. Undefined for other names. */
export function builtInTrigger(name: string): string | undefined {
  const lower = name.toLowerCase();
  if (isGateName(lower) || ["any", "measure", "reset", "pauliexp", "unitary"].includes(lower)) return lower;
  return GATE_ALIASES.get(lower);
}

/** How many qubits every gate of this name has, if that is fixed. */
export function triggerArity(model: Pick<NoiseModel, "customGates">, name: string): number | undefined {
  if (Object.hasOwn(model.customGates, name)) {
    const arity = model.customGates[name];
    return arity === "any" ? undefined : arity;
  }
  if (isGateName(name)) return GATES[name].qubits;
  return name === "measure" || name === "reset" ? 1 : undefined;
}

/** A one-qubit channel with several targets acts on each of them. */
export function applyChannel(channel: Channel, targets: readonly number[]): AppliedChannel[] {
  const width = channelWidth(channel) ?? targets.length;
  checkChannelWidth(width);
  if (width === targets.length) return [{ channel, qubits: targets }];
  if (width === 1) return targets.map((qubit) => ({ channel, qubits: [qubit] }));
  throw new InputError(
    `a ${channel.type} channel on ${plural(width, "qubit")} cannot act on ${plural(targets.length, "qubit")}; ` +
      `give the rule ${width} targets, or a channel of the gate's size`,
  );
}

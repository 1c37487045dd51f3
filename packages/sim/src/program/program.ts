import type { BitTest, PrimitiveGate, ReadoutError } from "@mitflow/core";
import type { PreparedChannel } from "./prepared-channel.ts";

interface StepBase {
  readonly qubits: readonly number[];
  readonly condition?: readonly BitTest[];
}

/** The step's `qubits` count; the gate's own are those of the circuit that it came from. */
export interface GateStep extends StepBase {
  readonly kind: "gate";
  readonly gate: PrimitiveGate;
  /** Set on the rotation that a detuned qubit makes while it waits. */
  readonly idle?: boolean;
}

export interface NoiseStep extends StepBase {
  readonly kind: "noise";
  readonly channel: PreparedChannel;
  /** Set where the step's one qubit may leak; its channel then does nothing. `withLeakage` keeps these from the engines. */
  readonly leak?: { readonly chance: number; readonly reads: 0 | 1 };
}

/** A measurement whose outcome matters to later steps. It has no `bit` if nothing reads what it writes. */
export interface MeasureStep extends StepBase {
  readonly kind: "measure";
  readonly bit?: number;
  readonly readout?: ReadoutError;
  /** For the density matrix alone: the qubit is left as it is, and the bit is read as from a qubit in |0⟩. */
  readonly blind?: boolean;
}

export interface ResetStep extends StepBase {
  readonly kind: "reset";
}

export type Step = GateStep | NoiseStep | MeasureStep | ResetStep;

/** A measurement that can wait until the end. */
export interface FinalMeasurement {
  readonly qubit: number;
  readonly bit: number;
  readonly readout?: ReadoutError;
}

/** A piece of a circuit that shares no qubit or bit with the rest. Its qubits and bits are numbered from 0. */
export interface Part {
  readonly qubits: number;
  /** The circuit's number for each of the part's bits. */
  readonly bits: readonly number[];
  readonly steps: readonly Step[];
  /** On distinct qubits and bits. */
  readonly finals: readonly FinalMeasurement[];
}

/** A circuit with its noise, cut down to what can change the measured bits. Its gates may still hold symbols. */
export interface Program {
  readonly bits: number;
  readonly parts: readonly Part[];
}

/** Classical bits during a shot: bit b of the number is the part's bit b. */
export type BitRecord = bigint;

export function conditionHolds(condition: readonly BitTest[] | undefined, record: BitRecord): boolean {
  return (condition ?? []).every(
    ({ bits, value, negated = false }) =>
      bits.every((bit, i) => String((record >> BigInt(bit)) & 1n) === value[i]) !== negated,
  );
}

export function withBit(record: BitRecord, bit: number | undefined, value: number): BitRecord {
  if (bit === undefined) return record;
  const mask = 1n << BigInt(bit);
  return value ? record | mask : record & ~mask;
}

/** The chance that a qubit found in `outcome` is read as the other value. */
export const misreadChance = (readout: ReadoutError | undefined, outcome: number): number =>
  (outcome ? readout?.p1 : readout?.p0) ?? 0;

export const mostMisreadChance = (readout: ReadoutError | undefined): number =>
  readout ? Math.max(readout.p0, readout.p1) : 0;

export function isSymbolic(step: Step): boolean {
  if (step.kind === "gate") for (const param of step.gate.params) if (typeof param !== "number") return true;
  return false;
}

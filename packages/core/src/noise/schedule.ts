import { describeOperation, isGate, type Operation, type StandardGate, standardGate } from "../circuit/circuit.ts";
import { finalMeasurements } from "../circuit/transform.ts";
import { InputError } from "../errors/errors.ts";
import type { NoiseModel } from "./model.ts";
import { findEntry } from "./triggers.ts";

/** When a circuit's operations run, as the waits between them. */
export interface Schedule {
  /** For each operation, how long each of its qubits stands idle first. A `u0` adds its own length. */
  readonly idle: readonly (readonly number[])[];
  readonly duration: number;
}

/** A gap this much shorter than the time on the clock is a rounding error. */
const ROUNDING = 1e-12;

export const isWait = (operation: Operation): operation is StandardGate & { readonly name: "u0" } =>
  operation.kind === "standard" && operation.name === "u0";

/** Undefined if the model does not say. */
export const statedDuration = (model: NoiseModel, operation: Operation): number | undefined =>
  findEntry(model, model.durations, operation)?.time;

/** How long `u0(1)` waits: as long as `x` takes, or one unit of time if that takes none. */
export const waitUnit = (model: NoiseModel, qubit: number): number =>
  statedDuration(model, standardGate("x", [qubit])) || 1;

export function durationOf(model: NoiseModel, operation: Operation): number {
  if (!isWait(operation)) return statedDuration(model, operation) ?? 0;
  const [count] = operation.params;
  if (typeof count === "number" && count >= 0) return count * waitUnit(model, operation.qubits[0]);
  const remedy = typeof count === "number" ? "give it 0 or more" : "bind its symbols first";
  throw new InputError(`the wait of ${describeOperation(operation)} has no length to schedule; ${remedy}`);
}

/** The final measurements that not even a barrier follows. */
function closingMeasurements(operations: readonly Operation[]): Set<number> {
  const last: number[] = [];
  operations.forEach(({ qubits }, position) => {
    for (const qubit of qubits) last[qubit] = position;
  });
  return new Set(
    [...finalMeasurements(operations)].filter((position) => last[operations[position].qubits[0]] === position),
  );
}

/**
 * Starts each operation as soon as its qubits and the bits that it tests are ready, and the final measurements together
 * at the end. A qubit is prepared just before its first real operation, so it does not idle until then.
 */
export function scheduleOperations(operations: readonly Operation[], model: NoiseModel): Schedule {
  const closing = closingMeasurements(operations);
  const [free, written]: number[][] = [[], []];
  const prepared: boolean[] = [];
  const idle = new Array<number[]>(operations.length);
  let duration = 0;

  const place = (position: number, earliest: number): void => {
    const operation = operations[position];
    const { qubits, condition = [] } = operation;
    let start = earliest;
    for (const qubit of qubits) start = Math.max(start, free[qubit] ?? 0);
    for (const { bits } of condition) for (const bit of bits) start = Math.max(start, written[bit] ?? 0);
    const length = durationOf(model, operation);
    const waits = isWait(operation);
    const isReal = waits || (isGate(operation) ? !operation.noiseless : operation.kind !== "barrier");
    idle[position] = qubits.map((qubit) => {
      const gap = prepared[qubit] ? start - free[qubit] : 0;
      prepared[qubit] ||= isReal;
      free[qubit] = start + length;
      return (gap > ROUNDING * start ? gap : 0) + (waits ? length : 0);
    });
    if (operation.kind === "measure") written[operation.bit] = start + length;
    duration = Math.max(duration, start + length);
  };
  for (const position of operations.keys()) if (!closing.has(position)) place(position, 0);
  const end = duration;
  for (const position of closing) place(position, end);
  if (!Number.isFinite(duration)) throw new InputError("the circuit never ends; shorten its durations or its waits");
  return { idle, duration };
}

import { describeOperation, isGate, type Operation } from "../circuit/circuit.ts";
import { InputError } from "../errors/errors.ts";
import type { Channel } from "./channel.ts";
import type { IdleRule, NoiseModel } from "./model.ts";
import { isWait, scheduleOperations, statedDuration } from "./schedule.ts";

/** What happens to one qubit while it waits. The rotation and the channel commute. */
export interface IdleNoise {
  readonly qubit: number;
  readonly time: number;
  /** Of a rotation about Z. */
  readonly angle: number;
  readonly relaxation: Channel | undefined;
}

export const idleActs = ({ detuning, t1, t2 }: IdleRule): boolean =>
  Boolean(detuning) || t1 !== undefined || t2 !== undefined;

export const hasIdleNoise = ({ idle }: NoiseModel): boolean => idle?.some(idleActs) ?? false;

/** Whether idle noise needs this gate's duration, and the model does not give it. */
export function lacksDuration(model: NoiseModel, operation: Operation): boolean {
  const takesTime = isGate(operation) && !operation.noiseless && !isWait(operation);
  return takesTime && statedDuration(model, operation) === undefined && hasIdleNoise(model);
}

export function checkDurations(operations: readonly Operation[], model: NoiseModel): void {
  const untimed = model.validate && operations.find((operation) => lacksDuration(model, operation));
  if (!untimed) return;
  throw new InputError(
    `no duration covers ${describeOperation(untimed)}; add one such as ` +
      `{ gate: any, qubits: ${untimed.qubits.length}, time: … }, or set "validate: false" to let it take no time`,
  );
}

const MOST_KEPT_CHANNELS = 4096;
/** Engines prepare each channel object once, so equal waits share one. */
const channels = new WeakMap<IdleRule, Map<number, Channel>>();

function relaxationOver(rule: IdleRule, time: number): Channel | undefined {
  const { t1 = Infinity, t2 = 2 * t1, excitedPopulation } = rule;
  if (t2 === Infinity) return undefined;
  const known = channels.get(rule) ?? new Map<number, Channel>();
  if (known.size >= MOST_KEPT_CHANNELS) known.clear();
  const channel = known.get(time) ?? { type: "thermal-relaxation", t1, t2, time, excitedPopulation };
  channels.set(rule, known.set(time, channel));
  return channel;
}

/** For each of the operations that the device runs, the idle noise just before it. Undefined if the model has none. */
export function idleNoise(operations: readonly Operation[], model: NoiseModel): IdleNoise[][] | undefined {
  if (!hasIdleNoise(model)) return undefined;
  const rules = new Map(model.idle?.map((rule) => [rule.qubit, rule]));
  return scheduleOperations(operations, model).idle.map((times, position) =>
    times.flatMap((exact, i) => {
      const qubit = operations[position].qubits[i];
      const rule = qubit < (model.qubits ?? Infinity) ? (rules.get(qubit) ?? rules.get("any")) : undefined;
      if (exact === 0 || !rule || !idleActs(rule)) return [];
      const time = Number(exact.toPrecision(14));
      return [{ qubit, time, angle: (rule.detuning ?? 0) * time, relaxation: relaxationOver(rule, time) }];
    }),
  );
}

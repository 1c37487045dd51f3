import type { ZodType } from "zod";
import type { DataNode } from "../text/data-node.ts";
import { finiteNumber, mapping, numberThat, probability } from "../text/schema.ts";
import { idleActs } from "./idle.ts";
import type { Duration, IdleRule, LeakageRule, NoiseModel, Trigger } from "./model.ts";
import { checkOnDevice, checkTrigger, type Device, qubitSchema, readGateName, triggerShape } from "./read-triggers.ts";

function readTriggered<Entry extends Trigger>(list: DataNode, device: Device, schema: () => ZodType<Entry>): Entry[] {
  let built: ZodType<Entry> | undefined;
  return list.items().map((item) => {
    built ??= schema();
    const written = item.parse(built);
    const entry = { ...written, gate: readGateName(item, written.gate, device) };
    item.guard(() => checkTrigger(device, entry));
    return entry;
  });
}

export const durationSchema = (): ZodType<Duration> =>
  mapping({
    ...triggerShape(),
    time: numberThat("a finite time, at least 0", (time) => time >= 0 && Number.isFinite(time)),
  });

export const leakageSchema = (): ZodType<LeakageRule> => mapping({ ...triggerShape(), p: probability() });

export function idleSchema(): ZodType<IdleRule> {
  const lifetime = numberThat("a finite time above 0", (time) => time > 0 && Number.isFinite(time));
  return mapping({
    qubit: qubitSchema(),
    detuning: finiteNumber().optional(),
    t1: lifetime.optional(),
    t2: lifetime.optional(),
    excitedPopulation: probability().optional(),
  });
}

function readIdle(list: DataNode, device: Device): IdleRule[] {
  let built: ZodType<IdleRule> | undefined;
  return list.items().map((item) => {
    built ??= idleSchema();
    const rule = item.parse(built);
    const { qubit, t1, t2 = 0, excitedPopulation } = rule;
    item.guard(() => checkOnDevice(device, [qubit]));
    if (t1 !== undefined && t2 > 2 * t1) {
      throw item.error(`t2 is ${t2}, which no qubit with t1 = ${t1} can have; keep it within 2·t1`);
    }
    if (excitedPopulation && t1 === undefined) {
      throw item.error('a qubit never reaches its "excitedPopulation" unless it relaxes; add "t1"');
    }
    return rule;
  });
}

/** Empty lists are left out, so that a model without these keys stays without them. */
export function readIdleAndLeakage(node: DataNode, device: Device): Pick<NoiseModel, "durations" | "idle" | "leakage"> {
  const durations = readTriggered(node.child("durations"), device, durationSchema);
  const wait = durations.findIndex(({ gate }) => gate === "u0");
  if (wait >= 0) {
    throw node.child("durations").items()[wait].error("u0(n) waits n times as long as x takes; give x the duration");
  }
  const idle = readIdle(node.child("idle"), device);
  if (idle.some(idleActs) && durations.length === 0) {
    throw node
      .child("idle")
      .error('idle noise needs to know how long gates take; add "durations", as in [{ gate: any, time: 0.1 }]');
  }
  const leakage = readTriggered(node.child("leakage"), device, leakageSchema);
  return {
    ...(durations.length > 0 && { durations }),
    ...(idle.length > 0 && { idle }),
    ...(leakage.length > 0 && { leakage }),
  };
}

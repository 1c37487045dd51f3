import { circuitStats, isCircuit, isDistribution } from "@mitflow/core";
import { isCalibration, isEstimate, isSample, isTracker, savedCalibration, toSample } from "@mitflow/mitigation";
import { RunFailure } from "../spec/read-spec.ts";

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** What the manual says that each kind of value prints as. */
function summarize(value: object): object {
  if (isCircuit(value)) return { ...circuitStats(value), finalLayout: value.layout };
  if (isEstimate(value))
    return { value: value.value, stderr: value.stderr, shots: value.shots, circuits: value.circuits };
  if (isDistribution(value)) return summarize(toSample(value));
  if (isSample(value)) return { ...value, details: undefined };
  if (isTracker(value)) {
    return { groups: value.measurements.map(({ readings }) => readings.map(({ pauli }) => pauli)) };
  }
  if (isCalibration(value) && value.groups.length > 0) return savedCalibration(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set || ArrayBuffer.isView(value) ? [...(value as Iterable<unknown>)] : value;
}

/** `name` is the output's, for the message if it holds what JSON cannot. */
export function toJson(value: unknown, name: string, ancestors: readonly object[] = []): Json {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new RunFailure(`the output "${name}" holds ${value}; check the task that computes it`);
  }
  if (typeof value === "bigint") return String(value);
  if (value instanceof Date) return value.toJSON();
  if (typeof value !== "object" || value === null) return (value ?? null) as Json;
  if (ancestors.includes(value)) throw new RunFailure(`the output "${name}" holds itself; return plain data`);
  const summary = summarize(value);
  const path = [...ancestors, value];
  if (Array.isArray(summary)) return summary.map((item) => toJson(item, name, path));
  const entries = Object.entries(summary).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, toJson(item, name, path)]));
}

import { buildCircuit, NoiseModel, simulator } from "mitflow";
import { rowsOf } from "./circuits.ts";

export function largestDifference(a, b) {
  return Object.keys({ ...a, ...b }).reduce((most, key) => Math.max(most, Math.abs((a[key] ?? 0) - (b[key] ?? 0))), 0);
}

export const noisy = (model, options = {}) =>
  simulator({ noise: NoiseModel.create({ validate: false, ...model }), ...options });

export const bell = buildCircuit(2, (c) => c.h(0).cx(0, 1));

/** A backend that keeps what it was asked to run. */
export function recording(backend = simulator()) {
  const sent = [];
  const run = (experiments, context) => {
    sent.push(...experiments);
    return backend.run(experiments, context);
  };
  return { ...backend, run, sent };
}

/** The outputs of a run, and the messages of its warnings. */
export async function withWarnings(graph, experiment, options = { seed: 1 }) {
  const run = graph.run({ experiments: [experiment] }, options);
  const warnings = [];
  run.events.subscribe((event) => event.type === "warning" && warnings.push(event.message));
  return { ...(await run.outputs), warnings };
}

export function deepFreeze(value) {
  if (typeof value === "object" && value && !ArrayBuffer.isView(value))
    Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** The coherent error exp(-i·angle·P/2), as a channel. */
export const overRotation = (letters: string, angle: number) => ({
  type: "kraus",
  operators: [
    rowsOf(buildCircuit(letters.length, (c) => c.pauliExp(letters, angle, [...Array(letters.length).keys()]))),
  ],
});

import type { NoiseModel } from "../model.ts";

/** Characters that reading would tidy away, or that YAML wants escaped. */
const FRAGILE = /[\u007F-\u00A0\u200B\u2028\u2029\u2212\uFEFF]/g;

function writeText(text: string): string {
  if (/^[A-Za-z_][\w-]*$/.test(text) && !/^(true|false|null)$/i.test(text)) return text;
  return JSON.stringify(text).replace(FRAGILE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

const stated = (mapping: object): [string, unknown][] =>
  Object.entries(mapping).filter(([, value]) => value !== undefined);

/** YAML on one line. Numbers keep every digit. */
function inline(value: unknown): string {
  if (typeof value === "string") return writeText(value);
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (typeof value === "object" && value) {
    const entries = stated(value).map(([key, item]) => `${writeText(key)}: ${inline(item)}`);
    return entries.length ? `{ ${entries.join(", ")} }` : "{}";
  }
  return value === Infinity ? ".inf" : Object.is(value, -0) ? "-0.0" : String(value);
}

/** The text of a noise file, with one rule a line. */
export function formatModel(model: NoiseModel): string {
  const { name, description, qubits, validate, leakedValue } = model;
  const customGates = Object.keys(model.customGates).length ? model.customGates : undefined;
  const header = stated({ version: 1, name, description, qubits, validate, customGates, leakedValue });
  const list = (key: string, items: readonly object[]): string[] =>
    items.length ? [`${key}:`, ...items.map((item) => `  - ${inline(item)}`)] : [`${key}: []`];
  const rules = model.rules.map(({ gate, qubits, when, targets, channel: { type, ...values } }) => ({
    gate,
    qubits,
    when,
    targets,
    channel: { type, ...values },
  }));
  const lines = header.map(([key, value]) => `${key}: ${inline(value)}`);
  const optional = (["durations", "idle", "leakage"] as const).flatMap((key) =>
    model[key] ? list(key, model[key]) : [],
  );
  return `${[...lines, ...list("rules", rules), ...list("readout", model.readout), ...optional].join("\n")}\n`;
}

import { createHash } from "node:crypto";

export const sha256 = (content: string | Uint8Array): string => createHash("sha256").update(content).digest("hex");

/** Longer descriptions are replaced by their hash, and are worked out once however often their object appears. */
const LONG = 512;
const DEEPEST = 500;

class NotData extends Error {}

function describeObject(value: object, part: (item: unknown) => string): string {
  if (Array.isArray(value)) {
    let text = "[";
    for (const item of value) text += `${part(item)},`;
    return `${text}]`;
  }
  if (ArrayBuffer.isView(value)) {
    return `${value.constructor.name}:${sha256(new Uint8Array(value.buffer, value.byteOffset, value.byteLength))}`;
  }
  const kind = Object.getPrototypeOf(value);
  if (kind === Map.prototype) return `Map${part([...(value as Map<unknown, unknown>)])}`;
  if (kind === Set.prototype) return `Set${part([...(value as Set<unknown>)])}`;
  if (kind === Date.prototype) return `Date${Number(value)}`;
  if (kind === ArrayBuffer.prototype) return `Bytes${part(new Uint8Array(value as ArrayBuffer))}`;
  if (kind !== Object.prototype && kind !== null) throw new NotData();
  // The order of keys counts, since it can decide the order of a sum.
  let text = "{";
  for (const key in value) text += `${key.length}"${key}${part((value as Record<string, unknown>)[key])},`;
  return `${text}}`;
}

/**
 * A hash of a value's content, which structured cloning leaves unchanged. There is none for what cloning would lose or
 * refuse: a function, a symbol or an instance of a class. Nor is there for a value that holds itself.
 */
export function digestOf(value: unknown): string | undefined {
  const known = new Map<object, string>();
  let depth = 0;
  const describe = (item: unknown): string => {
    if (typeof item === "number") return Object.is(item, -0) ? "-0" : String(item);
    // As JSON, since UTF-8 makes all lone surrogates alike.
    if (typeof item === "string") return JSON.stringify(item);
    if (typeof item === "bigint") return `${item}n`;
    if (typeof item === "function" || typeof item === "symbol" || depth > DEEPEST) throw new NotData();
    if (typeof item !== "object" || item === null) return String(item);
    const seen = known.get(item);
    if (seen) return seen;
    depth++;
    const text = describeObject(item, describe);
    depth--;
    if (text.length < LONG && !ArrayBuffer.isView(item)) return text;
    const short = `#${sha256(text)}`;
    known.set(item, short);
    return short;
  };
  try {
    return sha256(describe(value));
  } catch (error) {
    // A RangeError is a description too long for a string.
    if (error instanceof NotData || error instanceof RangeError) return undefined;
    throw error;
  }
}

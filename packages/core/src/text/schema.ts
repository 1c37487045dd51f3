import * as z from "zod";
import { suggest } from "../errors/wording.ts";

/*
 * Pieces for the schemas of hand-written files. Keys and keywords match in any letter case, and a schema's message is
 * the phrase that completes "… must be".
 */

export const sameName = (a: PropertyKey, b: PropertyKey): boolean =>
  String(a).toLowerCase() === String(b).toLowerCase();

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A mapping with these keys and no others. With `mayBeEmpty`, nothing at all counts as a mapping without keys. */
export function mapping<Shape extends z.ZodRawShape>(
  shape: Shape,
  { mayBeEmpty = false } = {},
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const known = Object.keys(shape);
  const respell = (value: unknown): unknown => {
    if (!isMapping(value)) return mayBeEmpty ? (value ?? {}) : value;
    const taken = new Set(Object.keys(value));
    const entries = Object.entries(value).map(([key, item]) => {
      const proper = known.find((name) => sameName(name, key) && !taken.has(name)) ?? key;
      taken.add(proper);
      return [proper, item];
    });
    return Object.fromEntries(entries);
  };
  const strict = z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `unknown key "${issue.keys[0]}"; ${known.length ? suggest(issue.keys[0], known) : "remove it"}`
        : `a mapping${known.length ? ` with keys such as ${known.slice(0, 4).join(", ")}` : ""}`,
  });
  return z.preprocess(respell, strict) as z.ZodType<z.output<z.ZodObject<Shape>>>;
}

const lowerCase = (value: unknown): unknown => (typeof value === "string" ? value.toLowerCase() : value);

export function choice<const Name extends string>(names: readonly Name[]): z.ZodType<Name> {
  return z.preprocess(lowerCase, z.enum(names));
}

/** Any value that `accepts` takes. Text reaches it in lower case. `hint` is as much of that as JSON Schema can say. */
export function valueThat<T>(expected: string, accepts: (value: unknown) => boolean, hint: object = {}): z.ZodType<T> {
  return z.preprocess(lowerCase, z.custom<T>(accepts, { error: expected, params: { description: expected, ...hint } }));
}

export function numberThat(
  expected: string,
  accepts: (value: number) => boolean,
  hint: object = {},
): z.ZodType<number> {
  return valueThat(expected, (value) => typeof value === "number" && accepts(value), { type: "number", ...hint });
}

export const finiteNumber = (): z.ZodType<number> => numberThat("a finite number", Number.isFinite);
export const probability = (): z.ZodType<number> =>
  numberThat("a number from 0 to 1", (p) => p >= 0 && p <= 1, { minimum: 0, maximum: 1 });
export const text = (): z.ZodType<string> => z.string({ error: "text" });
export const flag = (): z.ZodType<boolean> => z.boolean({ error: "true or false" });
export const listOf = <T>(item: z.ZodType<T>): z.ZodType<T[]> => z.array(item, { error: "a list, as in [a, b]" });

export function recordOf<T>(item: z.ZodType<T>): z.ZodType<Record<string, T>> {
  return z.record(z.string(), item, { error: "a mapping, as in { name: value }" });
}

export function wholeNumber(least: number): z.ZodType<number> {
  const accepts = (value: number): boolean => Number.isSafeInteger(value) && value >= least;
  return numberThat(`a whole number, at least ${least}`, accepts, { type: "integer", minimum: least });
}

export const versionOne = (): z.ZodType<1> =>
  valueThat("1, the only version that this mitflow reads", (value) => value === 1, { const: 1 });

/** A value that another reader takes care of. */
export const anything = (): z.ZodType<unknown> => z.unknown().optional();

export function describeIssue(issue: z.core.$ZodIssue, key: PropertyKey | undefined, value: unknown): string {
  const subject = key === undefined ? "the top level" : `"${String(key)}"`;
  const names = issue.code === "invalid_value" ? issue.values.map(String) : undefined;
  if (names && typeof value === "string") return `${subject} cannot be "${value}"; ${suggest(value, names)}`;
  const expected = names ? `one of: ${names.join(", ")}` : issue.message;
  if (value === undefined) return `${subject} is missing; add it, as ${expected}`;
  return `${subject} is ${show(value)}, but must be ${expected}`;
}

function show(value: unknown): string {
  if (value === null) return "empty";
  if (Array.isArray(value))
    return value.every((item) => typeof item !== "object") ? `[${value.slice(0, 9)}]` : "a list";
  if (typeof value === "object") return "a mapping";
  return typeof value === "string" ? `the text "${value.slice(0, 40)}"` : String(value);
}

import type { Place } from "../errors/errors.ts";
import { tooDeep } from "../errors/limits.ts";

export type Path = readonly PropertyKey[];
/** `part` is the key, the value, or a place within a value that is text. */
export type Locate = (path: Path, part: "key" | "value" | Place) => Place | undefined;

/** The data in a YAML or JSON text, and where each part of it stands. */
export interface Parsed {
  readonly value: unknown;
  readonly locate: Locate;
}

export const dataTooDeep = (): string => tooDeep("this", "flatten it, or close the brackets before it");

export const repeatedKey = (key: string): string =>
  `the key ${JSON.stringify(key.slice(0, 40))} is given twice, but keys must be unique; remove or rename one of them`;

const ESCAPE_LENGTHS: Readonly<Record<string, number>> = { x: 4, u: 6, U: 10 };

/** The offset of a place within `value`, which is written on one line in double quotes from `quote` on. */
export function offsetInQuotes(source: string, quote: number, value: string, { line, column }: Place): number {
  const before = value.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
  let offset = quote + 1;
  for (let i = Math.min(before, value.length); i > 0; i--) {
    offset += source[offset] === "\\" ? (ESCAPE_LENGTHS[source[offset + 1]] ?? 2) : 1;
  }
  return offset;
}

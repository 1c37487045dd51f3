import { cleanText, formatBytes, InputError, type Place } from "@mitflow/core";

/** One word of a geometry or a basis file. */
export interface Field {
  readonly text: string;
  readonly place: Place;
}

/** Each word is kept with its place, so these files have smaller limits than others. */
const MOST_CHARACTERS = { geometry: 2 ** 20, basis: 2 ** 24, "core potential": 2 ** 24 };

export function linesOf(text: string, kind: keyof typeof MOST_CHARACTERS, file?: string): string[] {
  const clean = cleanText(text);
  if (clean.length <= MOST_CHARACTERS[kind]) return clean.split("\n");
  const limit = formatBytes(MOST_CHARACTERS[kind]);
  const place = { file, line: 1, column: 1 };
  throw new InputError(
    `this is larger than the limit of ${limit} for a ${kind}; keep only the one that you need`,
    place,
  );
}

/** The words that `pattern` finds in a line, which starts at `start`. */
export function fieldsOf(line: string, pattern: RegExp, start: Place): Field[] {
  return Array.from(line.matchAll(pattern), (match) => ({
    text: match[0],
    place: { ...start, column: start.column + match.index },
  }));
}

export const withoutComment = (line: string): string => line.replace(/(#|!|\/\/).*/, "");

export const quote = ({ text }: Field): string => `"${text.slice(0, 40)}"`;

/** Fortran's `1.5D-3` counts. */
export const isNumber = ({ text }: Field): boolean => /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i.test(text);

export function numberIn(field: Field): number {
  const value = isNumber(field) ? Number(field.text.replace(/d/i, "e")) : Number.NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(`${quote(field)} is not a finite number; write one such as 0.74 or 7.4e-1`, field.place);
}

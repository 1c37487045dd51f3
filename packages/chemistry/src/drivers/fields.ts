import { InputError, type Place } from "@mitflow/core";

/** One word of a geometry or a basis file. */
export interface Field {
  readonly text: string;
  readonly place: Place;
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

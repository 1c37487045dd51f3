import { InputError } from "../errors/errors.ts";
import { placeAt } from "../text/read-text.ts";

export interface Source {
  readonly text: string;
  readonly file?: string;
}

/** Syntax holds offsets, and only an error pays for finding the line and column. */
export function errorAt({ text, file }: Source, offset: number, reason: string): InputError {
  return new InputError(reason, placeAt(text, offset, file));
}

/** Gives a place to an InputError that has none, and returns anything else as it is. */
export function withPlace(error: unknown, source: Source, offset: number): unknown {
  return error instanceof InputError && !error.place ? errorAt(source, offset, error.reason) : error;
}

import { InputError, type Place, placeAt } from "@mitflow/core";

/** The longest list that a repeat count may stand for. */
const MOST_VALUES = 10_000;

/** The Fortran namelist that heads an FCIDUMP file. Keys are in upper case. */
export class Namelist {
  /** The offset of the text that follows it. */
  readonly end: number;
  readonly closesWithSlash: boolean;
  readonly #entries = new Map<string, { values: string[]; offset: number }>();
  readonly #placeAt: (offset: number) => Place;

  constructor(text: string, file?: string) {
    this.#placeAt = (offset) => placeAt(text, offset, file);
    const opening = /^[ \t]*[&$]FCI\b/im.exec(text);
    if (!opening)
      throw this.error("", 'this is not an FCIDUMP file; it must start with a header such as "&FCI NORB=2,"');
    const words = /[!#].*|(\/|[&$](?:END)?)|([A-Z]\w*)\s*=|([^\s,/&$!#]+)/gi;
    words.lastIndex = opening.index + opening[0].length;
    let values: string[] = [];
    for (;;) {
      const match = words.exec(text);
      if (!match || values.length > MOST_VALUES) {
        throw this.error("", 'the header never ends, so the file may be truncated; close it with "&END" or "/"');
      }
      const [, closing, name, value] = match;
      if (closing) {
        [this.end, this.closesWithSlash] = [words.lastIndex, closing === "/"];
        return;
      }
      if (name) {
        const key = name.toUpperCase();
        if (this.has(key)) throw this.error(key, `${key} is given twice; keep one`);
        values = [];
        this.#entries.set(key, { values, offset: match.index });
      } else if (value) {
        const [, count = 1, repeated = value] = /^(\d+)\*(.+)$/.exec(value) ?? [];
        values.push(...Array<string>(Math.min(Number(count), MOST_VALUES)).fill(repeated.replace(/['"]/g, "")));
      }
    }
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  place(key: string): Place {
    return this.#placeAt(this.#entries.get(key)?.offset ?? 0);
  }

  error(key: string, reason: string): InputError {
    return new InputError(reason, this.place(key));
  }

  text(key: string): string | undefined {
    return this.#entries.get(key)?.values.join(",");
  }

  integers(key: string): number[] | undefined {
    return this.#entries.get(key)?.values.map((value) => {
      if (/^[+-]?\d+$/.test(value)) return Number(value);
      throw this.error(key, `${key} holds "${value.slice(0, 40)}"; give a whole number`);
    });
  }

  /** Without a fallback, the key must be there. */
  integer(key: string, fallback?: number): number {
    const values = this.integers(key) ?? (fallback === undefined ? [] : [fallback]);
    if (values.length === 1) return values[0];
    throw this.error(key, `the header has ${values.length || "no"} values for ${key}; give one whole number`);
  }

  flag(key: string): boolean {
    const value = this.text(key) ?? "0";
    if (/^(\.?[TF][A-Z]*\.?|[01])$/i.test(value)) return /^\.?[T1]/i.test(value);
    throw this.error(key, `${key} holds "${value.slice(0, 40)}"; give .TRUE. or .FALSE., or 1 or 0`);
  }
}

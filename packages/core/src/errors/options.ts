import { InputError } from "./errors.ts";
import { formatCount, suggest } from "./wording.ts";

/* Checks of options. JavaScript callers have no compiler to catch these mistakes. */

/** Text is quoted, so that "3" is not mistaken for 3. */
const shown = (value: unknown): string => (typeof value === "string" ? JSON.stringify(value) : String(value));

/** Refuses keys that `owner` would otherwise ignore. */
export function checkKeys(options: object, known: readonly string[], owner: string): void {
  if (typeof options !== "object" || options === null) {
    const example = known.length ? `{ ${known[0]}: … }` : "{}";
    throw new InputError(`${owner} got ${shown(options)} for its options; give an object, as in ${example}`);
  }
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) throw new InputError(`${owner} has no option "${key}"; ${suggest(key, known)}`);
  }
}

export function checkChoice(value: string, known: readonly string[], what: string): void {
  if (!known.includes(value)) throw new InputError(`unknown ${what} "${value}"; ${suggest(String(value), known)}`);
}

export function checkWhole(value: number, name: string, least: number, most?: number): void {
  if (Number.isSafeInteger(value) && value >= least && value <= (most ?? value)) return;
  const range = most === undefined ? `, at least ${least}` : ` from ${least} to ${formatCount(most)}`;
  throw new InputError(`"${name}" is ${shown(value)}, but must be a whole number${range}`);
}

export function checkFlag(value: boolean, name: string): void {
  if (typeof value !== "boolean") throw new InputError(`"${name}" is ${shown(value)}, but must be true or false`);
}

import { GATE_ALIASES, isGateName } from "../circuit/gate-table.ts";
import { FUNCTIONS } from "../expression/expression.ts";
import { CORE_KEYWORDS, NEWER_KEYWORDS, REFUSED_KEYWORDS } from "./keywords.ts";
import { CONSTANTS, FUNCTION_ALIASES } from "./numbers.ts";

export type Version = 2 | 3;

const OTHER_WORDS_OF_3 =
  /^(?:gphase|void|readonly|mutable|durationof|sizeof|im|dt|ns|us|µs|ms|ceiling|floor|mod|popcount|rotl|rotr|real|imag)$/;

/** Whether the scanner reads the text as one name. */
export function isIdentifier(text: unknown): text is string {
  return typeof text === "string" && /^[\p{L}\p{Nl}_][\p{L}\p{N}\p{M}_]{0,999}$/u.test(text);
}

function isReserved(name: string, version: Version): boolean {
  // All table gates count, not only the include's, because the writer may define any of them.
  if (isGateName(name) || GATE_ALIASES.has(name) || CORE_KEYWORDS.test(name)) return true;
  if (name === "pi" || Object.hasOwn(FUNCTIONS, name)) return true;
  if (version === 2) return false;
  if (NEWER_KEYWORDS.test(name) || OTHER_WORDS_OF_3.test(name)) return true;
  return REFUSED_KEYWORDS.has(name) || CONSTANTS.has(name) || FUNCTION_ALIASES.has(name);
}

/** The nearest name that the version's grammar allows. */
export function legalName(name: string, version: Version): string {
  const spelt = name.slice(0, 200).replace(version === 2 ? /\W/gu : /[^\p{L}\d_]/gu, "_");
  const lowered = version === 2 ? spelt.replace(/^[A-Z]/, (letter) => letter.toLowerCase()) : spelt;
  const legal = (version === 2 ? /^[a-z]/ : /^[\p{L}_]/u).test(lowered) ? lowered : `n${lowered}`;
  return isReserved(legal, version) ? `${legal}_` : legal;
}

/** Hands out names, each once. */
export class NameSet {
  /** For each name taken, the last number tried after it. */
  private readonly taken = new Map<string, number>();
  private readonly outer: NameSet | undefined;

  constructor(outer?: NameSet) {
    this.outer = outer;
  }

  has(name: string): boolean {
    return this.taken.has(name) || (this.outer?.has(name) ?? false);
  }

  /** The name itself if it is free, and otherwise with a number after it. */
  claim(wanted: string): string {
    let name = wanted;
    while (this.has(name)) {
      const suffix = (this.taken.get(wanted) ?? 0) + 1;
      this.taken.set(wanted, suffix);
      name = `${wanted}_${suffix}`;
    }
    this.taken.set(name, 0);
    return name;
  }
}

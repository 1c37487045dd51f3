import { checkKeys, InputError, readText } from "@mitflow/core";
import { SHELL_LETTERS } from "../basis/shells.ts";
import { fieldsOf, isNumber, linesOf, numberIn, quote, withoutComment } from "../fields.ts";
import { elementOf } from "../geometry/atoms.ts";
import { atomicNumber } from "../geometry/elements.ts";

/** coefficient·r^(power - 2)·exp(-exponent·r²), on one angular momentum or, without any, on all. */
interface PotentialTerm {
  readonly angularMomentum?: number;
  readonly power: number;
  readonly exponent: number;
  readonly coefficient: number;
}

/** An effective core potential, which stands for `electrons` of an atom's. */
export interface CorePotential {
  readonly electrons: number;
  readonly terms: readonly PotentialTerm[];
}

const upTo = (most: number, value: number): boolean => Number.isInteger(value) && value >= 0 && value <= most;
const fitsCore = (electrons: number, element: string): boolean => upTo(atomicNumber(element) / 2, electrons / 2);

function isTerm(term: PotentialTerm): boolean {
  const { angularMomentum = 0, power, exponent, coefficient } = term ?? {};
  return upTo(5, angularMomentum) && upTo(6, power) && exponent > 0 && [exponent, coefficient].every(Number.isFinite);
}

export function checkPotential(potential: CorePotential, element: string): CorePotential {
  const { electrons, terms } = potential ?? {};
  if (fitsCore(electrons, element) && Array.isArray(terms) && terms.length > 0 && terms.every(isTerm)) return potential;
  throw new InputError(`the ECP of ${element} is neither a name nor a whole potential; make one with parseEcp`);
}

/** Reads NWChem's format. Where the text has an `ECP` line, only what lies between it and `END` counts. */
export function parseEcp(text: string, options: { readonly file?: string } = {}): Record<string, CorePotential> {
  checkKeys(options, ["file"], "parseEcp");
  const { file } = options;
  const lines = linesOf(text, "core potential", file)
    .map((line, i) => fieldsOf(withoutComment(line), /[^\s,]+/g, { file, line: i + 1, column: 1 }))
    .filter((fields) => fields.length > 0);
  const start = lines.findIndex(([first]) => /^ecp$/i.test(first.text)) + 1;
  const end = lines.findIndex(([first], i) => i >= start && /^end$/i.test(first.text));
  if (start > 0 && end < 0) throw new InputError('this ECP has no "END"; add it', lines[start - 1][0].place);
  const found: Record<string, { electrons: number; terms: PotentialTerm[] }> = {};
  let channel: { terms: PotentialTerm[]; angularMomentum?: number } | undefined;
  for (const fields of lines.slice(start, end < 0 ? undefined : end)) {
    const [first, second = first, third] = fields;
    const refuse = (fault: string) => new InputError(fault, first.place);
    if (isNumber(first)) {
      const [power, exponent, coefficient] = fields.map(numberIn);
      if (!channel) throw refuse('these numbers belong to no channel; put a line such as "I ul" or "I S" above them');
      const { terms, ...momentum } = channel;
      terms.push({ ...momentum, power, exponent, coefficient });
      if (fields.length === 3 && isTerm(terms[terms.length - 1])) continue;
      throw refuse("this is not a term; give a power from 0 to 6, an exponent above 0 and a coefficient");
    }
    const element = elementOf(first.text, first.place);
    const kind = second.text.toLowerCase();
    const angularMomentum = [...SHELL_LETTERS.slice(0, 6)].indexOf(kind);
    if (kind === "nelec" && fields.length === 3) {
      if (found[element]) throw refuse(`${element} has a second ECP; keep one`);
      found[element] = { electrons: numberIn(third), terms: [] };
      channel = undefined;
      if (fitsCore(found[element].electrons, element)) continue;
      throw refuse(`a core of ${element} cannot have ${quote(third)} electrons; give an even number that it has`);
    }
    if (!found[element]) throw refuse(`the size of this core is missing; start with "${element} nelec" and a count`);
    if (fields.length !== 2 || (kind !== "ul" && angularMomentum < 0)) {
      throw new InputError(`${quote(second)} is not a channel; give ul, or a letter from S to H`, second.place);
    }
    channel = { terms: found[element].terms, ...(kind !== "ul" && { angularMomentum }) };
  }
  const empty = Object.keys(found).find((element) => found[element].terms.length === 0);
  if (Object.keys(found).length > 0 && !empty) return found;
  const place = lines.at(-1)?.[0].place ?? { file, line: 1, column: 1 };
  throw new InputError(`there is no ECP${empty ? ` term for ${empty}` : ""} here; give one in NWChem's format`, place);
}

export const readEcp = (file: string): Record<string, CorePotential> => parseEcp(readText(file), { file });

import { atPlace, InputError, type Place } from "../errors/errors.ts";
import { checkKeys } from "../errors/wording.ts";
import { cleanText, readText } from "../text/read-text.ts";
import { Operator, realTerms, type Term } from "./operator.ts";
import { parseFactors } from "./pauli.ts";

// A sign may stand apart from its number, and the exponent may be Fortran's D.
const COEFFICIENT = /^([+-]?)\s*((?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?)(?=$|[\s*IXYZ])[\s*]*/i;

/** Reads one term a line, as in `0.5 X0 Y1`. A number alone is a multiple of the identity, and `#` starts a comment. */
export function parseOperator(text: string, options: { readonly file?: string } = {}): Operator {
  checkKeys(options, ["file"], "parseOperator");
  const terms: Term[] = [];
  for (const [index, line] of cleanText(text).split("\n").entries()) {
    const content = line.split("#")[0].trim();
    if (content) terms.push(parseTerm(content, { file: options.file, line: index + 1, column: line.search(/\S/) + 1 }));
  }
  if (terms.length === 0) {
    const start = { file: options.file, line: 1, column: 1 };
    throw new InputError('the operator has no terms; write one a line, as in "0.5 X0 Y1"', start);
  }
  return Operator.from(terms);
}

function parseTerm(content: string, place: Place): Term {
  const match = COEFFICIENT.exec(content);
  const coefficient = match ? Number(match[1] + match[2].replace(/d/i, "e")) : Number.NaN;
  if (!match || !Number.isFinite(coefficient)) {
    const word = content.split(/\s/)[0].slice(0, 40);
    const remedy = /\d,\d/.test(word) ? "use a decimal point, not a comma" : 'start with one, as in "0.5 X0 Y1"';
    throw new InputError(`"${word}" is not a finite real coefficient; ${remedy}`, place);
  }
  const pauli = content.slice(match[0].length) || "I";
  atPlace({ ...place, column: place.column + match[0].length }, () => parseFactors(pauli));
  return [pauli, coefficient];
}

export const readOperator = (file: string): Operator => parseOperator(readText(file), { file });

/** The text that `parseOperator` reads. */
export function formatOperator(operator: Operator): string {
  const lines = realTerms(operator).map(([pauli, coefficient]) => `${coefficient} ${pauli}\n`);
  return lines.join("") || "0 I\n";
}

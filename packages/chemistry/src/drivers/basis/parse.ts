import { checkKeys, InputError, plural, readText } from "@mitflow/core";
import type { Shell } from "../driver.ts";
import { type Field, fieldsOf, isNumber, linesOf, numberIn, quote, withoutComment } from "../fields.ts";
import { elementOf } from "../geometry/atoms.ts";
import { type BasisSet, checkShell, SHELL_LETTERS } from "./shells.ts";

/** A line that starts with a word, and the lines of numbers below it. */
interface Section {
  readonly head: readonly Field[];
  readonly rows: Field[][];
}

const isKind = (field?: Field): boolean => /^([spdfghil]|sp|spd)$/i.test(field?.text ?? "");

function sectionsOf(text: string, file?: string): Section[] {
  const sections: Section[] = [];
  for (const [i, line] of linesOf(text, "basis", file).entries()) {
    const fields = fieldsOf(withoutComment(line), /\S+/g, { file, line: i + 1, column: 1 });
    if (fields.length === 0) continue;
    const last = sections.at(-1);
    if (last && /^[+-]?[\d.]/.test(fields[0].text)) last.rows.push(fields);
    else sections.push({ head: fields, rows: [] });
  }
  return sections;
}

/** One shell for each column of coefficients. In an SP shell, the columns differ in angular momentum. */
function shellsOf(element: string, kind: Field, rows: readonly Field[][], scale = 1): Shell[] {
  const letters = kind.text.toLowerCase().replace("l", "sp");
  if (rows.length === 0) throw new InputError("this shell is empty; list its exponents and coefficients", kind.place);
  const width = letters.length > 1 ? letters.length + 1 : Math.max(2, rows[0].length);
  const numbers = rows.map((row) => {
    if (row.length === width) return row.map(numberIn);
    const remedy = `give an exponent and ${plural(width - 1, "coefficient")}`;
    throw new InputError(`this line has ${plural(row.length, "number")}; ${remedy}`, row[0].place);
  });
  return Array.from({ length: width - 1 }, (_, column) => {
    const shell = {
      angularMomentum: SHELL_LETTERS.indexOf(letters[column] ?? letters[0]),
      exponents: numbers.map((row) => row[0] * scale ** 2),
      coefficients: numbers.map((row) => row[column + 1]),
    };
    return checkShell(shell, element, kind.place);
  });
}

/** Gaussian94's `S 3 1.00`: the kind, the count of primitives, and a factor whose square scales the exponents. */
function gaussianShells(element: string | undefined, { head: [kind, count, scale], rows }: Section): Shell[] {
  if (!element) throw new InputError('this shell has no element; put a line such as "H 0" before it', kind.place);
  if (numberIn(count) !== rows.length) {
    const cause = `this shell counts ${count.text} primitives, but lists ${rows.length}`;
    throw new InputError(`${cause}; correct the count or the list`, count.place);
  }
  return shellsOf(element, kind, rows, scale && numberIn(scale));
}

function refuseUnsupported(head: readonly Field[], shells: readonly Shell[]): void {
  const potential = head.find(({ text }) => /(^|-)ecp$/i.test(text));
  if (potential) {
    const remedy = 'remove it, and name it under "ecp" with the pyscf driver';
    throw new InputError(`a basis file cannot hold a core potential; ${remedy}`, potential.place);
  }
  const cartesian = head.find(({ text }) => /^cartesian$/i.test(text));
  if (cartesian && shells.some((shell) => shell.angularMomentum > 1)) {
    const remedy = 'write "spherical" here to accept five d functions in place of six';
    throw new InputError(`Cartesian functions are not supported; ${remedy}`, cartesian.place);
  }
}

/** Reads a basis in NWChem's or Gaussian94's format. `file` is for messages. */
export function parseBasis(text: string, options: { readonly file?: string } = {}): BasisSet {
  checkKeys(options, ["file"], "parseBasis");
  const sections = sectionsOf(text, options.file);
  const basis: Record<string, Shell[]> = {};
  let current: string | undefined;
  for (const section of sections) {
    const { head, rows } = section;
    const [first, second] = head;
    refuseUnsupported(head, []);
    if (head.length === 2 && isKind(second)) {
      const element = elementOf(first.text, first.place);
      basis[element] ??= [];
      for (const shell of shellsOf(element, second, rows)) basis[element].push(shell);
    } else if (!rows.length && /^(basis|end|spherical|cartesian|\*{4,})$/i.test(first.text)) {
      if (/^basis$/i.test(first.text) && Object.keys(basis).length) {
        throw new InputError("a second basis starts here; keep one in the file", first.place);
      }
      current = undefined;
    } else if (!rows.length && head.length === 2 && second.text === "0") {
      current = elementOf(first.text.replace(/^-/, ""), first.place);
      // A core potential follows the basis under the same heading, and has its own message.
      if (basis[current] && !/-ecp\b/i.test(text)) {
        throw new InputError(`${current} has a second set of shells; keep one`, first.place);
      }
      basis[current] = [];
    } else if (isKind(first) && second && head.slice(1).every(isNumber)) {
      for (const shell of gaussianShells(current, section)) basis[current as string].push(shell);
    } else {
      const remedy = `start a shell with "H S" (NWChem), or with "S 3 1.00" below "H 0" (Gaussian94)`;
      throw new InputError(`cannot read the lines from ${quote(first)} as a basis; ${remedy}`, first.place);
    }
  }
  const shells = Object.values(basis).flat();
  for (const { head } of sections) if (!head.some(isNumber) && !isKind(head[1])) refuseUnsupported(head, shells);
  if (shells.length > 0) return basis;
  const place = { file: options.file, line: 1, column: 1 };
  throw new InputError("this basis has no shells; give them in NWChem's or Gaussian94's format", place);
}

export const readBasis = (file: string): BasisSet => parseBasis(readText(file), { file });

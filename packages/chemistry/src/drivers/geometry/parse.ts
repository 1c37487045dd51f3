import { checkKeys, InputError, plural, readText } from "@mitflow/core";
import { type Field, fieldsOf, isNumber, linesOf, numberIn, quote, withoutComment } from "../fields.ts";
import type { Atom, Vector } from "../mean-field.ts";
import { checkAtomCount, checkAtoms, elementOf } from "./atoms.ts";
import { atomicNumber, findElement } from "./elements.ts";
import { BOHR, scale } from "./vectors.ts";
import { zMatrixPositions } from "./z-matrix.ts";

type Row = readonly Field[];

/** Brackets and quotes separate words too, so a list from a script can be pasted. */
const WORD = /[^\s,=:()[\]"'‘’“”]+/g;
const UNITS: Readonly<Record<string, number>> = { angstrom: 1, angstroms: 1, ang: 1, bohr: BOHR, au: BOHR };

const isCount = (row: Row): boolean => row.length === 1 && /^\d+$/.test(row[0].text);
const isDummy = ([label]: Row): boolean => /^xx?\d*$/i.test(label.text);

function rowsOf(text: string, line: number, file?: string): Row[] {
  // An atom ends at a semicolon, or at a bracket and a comma before the next one's bracket.
  return fieldsOf(withoutComment(text).replace(/(?<=[)\]]),(?=\s*[([])/g, ";"), /[^;]+/g, { file, line, column: 1 })
    .map((part) => {
      if (/\d,\d/.test(part.text) && /\d\s+[-+\d]/.test(part.text)) {
        throw new InputError("a comma here may be a decimal comma; write numbers with a point, as in 0.74", part.place);
      }
      return fieldsOf(part.text, WORD, part.place);
    })
    .filter((row) => row.length > 0);
}

/** The atoms of an XYZ file, whose count is on line `start`. Columns after z, such as forces, are left out. */
function xyzRows(lines: readonly Row[][], start: number, title: () => Row[]): Row[] {
  const [[count]] = lines[start];
  const rows = lines.slice(start + 2).flat();
  const next = rows.find(isCount);
  if (next) throw new InputError("a second frame starts here; keep one geometry in the file", next[0].place);
  if (rows.length === Number(count.text) - 1) {
    // People often leave out the title.
    const [first] = title();
    if (first?.length >= 4 && first.slice(1).every(isNumber)) rows.unshift(first);
  }
  if (rows.length !== Number(count.text)) {
    const found = `${plural(rows.length, "line")} after its title`;
    throw new InputError(`the XYZ header counts ${count.text} atoms, but has ${found}; correct it`, count.place);
  }
  // One atom's x may equal its nuclear charge by chance, so the whole file decides what a fifth column means.
  return rows.every((row) => row.length === 5 && hasCharge(row)) ? rows : rows.map((row) => row.slice(0, 4));
}

/** GAMESS writes the nuclear charge before x. */
const hasCharge = (row: Row): boolean =>
  isNumber(row[1]) && numberIn(row[1]) === atomicNumber(elementOf(row[0].text, row[0].place));

function cartesian(row: Row, evaluate: (field: Field) => number): Vector {
  const fields = row.slice(row.length === 5 && hasCharge(row) ? 2 : 1);
  if (fields.length === 3) return [evaluate(fields[0]), evaluate(fields[1]), evaluate(fields[2])];
  throw new InputError(
    `${quote(row[0])} is followed by ${plural(fields.length, "value")}; write an element and x, y and z, with ";" or a new line between atoms`,
    row[0].place,
  );
}

/** Sorts rows into atoms, variables and the unit of length. */
function classify(rows: readonly Row[]): { atoms: Row[]; variables: Map<string, Row>; unit: number } {
  const atoms: Row[] = [];
  const variables = new Map<string, Row>();
  let unit: number | undefined;
  for (const row of rows) {
    const [{ text, place }, value] = row;
    const name = text.toLowerCase();
    if (row.length === 1 && /^(variables|constants)$/.test(name)) continue;
    if (/^units?$/.test(name)) {
      const given = value?.text.toLowerCase();
      if (row.length !== 2 || !Object.hasOwn(UNITS, given) || unit) {
        throw new InputError('the units are unclear; write "units angstrom" or "units bohr", once', place);
      }
      unit = UNITS[given];
    } else if (row.length !== 2 || !isNumber(value)) atoms.push(row);
    else if (isNumber(row[0])) {
      throw new InputError(
        'this looks like a charge and a multiplicity; give them as "charge" and "multiplicity"',
        place,
      );
    } else if (variables.has(name)) throw new InputError(`${quote(row[0])} is set twice; remove one`, place);
    else variables.set(name, row);
  }
  return { atoms, variables, unit: unit ?? 1 };
}

function readRows(text: string, file?: string): Row[] {
  const lines = linesOf(text, "geometry", file);
  const read = (i: number): Row[] => rowsOf(lines[i] ?? "", i + 1, file);
  const start = lines.findIndex((_, i) => read(i).length > 0);
  const [first, ...rest] = read(start);
  if (!first || rest.length > 0 || !isCount(first)) return lines.flatMap((_, i) => read(i));
  // A title is free text.
  const rows = lines.map((_, i) => (i === start + 1 ? [] : read(i)));
  // Unless all that it says is the units.
  const units = /^\s*units?[\s=:]+(?:bohr|au)\s*$/i.test(lines[start + 1] ?? "") ? read(start + 1) : [];
  return [...units, ...xyzRows(rows, start, () => read(start + 1))];
}

/** Reads Cartesian coordinates, the text of an XYZ file, or a Z-matrix. `file` is for messages. */
export function parseGeometry(text: string, options: { readonly file?: string } = {}): Atom[] {
  checkKeys(options, ["file"], "parseGeometry");
  if (typeof text !== "string") throw new InputError('a geometry must be text; give one such as "H 0 0 0; H 0 0 0.74"');
  const { file } = options;
  const { atoms: rows, variables, unit } = classify(readRows(text, file));
  const real = rows.filter((row) => !isDummy(row));
  checkAtomCount(real.length && rows.length, { file, line: 1, column: 1 });
  const elements = real.map(([{ text, place }]) => elementOf(text, place));
  const unused = new Map(variables);
  const evaluate = (field: Field): number => {
    const [, sign, name] = /^([+-]?)([a-z_]\w*)$/.exec(field.text.toLowerCase()) ?? [];
    if (!name) return numberIn(field);
    const row = variables.get(name);
    if (!row) throw new InputError(`${quote(field)} has no value; add a line such as ${name} = 1.0`, field.place);
    unused.delete(name);
    return (sign === "-" ? -1 : 1) * numberIn(row[1]);
  };
  const [label] = rows[0];
  // A formula such as H2 would otherwise pass for one labelled atom.
  if (rows.length === 1 && rows[0].length === 1 && !findElement(label.text)) {
    throw new InputError(`${quote(label)} has no coordinates; list the atoms, as in H 0 0 0; H 0 0 0.74`, label.place);
  }
  const positions = rows[0].length > 1 ? rows.map((row) => cartesian(row, evaluate)) : zMatrixPositions(rows, evaluate);
  for (const [name] of unused.values()) {
    throw new InputError(`${quote(name)} is neither an atom nor a variable in use; complete or remove it`, name.place);
  }
  return checkAtoms(
    positions.filter((_, i) => !isDummy(rows[i])).map((at, i) => ({ element: elements[i], position: scale(at, unit) })),
    real.map(([{ place }]) => place),
  );
}

export const readGeometry = (file: string): Atom[] => parseGeometry(readText(file), { file });

import { formatCount, InputError } from "@mitflow/core";
import { countStrings, IRREP_COUNT, listStrings, type Strings } from "./strings.ts";

const MOST_DETERMINANTS = 2_000_000;
const MOST_STRINGS = 200_000;

/** A vector's layout: a row for each string of one spin, holding the other spin's strings that give the right irrep. */
export interface Rows {
  readonly strings: Strings;
  readonly columns: Strings;
  /** Row I runs from `start[I]` up to `start[I + 1]`. */
  readonly start: Int32Array;
  /** The string in the first column of each row. */
  readonly firstColumn: Int32Array;
}

/** The determinants with given numbers of α and β electrons and one irrep. Each is its α creators, then its β ones. */
export interface Sector {
  readonly orbitals: number;
  readonly counts: readonly [alpha: number, beta: number];
  readonly size: number;
  /** The pairs p·n + q of each irrep. */
  readonly pairs: readonly (readonly number[])[];
  /** Vectors are stored with α rows. */
  readonly rows: readonly [alpha: Rows, beta: Rows];
  /** Where each entry goes when the rows are β. */
  readonly transposed: Int32Array;
}

export function countDeterminants(irreps: readonly number[], counts: readonly number[], irrep: number): number {
  const [alpha, beta] = counts.map((electrons) => countStrings(irreps, electrons));
  const size = alpha.reduce((sum, count, g) => sum + count * beta[g ^ irrep], 0);
  const strings = Math.max(...[alpha, beta].map((byIrrep) => byIrrep.reduce((a, b) => a + b)));
  const check = (count: number, most: number, what: string): void => {
    if (count <= most) return;
    const shown = count < 1e15 ? formatCount(count) : count.toPrecision(2);
    throw new InputError(
      `FCI needs ${shown} ${what}, past the limit of ${formatCount(most)}; use fewer orbitals, or MP2`,
    );
  };
  check(size, MOST_DETERMINANTS, "determinants");
  check(strings, MOST_STRINGS, "strings of one spin");
  return size;
}

function layOut(strings: Strings, columns: Strings, irrep: number): Rows {
  const start = new Int32Array(strings.irreps.length + 1);
  for (const [row, g] of strings.irreps.entries()) {
    start[row + 1] = start[row] + columns.first[(g ^ irrep) + 1] - columns.first[g ^ irrep];
  }
  return { strings, columns, start, firstColumn: Int32Array.from(strings.irreps, (g) => columns.first[g ^ irrep]) };
}

/** Visits the entries of a vector in order. */
export function eachDeterminant(rows: Rows, visit: (at: number, row: number, column: number) => void): void {
  const { start, firstColumn } = rows;
  for (let row = 0; row < firstColumn.length; row++) {
    for (let at = start[row]; at < start[row + 1]; at++) visit(at, row, firstColumn[row] + at - start[row]);
  }
}

export function createSector(irreps: readonly number[], counts: Sector["counts"], irrep: number): Sector {
  const size = countDeterminants(irreps, counts, irrep);
  const alpha = listStrings(irreps, counts[0]);
  const beta = counts[1] === counts[0] ? alpha : listStrings(irreps, counts[1]);
  const rows = [layOut(alpha, beta, irrep), layOut(beta, alpha, irrep)] as const;
  const transposed = new Int32Array(size);
  eachDeterminant(rows[0], (at, a, b) => {
    transposed[at] = rows[1].start[b] + a - rows[1].firstColumn[b];
  });
  const pairs = Array.from({ length: IRREP_COUNT }, (): number[] => []);
  for (const [pair, g] of irreps.flatMap((p) => irreps.map((q) => p ^ q)).entries()) pairs[g].push(pair);
  return { orbitals: irreps.length, counts, size, pairs, rows, transposed };
}

export function withBetaRows({ transposed }: Sector, vector: Float64Array): Float64Array {
  const result = new Float64Array(vector.length);
  for (let at = 0; at < vector.length; at++) result[transposed[at]] = vector[at];
  return result;
}

/**
 * Copies the rows that one string's links `from` up to `to` lead to, with their signs, so that the values of one
 * column lie side by side. Those rows all have the same columns.
 */
export function gatherRows(out: Float64Array, rows: Rows, vector: Float64Array, from: number, to: number): void {
  const { target, sign } = rows.strings;
  const count = to - from;
  for (let link = from; link < to; link++) {
    const [begin, end, factor] = [rows.start[target[link]], rows.start[target[link] + 1], sign[link]];
    for (let at = begin, place = link - from; at < end; at++, place += count) out[place] = factor * vector[at];
  }
}

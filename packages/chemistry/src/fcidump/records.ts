import { InputError, placeAt } from "@mitflow/core";
import { fromBlocks, type Integrals } from "../integrals/integrals.ts";

/**
 * How the indices name spins. Molpro writes the blocks αα, ββ, αβ, α and β, each closed by a line of zeros. Psi4 numbers
 * spin orbitals, with α odd and β even.
 */
export type Layout = "restricted" | "molpro" | "psi4";

export interface Records {
  readonly integrals: Integrals;
  /** For each mode, if the file has them all. */
  readonly orbitalEnergies?: Float64Array;
}

const MOLPRO_BLOCKS = 5;
/** Programs write some integrals twice, with different rounding. */
const SAME = 1e-6;

// Fortran writes D for E, and leaves the letter out of a three-digit exponent.
const RECORD =
  /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:(?:[edq]|(?=[+-]))([+-]?\d+))?[\s,]+(\d+)[\s,]+(\d+)[\s,]+(\d+)[\s,]+(\d+),?$/i;

function describeFault(line: string, last: boolean): string {
  const shown = `"${line.replace(/\s+/g, " ").slice(0, 60)}"`;
  if (line.startsWith("(")) return `${shown} is a complex integral; write the file with real orbitals`;
  if (/^[+-]?\d+,\d+\S*(\s+\d+){4}$/.test(line)) return `${shown} has a decimal comma; use a point`;
  if (last && /^[\d\s.edq+-]*$/i.test(line) && line.split(/\s+/).length < 5) {
    return `the file is truncated in the middle of ${shown}; write or copy it again`;
  }
  return `${shown} is not an integral; write a number and four indices, as in "0.5 1 1 2 2"`;
}

function store(array: Float64Array, at: number, value: number): void {
  if (array[at] !== 0 && Math.abs(array[at] - value) > SAME) {
    throw new InputError(
      `this integral is ${value}, but an earlier line makes it ${array[at]}; ` +
        "give real orbitals in chemists' order, and mark an unrestricted file with IUHF=1",
    );
  }
  array[at] = value;
}

/** Fills the arrays from one line after another. */
class Collector {
  readonly oneBody: Float64Array[];
  readonly twoBody: Float64Array[];
  readonly energies: Float64Array;
  constant: number | undefined;
  #block = 0;
  readonly #n: number;
  readonly #layout: Layout;

  constructor(n: number, layout: Layout) {
    this.#n = n;
    this.#layout = layout;
    this.oneBody = Array.from({ length: layout === "restricted" ? 1 : 2 }, () => new Float64Array(n ** 2));
    this.twoBody = Array.from({ length: layout === "restricted" ? 1 : 3 }, () => new Float64Array(n ** 4));
    this.energies = new Float64Array(2 * n).fill(Number.NaN);
  }

  add(value: number, i: number, j: number, k: number, l: number): void {
    const [highest, most] = [Math.max(i, j, k, l), this.#layout === "psi4" ? 2 * this.#n : this.#n];
    if (highest > most)
      throw new InputError(`there is no orbital ${highest}, since NORB is ${most}; correct one of them`);
    if (!Number.isFinite(value)) throw new InputError("this number is too large; give a finite one");
    if (i && j && k && l) this.#addTwoBody(value, i, j, k, l);
    else if (i && j && !k && !l) this.#addOneBody(value, i, j);
    else if (i && !j && !k && !l) this.#addEnergy(value, i);
    else if (highest === 0) this.#addConstant(value);
    else throw new InputError(`the indices ${i} ${j} ${k} ${l} name no integral; count orbitals from 1`);
  }

  #orbital(index: number): number {
    return this.#layout === "psi4" ? (index - 1) >> 1 : index - 1;
  }

  /** The spin of a pair of Psi4's spin orbitals. */
  #spin(i: number, j: number): number {
    if ((i ^ j) & 1) throw new InputError(`${i} and ${j} differ in spin; with UHF=.TRUE., α is odd and β is even`);
    return (i - 1) & 1;
  }

  /** Which of its arrays a line belongs to, where their blocks in Molpro's layout run from `first` to `last`. */
  #array(first: number, last: number): number {
    if (this.#layout === "restricted") return 0;
    if (this.#block >= first && this.#block <= last) return this.#block - first;
    throw new InputError(
      "this line is in the wrong block; with IUHF=1, close each of αα, ββ, αβ, α and β with 0 0 0 0 0",
    );
  }

  #addTwoBody(value: number, i: number, j: number, k: number, l: number): void {
    let block: number;
    if (this.#layout === "psi4") {
      const [left, right] = [this.#spin(i, j), this.#spin(k, l)];
      if (left > right) [i, j, k, l] = [k, l, i, j];
      block = left === right ? left : 2;
    } else block = this.#array(0, 2);
    const [n, array] = [this.#n, this.twoBody[block]];
    const [p, q, r, s] = [this.#orbital(i), this.#orbital(j), this.#orbital(k), this.#orbital(l)];
    for (const left of [p * n + q, q * n + p]) {
      for (const right of [r * n + s, s * n + r]) {
        store(array, left * n * n + right, value);
        if (block < 2) array[right * n * n + left] = value;
      }
    }
  }

  #addOneBody(value: number, i: number, j: number): void {
    const array = this.oneBody[this.#layout === "psi4" ? this.#spin(i, j) : this.#array(3, 4)];
    store(array, this.#orbital(i) * this.#n + this.#orbital(j), value);
    array[this.#orbital(j) * this.#n + this.#orbital(i)] = value;
  }

  #addEnergy(value: number, i: number): void {
    if (this.#layout === "psi4") this.energies[i - 1] = value;
    // An orbital's first energy is for both spins, until a second gives β its own.
    else this.energies.fill(value, Number.isNaN(this.energies[2 * i - 2]) ? 2 * i - 2 : 2 * i - 1, 2 * i);
  }

  #addConstant(value: number): void {
    if (this.#layout === "molpro" && this.#block < MOLPRO_BLOCKS && value === 0) this.#block++;
    else if (this.#layout === "molpro") this.constant = this.#array(MOLPRO_BLOCKS, MOLPRO_BLOCKS) + value;
    else if (this.constant === undefined) this.constant = value;
    else throw new InputError("this is a second constant; keep one, or mark a file of spin blocks with IUHF=1");
  }
}

/** Reads the lines from `start` on, for `n` spatial orbitals. */
export function readRecords(text: string, start: number, n: number, layout: Layout, file?: string): Records {
  const collector = new Collector(n, layout);
  const lines = /[!#].*|([^\s!#][^\n!#]*)/g;
  lines.lastIndex = start;
  for (let found = lines.exec(text); found; found = lines.exec(text)) {
    const line = found[1]?.trimEnd();
    // Molpro may close the header with both "&END" and "/".
    if (line === undefined || line === "/" || line === ",") continue;
    try {
      const match = RECORD.exec(line);
      if (!match) throw new InputError(describeFault(line, text.slice(lines.lastIndex).trim() === ""));
      collector.add(Number(`${match[1]}e${match[2] ?? 0}`), +match[3], +match[4], +match[5], +match[6]);
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.reason, placeAt(text, found.index, file)) : error;
    }
  }
  const { constant, oneBody, twoBody, energies } = collector;
  if (constant === undefined) {
    throw new InputError(
      'the file is truncated: it ends before the constant, whose indices are 0 0 0 0; write it again, or add "0.0 0 0 0 0" if it has none',
      placeAt(text, text.trimEnd().length, file),
    );
  }
  const integrals = fromBlocks(n, constant, oneBody, twoBody);
  return { integrals, ...(!energies.some(Number.isNaN) && { orbitalEnergies: energies }) };
}

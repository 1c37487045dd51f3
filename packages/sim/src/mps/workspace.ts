import { type Matrix, zeroMatrix } from "@mitflow/core";
import { type Machine, threadMachine } from "../machine/machine.ts";
import { type Entries, zeroEntries } from "./entries.ts";

/** The exports of assembly/mps. Sizes count complex entries. */
interface MpsKernels {
  mpsDots(out: number, a: number, b: number, m: number, n: number, k: number, adjoint: boolean): void;
  mpsTranspose(out: number, from: number, rows: number, columns: number): void;
  mpsApply(out: number, from: number, matrix: number, left: number, size: number, right: number): void;
  mpsDensity(out: number, from: number, left: number, size: number, right: number): void;
  mpsNormalise(at: number, count: number): number;
  mpsWeighChildren(out: number, both: number, prefixes: number, height: number, bond: number): void;
  mpsKeepChildren(out: number, both: number, pairs: number, count: number, height: number, bond: number): void;
  mpsLq(l: number, q: number, a: number, m: number, n: number, negligible: number, notes: number): number;
  mpsSvd(values: number, q: number, count: number, a: number, m: number, n: number, from: number, to: number): number;
}

/** A complex matrix in the machine's memory, by rows, as pairs (re, im). It lasts until the workspace is cleared. */
export interface Sheet {
  readonly at: number;
  readonly rows: number;
  readonly columns: number;
}

export const reshape = ({ at, rows, columns }: Sheet, height: number): Sheet => ({
  at,
  rows: height,
  columns: (rows * columns) / height,
});

/** Matrix arithmetic in WebAssembly. Each result takes new room, and `clear` frees all of it. */
export class Workspace {
  readonly machine: Machine = threadMachine();
  readonly kernels = this.machine.kernels as unknown as MpsKernels;
  #used = 0;
  #reserved = 0;

  clear(): void {
    this.#used = 0;
  }

  allocate(rows: number, columns: number): Sheet {
    const at = this.machine.states + this.#used;
    this.#used += 16 * rows * columns;
    if (this.#used > this.#reserved) {
      this.machine.reserve(this.#used);
      this.#reserved = this.#used;
    }
    return { at, rows, columns };
  }

  put(entries: Entries, rows: number): Sheet {
    const sheet = this.allocate(rows, entries.length / 2 / rows);
    const { doubles } = this.machine;
    if (!Array.isArray(entries)) doubles.set(entries, sheet.at / 8);
    else for (let i = 0, to = sheet.at / 8; i < entries.length; i++) doubles[to + i] = entries[i];
    return sheet;
  }

  /** Copies the entries out, into `spare` if that has the right length. */
  take({ at, rows, columns }: Sheet, spare?: Entries): Entries {
    const { doubles } = this.machine;
    const length = 2 * rows * columns;
    const entries = spare?.length === length ? spare : zeroEntries(length);
    if (!Array.isArray(entries)) entries.set(doubles.subarray(at / 8, at / 8 + length));
    else for (let i = 0, from = at / 8; i < length; i++) entries[i] = doubles[from + i];
    return entries;
  }

  copy(sheet: Sheet): Sheet {
    return reshape(this.transpose(reshape(sheet, sheet.rows * sheet.columns)), sheet.rows);
  }

  transpose({ at, rows, columns }: Sheet): Sheet {
    const out = this.allocate(columns, rows);
    this.kernels.mpsTranspose(out.at, at, rows, columns);
    return out;
  }

  /** a·bᵀ, or a·b†. Rows meet rows, so both are read in the order in which they are stored. */
  dots(a: Sheet, b: Sheet, adjoint = false): Sheet {
    const out = this.allocate(a.rows, b.rows);
    this.kernels.mpsDots(out.at, a.at, b.at, a.rows, b.rows, a.columns, adjoint);
    return out;
  }

  multiply(a: Sheet, b: Sheet): Sheet {
    return this.dots(a, this.transpose(b));
  }

  /** Scales the sheet to a norm of 1 in place, and gives the squared norm that it had. */
  normalise({ at, rows, columns }: Sheet): number {
    return this.kernels.mpsNormalise(at, rows * columns);
  }

  /** Applies the matrix to the middle index of a tensor, whose first index is the sheet's rows. */
  apply({ size, re, im }: Matrix, { at, rows, columns }: Sheet): Sheet {
    const matrix = this.allocate(size, size).at;
    const out = this.allocate(rows, columns);
    const { doubles } = this.machine;
    for (let i = 0; i < re.length; i++) {
      doubles[matrix / 8 + 2 * i] = re[i];
      doubles[matrix / 8 + 2 * i + 1] = im[i];
    }
    this.kernels.mpsApply(out.at, at, matrix, rows, size, columns / size);
    return out;
  }

  /** The density matrix of the middle index of such a tensor. */
  density(size: number, { at, rows, columns }: Sheet): Matrix {
    const out = this.allocate(size, size).at;
    this.kernels.mpsDensity(out, at, rows, size, columns / size);
    const { doubles } = this.machine;
    const density = zeroMatrix(size);
    for (let i = 0; i < size * size; i++) {
      density.re[i] = doubles[out / 8 + 2 * i];
      density.im[i] = doubles[out / 8 + 2 * i + 1];
    }
    return density;
  }
}

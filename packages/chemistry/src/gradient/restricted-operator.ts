import type { FlipSum, RealTerm } from "./real-form.ts";
import { type Basis, entryOf, roundingOf } from "./turns.ts";

/** Entries of a symmetric matrix, each of which also stands for its mirror image. Those on the diagonal are halved. */
interface Entries {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
}

/** The most entries that are kept: 256 MiB. The others are worked out at each use. */
const MOST_ENTRIES = 2 ** 24;
/** The states whose entries are worked out at a time. */
const PIECE = 2 ** 14;

function byFlip(terms: readonly RealTerm[]): FlipSum[] {
  const sums = new Map<number, FlipSum>();
  for (const { image, coefficient } of terms) {
    if (!image) continue;
    const sum = sums.get(image.flip) ?? { flip: image.flip, signs: [], weights: [] };
    sums.set(image.flip, sum);
    sum.signs.push(image.signs[0]);
    sum.weights.push(coefficient * image.weights[0]);
  }
  return [...sums.values()];
}

function addProductInPlace({ rows, columns, values }: Entries, state: Float64Array, result: Float64Array): void {
  for (let k = 0; k < values.length; k++) {
    result[rows[k]] += values[k] * state[columns[k]];
    result[columns[k]] += values[k] * state[rows[k]];
  }
}

/** An operator between the states of a basis. */
export class RestrictedOperator {
  readonly #basis: Basis;
  readonly #scratch: Entries;
  readonly #kept: Entries[] = [];
  readonly #others: FlipSum[] = [];

  constructor(terms: readonly RealTerm[], basis: Basis, mostEntries = MOST_ENTRIES) {
    const length = Math.min(PIECE, basis.size);
    this.#basis = basis;
    this.#scratch = { rows: new Int32Array(length), columns: new Int32Array(length), values: new Float64Array(length) };
    let count = 0;
    for (const sum of byFlip(terms)) {
      if (count + basis.size > mostEntries) this.#others.push(sum);
      else {
        this.#visit(sum, ({ rows, columns, values }) => {
          count += values.length;
          this.#kept.push({ rows: rows.slice(), columns: columns.slice(), values: values.slice() });
        });
      }
    }
  }

  multiplyInto(result: Float64Array, state: Float64Array): void {
    result.fill(0);
    for (const entries of this.#kept) addProductInPlace(entries, state, result);
    for (const sum of this.#others) this.#visit(sum, (entries) => addProductInPlace(entries, state, result));
  }

  /** ⟨state|sum|state⟩, for any symmetric sum. */
  meanOf(sum: FlipSum, state: Float64Array): number {
    let mean = 0;
    this.#visit(sum, ({ rows, columns, values }) => {
      for (let k = 0; k < values.length; k++) mean += 2 * values[k] * state[rows[k]] * state[columns[k]];
    });
    return mean;
  }

  /** `use` gets the entries piece by piece, in arrays that the next piece overwrites. */
  #visit(sum: FlipSum, use: (entries: Entries) => void): void {
    const { size, listed } = this.#basis;
    const { rows, columns, values } = this.#scratch;
    const rounding = roundingOf(sum);
    for (let start = 0; start < size; start += PIECE) {
      let count = 0;
      for (let column = start, end = Math.min(size, start + PIECE); column < end; column++) {
        const state = listed ? listed.states[column] : column;
        const row = listed ? listed.places[state ^ sum.flip] - 1 : state ^ sum.flip;
        if (row < column) continue;
        const entry = entryOf(sum, state);
        if (Math.abs(entry) <= rounding) continue;
        rows[count] = row;
        columns[count] = column;
        values[count++] = row === column ? entry / 2 : entry;
      }
      if (count === 0) continue;
      use({ rows: rows.subarray(0, count), columns: columns.subarray(0, count), values: values.subarray(0, count) });
    }
  }
}

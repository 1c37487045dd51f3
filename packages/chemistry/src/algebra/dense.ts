import { InputError } from "@mitflow/core";

/** A real matrix, stored by rows. */
export interface Dense {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

/** Numbers as a user gives them: one flat list by rows, or lists within lists. */
export type NumberArray = ArrayLike<number> | readonly NumberArray[];

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

/** The side of a square matrix, whether flat or in rows. */
export function sideOf(matrix: NumberArray, what: string): number {
  const side = isList(matrix) && (isList(matrix[0]) ? matrix.length : Math.sqrt(matrix.length));
  if (side && Number.isInteger(side)) return side;
  throw new InputError(`${what} must be a square matrix; give a list of rows, or one flat list of n² numbers`);
}

/** A checked copy of an array that has `rank` indices, each below `side`. */
export function flatten(array: NumberArray, side: number, rank: number, what: string): Float64Array {
  const values = new Float64Array(side ** rank);
  const copy = (part: unknown, start: number, size: number): void => {
    const nested = isList(part) && isList(part[0]) && size >= side;
    if (!isList(part) || part.length !== (nested ? side : size)) {
      const shape = Array(rank).fill(side).join(" × ");
      throw new InputError(`the size of ${what} is wrong; give ${shape} numbers, nested or in one flat list`);
    }
    for (let i = 0; i < part.length; i++) {
      if (nested) copy(part[i], start + (i * size) / side, size / side);
      else if (Number.isFinite(part[i])) values[start + i] = part[i] as number;
      else throw new InputError(`an entry of ${what} is ${part[i]}; give finite real numbers`);
    }
  };
  copy(array, 0, values.length);
  return values;
}

export function transpose({ rows, columns, values }: Dense): Dense {
  const result = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) result[j * rows + i] = values[i * columns + j];
  return { rows: columns, columns: rows, values: result };
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** target += factor·source. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** a + factor·b. */
export const plusScaled = (a: Float64Array, factor: number, b: Float64Array): Float64Array =>
  a.map((value, at) => value + factor * b[at]);

/** The largest absolute value. */
export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

/**
 * Writes a·bᵀ into `out`, where `b` has `count` rows as long as a's. Entries are made eight at a time, so that each
 * number read is used several times. At the edges, a row is repeated.
 */
export function multiplyTransposedInto(out: Float64Array, a: Dense, b: Float64Array, count: number): void {
  const { rows, columns: inner, values } = a;
  for (let j0 = 0; j0 < count; j0 += 4) {
    const [j1, j2, j3] = [Math.min(j0 + 1, count - 1), Math.min(j0 + 2, count - 1), Math.min(j0 + 3, count - 1)];
    const [b0, b1, b2, b3] = [j0 * inner, j1 * inner, j2 * inner, j3 * inner];
    for (let i0 = 0; i0 < rows; i0 += 2) {
      const i1 = Math.min(i0 + 1, rows - 1);
      const [a0, a1] = [i0 * inner, i1 * inner];
      let [s0, s1, s2, s3, t0, t1, t2, t3] = [0, 0, 0, 0, 0, 0, 0, 0];
      for (let k = 0; k < inner; k++) {
        const x = values[a0 + k];
        const y = values[a1 + k];
        s0 += x * b[b0 + k];
        t0 += y * b[b0 + k];
        s1 += x * b[b1 + k];
        t1 += y * b[b1 + k];
        s2 += x * b[b2 + k];
        t2 += y * b[b2 + k];
        s3 += x * b[b3 + k];
        t3 += y * b[b3 + k];
      }
      out[i0 * count + j0] = s0;
      out[i0 * count + j1] = s1;
      out[i0 * count + j2] = s2;
      out[i0 * count + j3] = s3;
      out[i1 * count + j0] = t0;
      out[i1 * count + j1] = t1;
      out[i1 * count + j2] = t2;
      out[i1 * count + j3] = t3;
    }
  }
}

import { diagonalize, replay } from "./bidiagonal";
import { makeReflector, reflectColumns, reflectRows } from "./reflectors";
import { conjugate, exchange, zero } from "./vectors";

/** Reflects columns and rows in turn. Row j keeps the v of its reflector after the diagonal, and `ts` the t. */
function bidiagonalize(a: usize, m: u32, n: u32, band: usize, ts: usize, column: usize, sums: usize): void {
  const stride: u32 = 16 * n;
  for (let j: u32 = 0; j < n; j++) {
    const corner = a + j * (stride + 16);
    const length: u32 = stride - 16 * (j + 1);
    const t = ts + 16 * j;
    for (let i: u32 = 0; i < m - j; i++) v128.store(column + 16 * i, v128.load(corner + i * stride));
    v128.store(band + 16 * j, f64x2(makeReflector(column, 16 * (m - j), t), 0));
    if (length === 0) return;
    reflectColumns(column, m - j, v128.load(t), corner + 16, stride, length, sums);
    store<f64>(band + 16 * j, makeReflector(corner + 16, length, t), 8);
    reflectRows(corner + 16, length, v128.load(t), corner + 16 + stride, stride, m - j - 1);
  }
}

/** Turns the diagonal into pairs (singular value, its row), the largest first. */
function sortValues(band: usize, n: u32): void {
  for (let j: u32 = 0; j < n; j++) {
    let at = band + 16 * j;
    v128.store(at, f64x2(abs(load<f64>(at)), <f64>j));
    for (; at > band && load<f64>(at - 16) < load<f64>(at); at -= 16) exchange(at - 16, at, 16);
  }
}

/**
 * For a of m × n, with m ≥ n and norm 1, writes the n singular values as the real parts of `values`, the largest
 * first, and the first `count` rows of V† to `q`. It destroys a, and needs m + 6n entries of `scratch` and the rest
 * for a log. Gives false if that fills up before the values converge.
 */
export function mpsSvd(
  values: usize,
  q: usize,
  count: u32,
  a: usize,
  m: u32,
  n: u32,
  scratch: usize,
  scratchEnd: usize,
): bool {
  const stride: u32 = 16 * n;
  const ts = scratch;
  const sums = ts + stride;
  const vectors = sums + stride;
  const column = vectors + 4 * stride;
  const log = column + 16 * m;
  bidiagonalize(a, m, n, values, ts, column, sums);
  const end = diagonalize(values, n, log, scratchEnd);
  if (end === 0) return false;
  sortValues(values, n);

  for (let start: u32 = 0; start < count; start += 8) {
    const width = min<u32>(8, count - start);
    zero(vectors, 64 * n);
    for (let k: u32 = 0; k < width; k++)
      store<f64>(vectors + 64 * <u32>load<f64>(values + 16 * (start + k), 8) + 8 * k, 1);
    replay(vectors, log, end);
    for (let k: u32 = 0; k < width; k++) {
      const to = q + (start + k) * stride;
      for (let i: u32 = 0; i < n; i++) v128.store(to + 16 * i, v128.load64_zero(vectors + 64 * i + 8 * k));
    }
  }
  for (let j = n - 1; j > 0; j--) {
    const t = conjugate(v128.load(ts + 16 * (j - 1)));
    reflectRows(a + (j - 1) * stride + 16 * j, stride - 16 * j, t, q + 16 * j, stride, count);
  }
  return true;
}

import { makeReflector, reflectRows } from "./reflectors";
import { conjugate, exchange, squaredNorm, zero } from "./vectors";

/** A row's weight is kept up by subtraction, and summed afresh when that has cancelled half of its digits. */
const CANCELLED: f64 = 1e-8;

/** Each row has a note: [weight left, weight when last summed, the row that it was, β, t]. */
const NOTE: u32 = 48;

/**
 * Householder's factorization a = l·q with the heaviest row as each pivot, for a of m × n and of norm 1. It stops when
 * no more than `negligible` weight is left, and gives the rank k. Then l is m × k, and q has k orthonormal rows.
 * It destroys a. `notes` is room for 3m entries.
 */
export function mpsLq(l: usize, q: usize, a: usize, m: u32, n: u32, negligible: f64, notes: usize): u32 {
  const stride: u32 = 16 * n;
  for (let i: u32 = 0; i < m; i++) {
    v128.store(notes + NOTE * i, f64x2.splat(squaredNorm(a + i * stride, stride)));
    store<u32>(notes + NOTE * i, i, 16);
  }
  let rank: u32 = 0;
  for (; rank < min(m, n); rank++) {
    let pivot = rank;
    let left: f64 = 0;
    for (let i = rank; i < m; i++) {
      left += load<f64>(notes + NOTE * i);
      if (load<f64>(notes + NOTE * i) > load<f64>(notes + NOTE * pivot)) pivot = i;
    }
    if (rank > 0 && left <= negligible) break;
    const note = notes + NOTE * rank;
    exchange(a + rank * stride, a + pivot * stride, stride);
    exchange(note, notes + NOTE * pivot, NOTE);
    const v = a + rank * (stride + 16);
    const length: u32 = stride - 16 * rank;
    store<f64>(note, makeReflector(v, length, note + 32), 24);
    reflectRows(v, length, v128.load(note, 32), v + stride, stride, m - rank - 1);
    for (let i: u32 = 1; rank + i < m; i++) {
      const other = note + NOTE * i;
      const weight = load<f64>(other) - squaredNorm(v + i * stride, 16);
      if (weight >= CANCELLED * load<f64>(other, 8)) store<f64>(other, weight);
      else v128.store(other, f64x2.splat(squaredNorm(v + i * stride + 16, length - 16)));
    }
  }

  zero(l, 16 * m * rank);
  for (let i: u32 = 0; i < m; i++) {
    const to = l + 16 * rank * load<u32>(notes + NOTE * i, 16);
    for (let j: u32 = 0; j < 16 * min(i, rank); j += 16) v128.store(to + j, v128.load(a + i * stride + j));
    if (i < rank) store<f64>(to + 16 * i, load<f64>(notes + NOTE * i, 24));
  }
  zero(q, rank * stride);
  for (let j = rank; j-- > 0; ) {
    const corner = j * (stride + 16);
    store<f64>(q + corner, 1);
    reflectRows(a + corner, stride - 16 * j, conjugate(v128.load(notes + NOTE * j, 32)), q + corner, stride, rank - j);
  }
  return rank;
}

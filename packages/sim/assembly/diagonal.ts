import { imaginaryLanes, isOdd, next, realLanes, times, timesAt, whole } from "./complex";

/*
 * Any number of diagonal gates in one pass. A term is [mask, complex w, complex 1/w], and multiplies the amplitudes
 * whose index has odd parity under the mask by w.
 *
 * The low bits of an index form a row. The factors along a row depend on the high bits only through the terms that
 * span both, so the row is built once for each value of those bits. The other high terms give one factor a row.
 */

const TERM: usize = 40;

/** Fills `row` by doubling. The terms are sorted by their top bit within the row. */
function buildRow(row: usize, rowBytes: u32, start: v128, terms: usize, end: usize, high: u32): void {
  const rowMask = rowBytes - 16;
  let first = start;
  for (let term = terms; term < end; term += TERM) if (isOdd(whole(term) & high)) first = timesAt(first, term + 8);
  v128.store(row, first);
  let term = terms;
  for (let bit: u32 = 16; bit < rowBytes; bit <<= 1) {
    let factor = f64x2(1, 0);
    for (; term < end && (whole(term) & rowMask) === bit; term += TERM) {
      factor = timesAt(factor, term + (isOdd(whole(term) & high) ? 24 : 8));
    }
    v128.store(row + bit, factor);
    const re = realLanes(row + bit);
    const im = imaginaryLanes(row + bit);
    for (let i: u32 = 0; i < bit; i += 16) v128.store(row + bit + i, times(v128.load(row + i), re, im));
    for (; term < end && (whole(term) & rowMask) < 2 * bit; term += TERM) {
      const mask = whole(term) & (bit - 1);
      const weight = term + (isOdd(whole(term) & high) ? 24 : 8);
      const weightRe = realLanes(weight);
      const weightIm = imaginaryLanes(weight);
      for (let i: u32 = 0; i < bit; i += 16) {
        const at = row + i + (isOdd(i & mask) ? 0 : bit);
        v128.store(at, times(v128.load(at), weightRe, weightIm));
      }
    }
  }
}

/** [scale, bytes in a row, the high bits that rows depend on, terms in rows, other terms, the terms] */
export function diagonal(command: usize, base: usize, tile: u32, outside: u32, scratch: usize): void {
  const rowBytes = whole(command + 8);
  const spanning = whole(command + 16) & tile;
  const others = tile & ~spanning & ~(rowBytes - 1);
  const rowTerms = command + 40;
  const highTerms = rowTerms + TERM * whole(command + 24);
  const end = highTerms + TERM * whole(command + 32);
  const lanes = scratch + 16;
  const row = lanes + 2 * rowBytes;
  let key: u32 = 0;
  do {
    buildRow(row, rowBytes, f64x2(load<f64>(command), 0), rowTerms, highTerms, outside | key);
    for (let i: u32 = 0; i < rowBytes; i += 16) {
      v128.store(lanes + 2 * i, realLanes(row + i));
      v128.store(lanes + 2 * i, imaginaryLanes(row + i), 16);
    }
    let rest: u32 = 0;
    do {
      let factor = f64x2(1, 0);
      for (let term = highTerms; term < end; term += TERM) {
        if (isOdd(whole(term) & (outside | key | rest))) factor = timesAt(factor, term + 8);
      }
      v128.store(scratch, factor);
      scaleRow(base + key + rest, rowBytes, lanes, realLanes(scratch), imaginaryLanes(scratch));
      rest = next(rest, others);
    } while (rest);
    key = next(key, spanning);
  } while (key);
}

function scaleRow(start: usize, rowBytes: u32, lanes: usize, re: v128, im: v128): void {
  let from = lanes;
  for (let at = start; at < start + rowBytes; at += 32) {
    v128.store(at, times(times(v128.load(at), re, im), v128.load(from), v128.load(from, 16)));
    v128.store(at, times(times(v128.load(at, 16), re, im), v128.load(from, 32), v128.load(from, 48)), 16);
    from += 64;
  }
}

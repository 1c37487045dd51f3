import { next, whole } from "./complex";

/*
 * A density matrix is its 4^n real Pauli coefficients, so qubit q is bits 2q + 3 and 2q + 4 of a byte index.
 * A transfer matrix acts on 16 columns at a time, which are first gathered into 128-byte lines.
 */

function accumulate(sum: v128, weight: v128, value: v128): v128 {
  return f64x2.add(sum, f64x2.mul(weight, value));
}

/** Sums one row's entries, each [its column's line offset, its weight], into the line at `to`. */
function combineLines(to: usize, lines: usize, entries: usize, end: usize): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let s5 = s0;
  let s6 = s0;
  let s7 = s0;
  for (let entry = entries; entry < end; entry += 16) {
    const line = lines + whole(entry);
    const weight = v128.load64_splat(entry, 8);
    s0 = accumulate(s0, weight, v128.load(line));
    s1 = accumulate(s1, weight, v128.load(line, 16));
    s2 = accumulate(s2, weight, v128.load(line, 32));
    s3 = accumulate(s3, weight, v128.load(line, 48));
    s4 = accumulate(s4, weight, v128.load(line, 64));
    s5 = accumulate(s5, weight, v128.load(line, 80));
    s6 = accumulate(s6, weight, v128.load(line, 96));
    s7 = accumulate(s7, weight, v128.load(line, 112));
  }
  v128.store(to, s0);
  v128.store(to, s1, 16);
  v128.store(to, s2, 32);
  v128.store(to, s3, 48);
  v128.store(to, s4, 64);
  v128.store(to, s5, 80);
  v128.store(to, s6, 96);
  v128.store(to, s7, 112);
}

/** Copies a 4×4 block of doubles, from one pair of strides to another. */
function copyLine(to: usize, toInner: u32, toOuter: u32, from: usize, fromInner: u32, fromOuter: u32): void {
  const contiguous = toInner === 8 && fromInner === 8;
  for (let k: u32 = 0; k < 4; k++) {
    const target = to + k * toOuter;
    const source = from + k * fromOuter;
    if (contiguous) {
      v128.store(target, v128.load(source));
      v128.store(target, v128.load(source, 16), 16);
    } else {
      store<f64>(target, load<f64>(source));
      store<f64>(target + toInner, load<f64>(source + fromInner));
      store<f64>(target + 2 * toInner, load<f64>(source + 2 * fromInner));
      store<f64>(target + 3 * toInner, load<f64>(source + 3 * fromInner));
    }
  }
}

/** [size, strides of the two column qubits, each row's offset, then for each row: its count and its entries] */
export function transfer(command: usize, base: usize, tile: u32, scratch: usize): void {
  const size = whole(command);
  const inner = whole(command + 8);
  const outer = whole(command + 16);
  const offsets = command + 24;
  const rows = offsets + 8 * size;
  const free = tile & ~(whole(rows - 8) | (3 * inner) | (3 * outer));
  const lines = scratch + 128;
  let i: u32 = 0;
  do {
    for (let r: u32 = 0; r < size; r++)
      copyLine(lines + 128 * r, 8, 32, base + i + whole(offsets + 8 * r), inner, outer);
    let row = rows;
    for (let r: u32 = 0; r < size; r++) {
      const to = base + i + whole(offsets + 8 * r);
      const end = row + 8 + 16 * whole(row);
      combineLines(outer === 32 ? to : scratch, lines, row + 8, end);
      if (outer !== 32) copyLine(to, inner, outer, scratch, 8, 32);
      row = end;
    }
    i = next(i, free);
  } while (i);
}

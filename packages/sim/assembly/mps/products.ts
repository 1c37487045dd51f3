import { imaginaryLanes, realLanes, swapParts, times } from "../complex";
import { addProduct, conjugate, inner, innerOf, squaredNorm, zero } from "./vectors";

/** This much of the second factor stays in the cache while all of the first goes by. */
const PANEL_BYTES: u32 = 1 << 14;

/** Two rows of a with two rows of b. Either pair may be one row twice, when its step is 0. */
function dotTile(a: usize, aStep: u32, b: usize, bStep: u32, length: u32, out: usize, down: u32, flip: v128): void {
  let s00 = f64x2.splat(0);
  let s01 = s00;
  let s10 = s00;
  let s11 = s00;
  let c00 = s00;
  let c01 = s00;
  let c10 = s00;
  let c11 = s00;
  const end = a + length;
  do {
    const a0 = v128.load(a);
    const a1 = v128.load(a + aStep);
    let y = v128.load(b);
    s00 = addProduct(s00, a0, y);
    s10 = addProduct(s10, a1, y);
    y = swapParts(y);
    c00 = addProduct(c00, a0, y);
    c10 = addProduct(c10, a1, y);
    y = v128.load(b + bStep);
    s01 = addProduct(s01, a0, y);
    s11 = addProduct(s11, a1, y);
    y = swapParts(y);
    c01 = addProduct(c01, a0, y);
    c11 = addProduct(c11, a1, y);
    a += 16;
    b += 16;
  } while (a < end);
  const across: u32 = bStep ? 16 : 0;
  const flop = swapParts(flip);
  v128.store(out, innerOf(v128.xor(s00, flip), v128.xor(c00, flop)));
  v128.store(out + across, innerOf(v128.xor(s01, flip), v128.xor(c01, flop)));
  v128.store(out + down, innerOf(v128.xor(s10, flip), v128.xor(c10, flop)));
  v128.store(out + down + across, innerOf(v128.xor(s11, flip), v128.xor(c11, flop)));
}

/** out = a·bᵀ, or a·b† if `adjoint`, for a of m × k and b of n × k. */
export function mpsDots(out: usize, a: usize, b: usize, m: u32, n: u32, k: u32, adjoint: bool): void {
  const length: u32 = 16 * k;
  const flip = adjoint ? f64x2.splat(0) : conjugate(f64x2.splat(0));
  const panel = max<u32>(8, (PANEL_BYTES / length) & ~1);
  for (let start: u32 = 0; start < n; start += panel) {
    const end = min(n, start + panel);
    for (let i: u32 = 0; i < m; i += 2) {
      const aStep: u32 = i + 1 < m ? length : 0;
      const down: u32 = i + 1 < m ? 16 * n : 0;
      for (let j = start; j < end; j += 2) {
        const bStep: u32 = j + 1 < n ? length : 0;
        dotTile(a + i * length, aStep, b + j * length, bStep, length, out + 16 * (i * n + j), down, flip);
      }
    }
  }
}

export function mpsTranspose(out: usize, from: usize, rows: u32, columns: u32): void {
  for (let start: u32 = 0; start < rows; start += 4) {
    const end = min(rows, start + 4);
    for (let c: u32 = 0; c < columns; c++) {
      for (let r = start; r < end; r++) v128.store(out + 16 * (c * rows + r), v128.load(from + 16 * (r * columns + c)));
    }
  }
}

/** out[l, i, r] = Σ matrix[i, j]·from[l, j, r] */
export function mpsApply(out: usize, from: usize, matrix: usize, left: u32, size: u32, right: u32): void {
  const length: u32 = 16 * right;
  for (let l: u32 = 0; l < left; l++) {
    let entry = matrix;
    for (let i: u32 = 0; i < size; i++) {
      const to = out + (l * size + i) * length;
      zero(to, length);
      for (let j: u32 = 0; j < size; j++, entry += 16) {
        if (load<f64>(entry) === 0 && load<f64>(entry, 8) === 0) continue;
        const re = realLanes(entry);
        const im = imaginaryLanes(entry);
        const source = from + (l * size + j) * length;
        for (let r: u32 = 0; r < length; r += 16) {
          v128.store(to + r, f64x2.add(v128.load(to + r), times(v128.load(source + r), re, im)));
        }
      }
    }
  }
}

/** out[i, j] = Σ from[l, i, r]·conj(from[l, j, r]) */
export function mpsDensity(out: usize, from: usize, left: u32, size: u32, right: u32): void {
  const length: u32 = 16 * right;
  zero(out, 16 * size * size);
  for (let l: u32 = 0; l < left; l++) {
    const slab = from + l * size * length;
    let to = out;
    for (let i: u32 = 0; i < size; i++) {
      for (let j: u32 = 0; j < size; j++, to += 16) {
        v128.store(to, f64x2.add(v128.load(to), inner(slab + i * length, slab + j * length, length)));
      }
    }
  }
}

/** Scales the entries to a norm of 1, unless all are 0, and gives the squared norm that they had. */
export function mpsNormalise(at: usize, count: u32): f64 {
  const weight = squaredNorm(at, 16 * count);
  const scale = f64x2.splat(weight > 0 ? 1 / sqrt(weight) : 1);
  for (const end = at + 16 * count; at < end; at += 16) v128.store(at, f64x2.mul(v128.load(at), scale));
  return weight;
}

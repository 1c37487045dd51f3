import { swapParts } from "../complex";
import { addProduct, conjugate, imaginariesOf, innerOf, product, realsOf, squaredNorm, zero } from "./vectors";

/*
 * A Householder reflector is the unitary map y ↦ y - t·⟨y, v⟩·v, where ⟨y, v⟩ = Σ y·conj(v). Its inverse has conj(t).
 * Rows are taken three at a time, which fills the registers. Past the last row, the last is taken again.
 */

/** In a matrix of norm 1, a vector of less weight is far below rounding errors, and is taken as 0. */
const NOTHING: f64 = 1e-40;

/** Turns x into the v, and writes the t, of the reflector that takes x to (β, 0, …, 0). Gives β, which is real. */
export function makeReflector(x: usize, length: u32, t: usize): f64 {
  const weight = squaredNorm(x, length);
  if (weight < NOTHING) {
    zero(t, 16);
    return 0;
  }
  const beta = -copysign(sqrt(weight), load<f64>(x));
  const re = load<f64>(x) - beta;
  const im = load<f64>(x, 8);
  const scale = 1 / (beta * (re * re + im * im));
  store<f64>(x, re);
  store<f64>(t, -re * scale);
  store<f64>(t, im * scale, 8);
  return beta;
}

/** Takes p·v, q·v and r·v from the rows a, b and c. */
function subtract(v: usize, length: u32, a: usize, b: usize, c: usize, p: v128, q: v128, r: v128): void {
  const pRe = realsOf(p);
  const pIm = imaginariesOf(p);
  const qRe = realsOf(q);
  const qIm = imaginariesOf(q);
  const rRe = realsOf(r);
  const rIm = imaginariesOf(r);
  let i: u32 = 0;
  do {
    const x = v128.load(v + i);
    const y = swapParts(x);
    const first = f64x2.sub(v128.load(a + i), addProduct(f64x2.mul(x, pRe), y, pIm));
    const second = f64x2.sub(v128.load(b + i), addProduct(f64x2.mul(x, qRe), y, qIm));
    const third = f64x2.sub(v128.load(c + i), addProduct(f64x2.mul(x, rRe), y, rIm));
    v128.store(a + i, first);
    v128.store(b + i, second);
    v128.store(c + i, third);
    i += 16;
  } while (i < length);
}

/** Reflects each of `count` rows. */
export function reflectRows(v: usize, length: u32, t: v128, rows: usize, stride: u32, count: u32): void {
  for (let row: u32 = 0; row < count; row += 3) {
    const a = rows + row * stride;
    const b = row + 1 < count ? a + stride : a;
    const c = row + 2 < count ? b + stride : b;
    let aStraight = f64x2.splat(0);
    let bStraight = aStraight;
    let cStraight = aStraight;
    let aCrossed = aStraight;
    let bCrossed = aStraight;
    let cCrossed = aStraight;
    let i: u32 = 0;
    do {
      const x = v128.load(v + i);
      const y = swapParts(x);
      let entry = v128.load(a + i);
      aStraight = addProduct(aStraight, entry, x);
      aCrossed = addProduct(aCrossed, entry, y);
      entry = v128.load(b + i);
      bStraight = addProduct(bStraight, entry, x);
      bCrossed = addProduct(bCrossed, entry, y);
      entry = v128.load(c + i);
      cStraight = addProduct(cStraight, entry, x);
      cCrossed = addProduct(cCrossed, entry, y);
      i += 16;
    } while (i < length);
    const p = product(innerOf(aStraight, aCrossed), t);
    const q = product(innerOf(bStraight, bCrossed), t);
    subtract(v, length, a, b, c, p, q, product(innerOf(cStraight, cCrossed), t));
  }
}

/** Reflects each column of `count` rows. `sums` is room for one row. */
export function reflectColumns(
  v: usize,
  count: u32,
  t: v128,
  rows: usize,
  stride: u32,
  length: u32,
  sums: usize,
): void {
  const none = f64x2.splat(0);
  zero(sums, length);
  for (let row: u32 = 0; row < count; row += 3) {
    const a = rows + row * stride;
    const b = row + 1 < count ? a + stride : a;
    const c = row + 2 < count ? b + stride : b;
    const p = conjugate(v128.load(v + 16 * row));
    const q = b > a ? conjugate(v128.load(v + 16 * row, 16)) : none;
    const r = c > b ? conjugate(v128.load(v + 16 * row, 32)) : none;
    const pRe = realsOf(p);
    const pIm = swapParts(imaginariesOf(p));
    const qRe = realsOf(q);
    const qIm = swapParts(imaginariesOf(q));
    const rRe = realsOf(r);
    const rIm = swapParts(imaginariesOf(r));
    let i: u32 = 0;
    do {
      const x = v128.load(a + i);
      const y = v128.load(b + i);
      const z = v128.load(c + i);
      const straight = addProduct(addProduct(addProduct(v128.load(sums + i), x, pRe), y, qRe), z, rRe);
      const crossed = addProduct(addProduct(f64x2.mul(x, pIm), y, qIm), z, rIm);
      v128.store(sums + i, f64x2.add(straight, swapParts(crossed)));
      i += 16;
    } while (i < length);
  }
  for (let row: u32 = 0; row < count; row += 3) {
    const second = min(row + 1, count - 1);
    const third = min(row + 2, count - 1);
    const p = product(v128.load(v + 16 * row), t);
    const q = product(v128.load(v + 16 * second), t);
    const r = product(v128.load(v + 16 * third), t);
    subtract(sums, length, rows + row * stride, rows + second * stride, rows + third * stride, p, q, r);
  }
}

import { imaginaryLanes, isOdd, next, realLanes, swapParts, times, timesAt, whole } from "./complex";

/** [target, 2×2 complex matrix] */
export function oneQubit(command: usize, base: usize, tile: u32): void {
  const target = whole(command);
  const free = tile & ~target;
  const aRe = realLanes(command + 8);
  const aIm = imaginaryLanes(command + 8);
  const bRe = realLanes(command + 24);
  const bIm = imaginaryLanes(command + 24);
  const cRe = realLanes(command + 40);
  const cIm = imaginaryLanes(command + 40);
  const dRe = realLanes(command + 56);
  const dIm = imaginaryLanes(command + 56);
  let i: u32 = 0;
  do {
    const at = base + i;
    const zero = v128.load(at);
    const one = v128.load(at + target);
    v128.store(at, f64x2.add(times(zero, aRe, aIm), times(one, bRe, bIm)));
    v128.store(at + target, f64x2.add(times(zero, cRe, cIm), times(one, dRe, dIm)));
    i = next(i, free);
  } while (i);
}

/** [fixed, first, second]: where the bits in `fixed` read `first` or `second`, exchanges the two. */
export function exchange(command: usize, base: usize, tile: u32, outside: u32): void {
  const fixed = whole(command);
  const first = whole(command + 8);
  const second = whole(command + 16);
  if ((outside ^ first) & fixed & ~tile) return;
  const free = tile & ~fixed;
  const left = base + (first & tile);
  const right = base + (second & tile);
  let i: u32 = 0;
  do {
    const held = v128.load(left + i);
    v128.store(left + i, v128.load(right + i));
    v128.store(right + i, held);
    i = next(i, free);
  } while (i);
}

/**
 * [x, z, c, complex u, complex v]: with j = i ^ x for each i that lacks the top bit of x, and s the parity of i & z,
 * a[i] becomes c·a[i] + s·u·a[j], and a[j] becomes c·a[j] + s·v·a[i]. Both u and v are real, or both imaginary.
 */
export function pauliRotation(command: usize, base: usize, tile: u32, outside: u32, scratch: usize): void {
  const x = whole(command);
  const z = whole(command + 8);
  const cos = realLanes(command + 16);
  const imaginary = load<f64>(command + 24) === 0;
  const u = imaginary ? imaginaryLanes(command + 24) : realLanes(command + 24);
  const v = imaginary ? imaginaryLanes(command + 40) : realLanes(command + 40);
  const forEven: usize = isOdd(outside & z) ? 32 : 0;
  v128.store(scratch + forEven, u);
  v128.store(scratch + forEven, v, 16);
  v128.store(scratch + (forEven ^ 32), f64x2.neg(u));
  v128.store(scratch + (forEven ^ 32), f64x2.neg(v), 16);
  const free = tile & ~(<u32>0x80000000 >> clz<u32>(x));
  let i: u32 = 0;
  if (imaginary) {
    do {
      const signed = scratch + ((popcnt<u32>(i & z) & 1) << 5);
      const a = v128.load(base + i);
      const b = v128.load(base + (i ^ x));
      v128.store(base + i, f64x2.add(f64x2.mul(a, cos), f64x2.mul(swapParts(b), v128.load(signed))));
      v128.store(base + (i ^ x), f64x2.add(f64x2.mul(b, cos), f64x2.mul(swapParts(a), v128.load(signed, 16))));
      i = next(i, free);
    } while (i);
    return;
  }
  do {
    const signed = scratch + ((popcnt<u32>(i & z) & 1) << 5);
    const a = v128.load(base + i);
    const b = v128.load(base + (i ^ x));
    v128.store(base + i, f64x2.add(f64x2.mul(a, cos), f64x2.mul(b, v128.load(signed))));
    v128.store(base + (i ^ x), f64x2.add(f64x2.mul(b, cos), f64x2.mul(a, v128.load(signed, 16))));
    i = next(i, free);
  } while (i);
}

function weigh(a: v128, b: v128, c: v128, d: v128, p: v128, q: v128, r: v128, s: v128): v128 {
  return f64x2.add(f64x2.add(f64x2.mul(a, p), f64x2.mul(b, q)), f64x2.add(f64x2.mul(c, r), f64x2.mul(d, s)));
}

/** One row's product with (a, b, c, d). The row holds (re, re) and (im, -im) of each entry. */
function rowTimes(row: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const real = weigh(a, b, c, d, v128.load(row), v128.load(row, 32), v128.load(row, 64), v128.load(row, 96));
  const rest = weigh(a, b, c, d, v128.load(row, 16), v128.load(row, 48), v128.load(row, 80), v128.load(row, 112));
  return f64x2.add(real, swapParts(rest));
}

/** [high, low, 4×4 complex matrix] */
export function twoQubit(command: usize, base: usize, tile: u32, scratch: usize): void {
  const high = whole(command);
  const low = whole(command + 8);
  for (let k: usize = 0; k < 16; k++) {
    v128.store(scratch + 32 * k, realLanes(command + 16 + 16 * k));
    v128.store(scratch + 32 * k, f64x2.neg(imaginaryLanes(command + 16 + 16 * k)), 16);
  }
  const free = tile & ~(high | low);
  let i: u32 = 0;
  do {
    const at = base + i;
    const a = v128.load(at);
    const b = v128.load(at + low);
    const c = v128.load(at + high);
    const d = v128.load(at + high + low);
    v128.store(at, inline.always(rowTimes(scratch, a, b, c, d)));
    v128.store(at + low, inline.always(rowTimes(scratch + 128, a, b, c, d)));
    v128.store(at + high, inline.always(rowTimes(scratch + 256, a, b, c, d)));
    v128.store(at + high + low, inline.always(rowTimes(scratch + 384, a, b, c, d)));
    i = next(i, free);
  } while (i);
}

/** [size, each basis state's offset, size×size complex matrix]. The last offset has every bit of the gate. */
export function manyQubit(command: usize, base: usize, tile: u32, scratch: usize): void {
  const size = whole(command);
  const offsets = command + 8;
  const matrix = offsets + 8 * size;
  const free = tile & ~whole(matrix - 8);
  let i: u32 = 0;
  do {
    for (let c: u32 = 0; c < size; c++) v128.store(scratch + 16 * c, v128.load(base + i + whole(offsets + 8 * c)));
    for (let r: u32 = 0; r < size; r++) {
      let sum = f64x2.splat(0);
      for (let c: u32 = 0; c < size; c++) {
        sum = f64x2.add(sum, timesAt(v128.load(scratch + 16 * c), matrix + 16 * (r * size + c)));
      }
      v128.store(base + i + whole(offsets + 8 * r), sum);
    }
    i = next(i, free);
  } while (i);
}

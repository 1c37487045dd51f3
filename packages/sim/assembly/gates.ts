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

function entry(a: v128, swapped: v128, lanes: usize): v128 {
  return f64x2.add(f64x2.mul(a, v128.load(lanes)), f64x2.mul(swapped, v128.load(lanes, 16)));
}

/** [high, low, 4×4 complex matrix] */
export function twoQubit(command: usize, base: usize, tile: u32, scratch: usize): void {
  const high = whole(command);
  const low = whole(command + 8);
  for (let k: usize = 0; k < 16; k++) {
    v128.store(scratch + 32 * k, realLanes(command + 16 + 16 * k));
    v128.store(scratch + 32 * k, imaginaryLanes(command + 16 + 16 * k), 16);
  }
  const free = tile & ~(high | low);
  let i: u32 = 0;
  do {
    const at = base + i;
    const a = v128.load(at);
    const b = v128.load(at + low);
    const c = v128.load(at + high);
    const d = v128.load(at + high + low);
    const aSwapped = swapParts(a);
    const bSwapped = swapParts(b);
    const cSwapped = swapParts(c);
    const dSwapped = swapParts(d);
    for (let r: u32 = 0; r < 4; r++) {
      const row = scratch + 128 * r;
      const left = f64x2.add(entry(a, aSwapped, row), entry(b, bSwapped, row + 32));
      const right = f64x2.add(entry(c, cSwapped, row + 64), entry(d, dSwapped, row + 96));
      v128.store(at + (r & 1 ? low : 0) + (r & 2 ? high : 0), f64x2.add(left, right));
    }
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

import { swapParts, times } from "../complex";

// Matrices are stored by rows, one vector (re, im) for each entry. Lengths and strides here are in bytes.

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function conjugate(a: v128): v128 {
  return v128.xor(a, f64x2(0.0, -0.0));
}

export function realsOf(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 0, 0);
}

/** (-im, im) */
export function imaginariesOf(a: v128): v128 {
  return v128.xor(v128.shuffle<f64>(a, a, 1, 1), f64x2(-0.0, 0.0));
}

export function product(a: v128, b: v128): v128 {
  return times(a, realsOf(b), imaginariesOf(b));
}

/** Σ a·conj(b), from the lane-wise sums of a·b and of a·swapParts(b). */
export function innerOf(straight: v128, crossed: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(straight, crossed, 0, 3), conjugate(v128.shuffle<f64>(straight, crossed, 1, 2)));
}

/** Σ a·conj(b) */
export function inner(a: usize, b: usize, length: u32): v128 {
  let straight = f64x2.splat(0);
  let crossed = straight;
  for (let i: u32 = 0; i < length; i += 16) {
    const x = v128.load(a + i);
    const y = v128.load(b + i);
    straight = addProduct(straight, x, y);
    crossed = addProduct(crossed, x, swapParts(y));
  }
  return innerOf(straight, crossed);
}

export function squaredNorm(at: usize, length: u32): f64 {
  let sum = f64x2.splat(0);
  for (let i: u32 = 0; i < length; i += 16) sum = addProduct(sum, v128.load(at + i), v128.load(at + i));
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

export function zero(at: usize, length: u32): void {
  for (let i: u32 = 0; i < length; i += 16) v128.store(at + i, f64x2.splat(0));
}

export function exchange(a: usize, b: usize, length: u32): void {
  for (let i: u32 = 0; i < length; i += 16) {
    const held = v128.load(a + i);
    v128.store(a + i, v128.load(b + i));
    v128.store(b + i, held);
  }
}

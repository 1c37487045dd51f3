/*
 * An amplitude is one vector, (re, im). Indices and masks are in bytes, so qubit q of a state vector is bit q + 4.
 *
 * A kernel works on one tile: the amplitudes whose index is `base` plus any subset of the bits in `tile`.
 * `next(i, mask)` steps through the subsets of a mask, and comes back to 0 after the last.
 */

export function next(index: u32, mask: u32): u32 {
  return (index - mask) & mask;
}

/** Commands hold their whole numbers as doubles. */
export function whole(at: usize): u32 {
  return <u32>(<i64>load<f64>(at));
}

export function swapParts(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** (re, re) of the number at `at`. */
export function realLanes(at: usize): v128 {
  return v128.load64_splat(at);
}

/** (-im, im) of the number at `at`. */
export function imaginaryLanes(at: usize): v128 {
  return v128.xor(v128.load64_splat(at, 8), f64x2(-0.0, 0.0));
}

/** a·b, for b as its real and imaginary lanes. */
export function times(a: v128, re: v128, im: v128): v128 {
  return f64x2.add(f64x2.mul(a, re), f64x2.mul(swapParts(a), im));
}

export function timesAt(a: v128, at: usize): v128 {
  return times(a, realLanes(at), imaginaryLanes(at));
}

export function isOdd(bits: u32): bool {
  return (popcnt<u32>(bits) & 1) !== 0;
}

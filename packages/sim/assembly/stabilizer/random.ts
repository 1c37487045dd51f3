// xoroshiro128++: Blackman and Vigna, ACM Trans. Math. Softw. 47, 36 (2021). Each instance has its own globals.
let low: u64 = 1;
let high: u64 = 0;

/** The generator's 128 bits of state. */
export function stabilizerSeed(a: u32, b: u32, c: u32, d: u32): void {
  low = ((<u64>a) << 32) | b | 1;
  high = ((<u64>c) << 32) | d;
}

export function randomBits(): u64 {
  const first = low;
  const mixed = first ^ high;
  const result = rotl<u64>(first + high, 17) + first;
  low = rotl<u64>(first, 49) ^ mixed ^ (mixed << 21);
  high = rotl<u64>(mixed, 28);
  return result;
}

/** Uniform on [0, 1), from the low 52 bits. */
export function fractionOf(bits: u64): f64 {
  return reinterpret<f64>((bits & 0xfffffffffffff) | 0x3ff0000000000000) - 1;
}

export function randomRow(row: usize, bytes: u32): void {
  for (let i: u32 = 0; i < bytes; i += 8) store<u64>(row + i, inline.always(randomBits()));
}

/**
 * Fills `bytes` with draws of -ln u for uniform u, which lie in [0, 37). The library's logarithm needs static tables.
 * With u = 2^e·m and m within √2 of 1, ln m = 2·atanh((m - 1)/(m + 1)), whose series is summed to rounding error.
 */
export function randomExponentials(to: usize, bytes: u32): void {
  const one = f64x2.splat(1);
  const rootHalf = f64x2.splat(Math.SQRT1_2);
  randomRow(to, bytes);
  for (let at = to; at < to + bytes; at += 16) {
    const u = f64x2.sub(f64x2.splat(2), v128.or(i64x2.shr_u(v128.load(at), 12), one));
    const shifted = i64x2.add(u, i64x2.sub(one, rootHalf));
    const m = i64x2.add(v128.and(shifted, i64x2.splat(0xfffffffffffff)), rootHalf);
    // 2^52 plus a small whole number holds that number in its low bits.
    const twoTo52 = f64x2.splat(4503599627370496);
    const minusE = f64x2.sub(f64x2.add(twoTo52, f64x2.splat(1023)), v128.or(i64x2.shr_u(shifted, 52), twoTo52));
    const s = f64x2.div(f64x2.sub(m, one), f64x2.add(m, one));
    const s2 = f64x2.mul(s, s);
    const s4 = f64x2.mul(s2, s2);
    let series = twoTerms(s2, 17);
    series = f64x2.add(f64x2.mul(series, s4), twoTerms(s2, 13));
    series = f64x2.add(f64x2.mul(series, s4), twoTerms(s2, 9));
    series = f64x2.add(f64x2.mul(series, s4), twoTerms(s2, 5));
    series = f64x2.add(f64x2.mul(series, s4), twoTerms(s2, 1));
    v128.store(at, f64x2.sub(f64x2.mul(minusE, f64x2.splat(Math.LN2)), f64x2.mul(s, series)));
  }
}

function twoTerms(square: v128, power: f64): v128 {
  return f64x2.add(f64x2.splat(2 / power), f64x2.mul(square, f64x2.splat(2 / (power + 2))));
}

import { next, swapParts } from "./complex";

function sumLanes(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** Writes the squared norm of each of `count` consecutive chunks. A chunk holds an even number of amplitudes. */
export function chunkNorms(state: usize, chunkBytes: u32, count: u32, out: usize): void {
  let at = state;
  for (let k: u32 = 0; k < count; k++) {
    let even = f64x2.splat(0);
    let odd = even;
    for (const end = at + chunkBytes; at < end; at += 32) {
      const a = v128.load(at);
      const b = v128.load(at, 16);
      even = f64x2.add(even, f64x2.mul(a, a));
      odd = f64x2.add(odd, f64x2.mul(b, b));
    }
    store<f64>(out + 8 * k, sumLanes(f64x2.add(even, odd)));
  }
}

/** Writes Σ a[first + i]·conj(a[second + i]) over the subsets i of `free`: one entry of a reduced density matrix. */
export function overlap(first: usize, second: usize, free: u32, out: usize): void {
  let straight = f64x2.splat(0);
  let crossed = straight;
  let i: u32 = 0;
  do {
    const a = v128.load(first + i);
    const b = v128.load(second + i);
    straight = f64x2.add(straight, f64x2.mul(a, b));
    crossed = f64x2.add(crossed, f64x2.mul(a, swapParts(b)));
    i = next(i, free);
  } while (i);
  store<f64>(out, sumLanes(straight));
  store<f64>(out, f64x2.extract_lane(crossed, 1) - f64x2.extract_lane(crossed, 0), 8);
}

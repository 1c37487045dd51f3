import { whole } from "../complex";
import { squaredNorm } from "./vectors";

// `both` is indexed [prefix, row, value of the qubit, bond]. Child 2i + v is prefix i followed by the value v.

/** Writes the weight of each child, as a double. */
export function mpsWeighChildren(out: usize, both: usize, prefixes: u32, height: u32, bond: u32): void {
  const length: u32 = 16 * bond;
  for (let i: u32 = 0; i < prefixes; i++) {
    let zero: f64 = 0;
    let one: f64 = 0;
    for (let row: u32 = 0; row < height; row++, both += 2 * length) {
      zero += squaredNorm(both, length);
      one += squaredNorm(both + length, length);
    }
    v128.store(out + 16 * i, f64x2(zero, one));
  }
}

/** Copies out the children of `count` pairs of doubles (child, its weight), each scaled to a norm of 1. */
export function mpsKeepChildren(out: usize, both: usize, pairs: usize, count: u32, height: u32, bond: u32): void {
  const length: u32 = 16 * bond;
  for (const end = pairs + 16 * count; pairs < end; pairs += 16) {
    const child = whole(pairs);
    const scale = f64x2.splat(1 / sqrt(load<f64>(pairs, 8)));
    let from = both + ((child & ~1) * height + (child & 1)) * length;
    for (let row: u32 = 0; row < height; row++, from += 2 * length, out += length) {
      for (let i: u32 = 0; i < length; i += 16) v128.store(out + i, f64x2.mul(v128.load(from + i), scale));
    }
  }
}

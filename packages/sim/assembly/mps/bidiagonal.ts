import { addProduct } from "./vectors";

/*
 * The singular values of a real upper bidiagonal matrix, by implicit QR sweeps. Row i is (d, e) at `band` + 16i.
 * The rotations of columns are only logged, as (cos, sin), each sweep followed by its first and last row. They are
 * replayed later on just the vectors that are wanted.
 */

/** The matrix has norm 1, so a smaller entry is a rounding error. */
const ROUNDING: f64 = 1e-16;
/** Below this, a sum of squares has lost digits to underflow. */
const TINY: f64 = 1e-280;

/** The eigenvalue of the last 2 × 2 block of BᵀB that is nearer to its last entry. */
function wilkinsonShift(first: usize, last: usize): f64 {
  const above = last - 16 > first ? load<f64>(last - 24) : 0;
  const d = load<f64>(last - 16);
  const e = load<f64>(last - 8);
  const corner = load<f64>(last) * load<f64>(last) + e * e;
  const half = (d * d + above * above - corner) / 2;
  const coupling = d * e * d * e;
  return corner - coupling / (half + copysign(sqrt(half * half + coupling), half));
}

/** Golub and Kahan's sweep, which chases a bulge down the band. */
function shiftedSweep(first: usize, last: usize, log: usize): void {
  let d = load<f64>(first);
  let e = load<f64>(first, 8);
  let f = d * d - wilkinsonShift(first, last);
  let g = d * e;
  for (let row = first; row < last; row += 16, log += 16) {
    let square = f * f + g * g;
    let r = sqrt(square);
    let cos = square > TINY ? f / r : 1;
    let sin = square > TINY ? g / r : 0;
    store<f64>(log, cos);
    store<f64>(log, sin, 8);
    if (row > first) store<f64>(row - 8, r);
    const below = load<f64>(row, 16);
    f = cos * d + sin * e;
    g = sin * below;
    e = cos * e - sin * d;
    d = cos * below;

    square = f * f + g * g;
    r = sqrt(square);
    cos = square > TINY ? f / r : 1;
    sin = square > TINY ? g / r : 0;
    store<f64>(row, r);
    f = cos * e + sin * d;
    d = cos * d - sin * e;
    g = sin * load<f64>(row, 24);
    e = cos * load<f64>(row, 24);
  }
  store<f64>(last - 8, f);
  store<f64>(last, d);
}

/** Demmel and Kahan's sweep without a shift. It carries a 0 on the diagonal, where the other would stall, to the end. */
function unshiftedSweep(first: usize, last: usize, log: usize): void {
  let cos: f64 = 1;
  let rowCos: f64 = 1;
  let rowSin: f64 = 0;
  for (let row = first; row < last; row += 16, log += 16) {
    let f = cos * load<f64>(row);
    let g = load<f64>(row, 8);
    let r = sqrt(f * f + g * g);
    cos = f / r;
    store<f64>(log, cos);
    store<f64>(log, g / r, 8);
    if (row > first) store<f64>(row - 8, rowSin * r);
    f = rowCos * r;
    g = (g / r) * load<f64>(row, 16);
    r = sqrt(f * f + g * g);
    rowCos = r * r > TINY ? f / r : 1;
    rowSin = r * r > TINY ? g / r : 0;
    store<f64>(row, r);
  }
  const d = cos * load<f64>(last);
  store<f64>(last - 8, d * rowSin);
  store<f64>(last, d * rowCos);
}

/** Leaves the singular values, up to sign, as the d. Gives the end of the log, or 0 if it would pass `limit`. */
export function diagonalize(band: usize, n: u32, log: usize, limit: usize): usize {
  for (let last = band + 16 * (n - 1); last > band; ) {
    let first = last;
    let singular = false;
    for (; first > band && abs(load<f64>(first - 8)) > ROUNDING; first -= 16) {
      if (abs(load<f64>(first - 16)) > ROUNDING) continue;
      store<f64>(first - 16, 0);
      singular = true;
    }
    if (first > band) store<f64>(first - 8, 0);
    if (first === last) {
      last -= 16;
      continue;
    }
    const end = log + (last - first);
    if (end + 16 > limit) return 0;
    if (singular) unshiftedSweep(first, last, log);
    else shiftedSweep(first, last, log);
    store<u32>(end, <u32>(first - band) / 16);
    store<u32>(end, <u32>(last - band) / 16, 4);
    log = end + 16;
  }
  return log;
}

/** Turns eight unit vectors, the columns of an n × 8 real matrix, into the singular vectors of those numbers. */
export function replay(vectors: usize, log: usize, end: usize): void {
  while (end > log) {
    end -= 16;
    const first = vectors + 64 * load<u32>(end);
    let row = vectors + 64 * load<u32>(end, 4);
    let a = v128.load(row);
    let b = v128.load(row, 16);
    let c = v128.load(row, 32);
    let d = v128.load(row, 48);
    do {
      row -= 64;
      end -= 16;
      const cos = v128.load64_splat(end);
      const sin = v128.load64_splat(end, 8);
      let x = v128.load(row);
      v128.store(row, addProduct(f64x2.mul(sin, x), cos, a), 64);
      a = f64x2.sub(f64x2.mul(cos, x), f64x2.mul(sin, a));
      x = v128.load(row, 16);
      v128.store(row, addProduct(f64x2.mul(sin, x), cos, b), 80);
      b = f64x2.sub(f64x2.mul(cos, x), f64x2.mul(sin, b));
      x = v128.load(row, 32);
      v128.store(row, addProduct(f64x2.mul(sin, x), cos, c), 96);
      c = f64x2.sub(f64x2.mul(cos, x), f64x2.mul(sin, c));
      x = v128.load(row, 48);
      v128.store(row, addProduct(f64x2.mul(sin, x), cos, d), 112);
      d = f64x2.sub(f64x2.mul(cos, x), f64x2.mul(sin, d));
    } while (row > first);
    v128.store(row, a);
    v128.store(row, b, 16);
    v128.store(row, c, 32);
    v128.store(row, d, 48);
  }
}

/** Copies those shots of some rows that are in the row at `mask`. */
export function stabilizerMerge(to: usize, from: usize, rows: u32, stride: u32, mask: usize): void {
  for (let i: u32 = 0; i < stride; i += 16) {
    const chosen = v128.load(mask + i);
    if (!v128.any_true(chosen)) continue;
    for (let at = i; at < rows * stride; at += stride) {
      v128.store(to + at, v128.bitselect(v128.load(from + at), v128.load(to + at), chosen));
    }
  }
}

/** Transposes four 32×32 matrices of bits, one in each lane of 32 vectors, by exchanging ever smaller corners. */
function transposeSquares(square: usize): void {
  let pattern: u32 = 0xffff;
  for (let size: u32 = 16; size > 0; size >>= 1, pattern ^= pattern << size) {
    const corner = i32x4.splat(pattern);
    for (let row: u32 = 0; row < 32; row = (row + size + 1) & ~size) {
      const upper = square + 16 * row;
      const lower = upper + 16 * size;
      const change = v128.and(v128.xor(i32x4.shr_u(v128.load(upper), size), v128.load(lower)), corner);
      v128.store(upper, v128.xor(v128.load(upper), i32x4.shl(change, size)));
      v128.store(lower, v128.xor(v128.load(lower), change));
    }
  }
}

/** Turns a row for each bit into a histogram key for each shot. `square` is 512 bytes of scratch space. */
export function stabilizerTranspose(
  keys: usize,
  records: usize,
  bits: u32,
  stride: u32,
  shots: u32,
  square: usize,
): void {
  const keyBytes = 4 * ((bits + 31) >> 5);
  for (let shot: u32 = 0; shot < shots; shot += 128) {
    for (let bit: u32 = 0; bit < bits; bit += 32) {
      for (let i: u32 = 0; i < 32; i++) {
        v128.store(
          square + 16 * i,
          bit + i < bits ? v128.load(records + (bit + i) * stride + (shot >> 3)) : i32x4.splat(0),
        );
      }
      transposeSquares(square);
      for (let i: u32 = 0; i < 32; i++) {
        const word = keys + (shot + i) * keyBytes + (bit >> 3);
        store<u32>(word, load<u32>(square + 16 * i));
        store<u32>(word + 32 * keyBytes, load<u32>(square + 16 * i, 4));
        store<u32>(word + 64 * keyBytes, load<u32>(square + 16 * i, 8));
        store<u32>(word + 96 * keyBytes, load<u32>(square + 16 * i, 12));
      }
    }
  }
}

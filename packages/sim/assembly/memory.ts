// Engines copy and clear shared memory a word at a time, which is several times slower than these loops.

export function copy(to: usize, from: usize, bytes: u32): void {
  for (let i: u32 = 0; i < bytes; i += 32) {
    v128.store(to + i, v128.load(from + i));
    v128.store(to + i, v128.load(from + i, 16), 16);
  }
}

export function clear(to: usize, bytes: u32): void {
  const zero = f64x2.splat(0);
  for (let i: u32 = 0; i < bytes; i += 32) {
    v128.store(to + i, zero);
    v128.store(to + i, zero, 16);
  }
}

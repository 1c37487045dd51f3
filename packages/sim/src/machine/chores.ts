import type { Kernels } from "./kernels.ts";

/** Does piece `index` of a chore. Pieces touch separate memory, so any threads can do them in any order. */
type Piece = (kernels: Kernels, args: Uint32Array, index: number, scratch: number) => void;

/** Spreads the bits of `index` over the set bits of `mask`. */
function deposit(index: number, mask: number): number {
  let result = 0;
  for (let left = mask, bits = index; bits; left &= left - 1, bits >>>= 1) if (bits & 1) result |= left & -left;
  return result;
}

export const CHORE = { sweep: 0, clear: 1, copy: 2, chunkNorms: 3 } as const;

export type Chore = (typeof CHORE)[keyof typeof CHORE];

export const PIECES: Readonly<Record<Chore, Piece>> = {
  /** [start, end, state, tile, the other bits] */
  [CHORE.sweep]: (kernels, a, index, scratch) => kernels.run(a[0], a[1], a[2], a[3], deposit(index, a[4]), scratch),
  /** [to, bytes in a piece] */
  [CHORE.clear]: (kernels, a, index) => kernels.clear(a[0] + index * a[1], a[1]),
  /** [to, from, bytes in a piece] */
  [CHORE.copy]: (kernels, a, index) => kernels.copy(a[0] + index * a[2], a[1] + index * a[2], a[2]),
  /** [state, bytes in a chunk, chunks in a piece, out] */
  [CHORE.chunkNorms]: (kernels, a, index) =>
    kernels.chunkNorms(a[0] + index * a[1] * a[2], a[1], a[2], a[3] + 8 * index * a[2]),
};

/** The number of 1s in a 32-bit word, modulo 2. */
export function parity(word: number): number {
  let folded = word ^ (word >>> 16);
  folded ^= folded >>> 8;
  return (0x6996 >>> ((folded ^ (folded >>> 4)) & 15)) & 1;
}

/** The same for a mask of any width, which must not be negative. */
export function wideParity(mask: bigint): number {
  let folded = 0;
  for (let rest = mask; rest; rest >>= 32n) folded ^= Number(BigInt.asIntN(32, rest));
  return parity(folded);
}

import { bitParity } from "@mitflow/core";

/** The number of 1s, modulo 2, in a mask of any width, which must not be negative. */
export function wideParity(mask: bigint): number {
  let folded = 0;
  for (let rest = mask; rest; rest >>= 32n) folded ^= Number(BigInt.asIntN(32, rest));
  return bitParity(folded);
}

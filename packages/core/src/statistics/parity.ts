import { paritySign } from "../algebra/count-bits.ts";
import { InputError } from "../errors/errors.ts";
import { invertedParity } from "./correction/inverse.ts";
import { twirledParity } from "./correction/twirled.ts";
import { unfold } from "./correction/unfold.ts";
import type { Distribution } from "./distribution-data.ts";
import type { Uncertain } from "./uncertain.ts";
import { paritySigns, weightedMean } from "./weighted-mean.ts";

/** The mean of (-1)^(sum of these bits). After a correction it may leave [-1, 1]. */
export function meanParity(distribution: Distribution, bits: readonly number[]): Uncertain {
  const odd = new Set<number>();
  for (const bit of bits) {
    if (!(Number.isInteger(bit) && bit >= 0 && bit < distribution.bits)) {
      throw new InputError(`there is no bit ${bit} in a result of ${distribution.bits} bits; use a lower one`);
    }
    if (!odd.delete(bit)) odd.add(bit);
  }
  const { outcomes, correction } = distribution;
  if (!correction) return weightedMean(distribution, paritySigns(outcomes, bits));
  if (correction.method === "inverse") return invertedParity(distribution, correction.blocks, odd);
  if (correction.method === "twirled") return twirledParity(distribution, correction, odd);
  const { weights, outcome, mean } = unfold(distribution);
  if (correction.method !== "bayesian") return mean(paritySigns(Array.from(weights.keys(), outcome), bits));
  const mask = bits.reduce((sum, bit) => sum ^ (1 << (distribution.bits - 1 - bit)), 0);
  return mean(weights.map((_, index) => paritySign(index & mask)));
}

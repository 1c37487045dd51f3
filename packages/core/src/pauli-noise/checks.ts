import { InputError } from "../errors/errors.ts";
import { Random } from "../random/random.ts";

export function seededRandom(seed: number | string): Random {
  if (typeof seed !== "string" && !Number.isSafeInteger(seed)) {
    throw new InputError(`the seed is ${seed}; give a whole number below 2^53, or a string`);
  }
  return new Random(seed);
}

import { InputError } from "../errors/errors.ts";
import { formatCount } from "../errors/wording.ts";
import { Random } from "../random/random.ts";

export function seededRandom(seed: number | string): Random {
  if (typeof seed !== "string" && !Number.isSafeInteger(seed)) {
    throw new InputError(`the seed is ${seed}; give a whole number below 2^53, or a string`);
  }
  return new Random(seed);
}

export function checkCount(count: number, name: string, most: number): void {
  if (!Number.isInteger(count) || count < 1 || count > most) {
    throw new InputError(`"${name}" is ${count}; give a whole number from 1 to ${formatCount(most)}`);
  }
}

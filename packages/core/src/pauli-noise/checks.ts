import { InputError } from "../errors/errors.ts";
import { formatCount } from "../errors/wording.ts";
import type { NoiseModel } from "../noise/model.ts";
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

export function checkModel(model: NoiseModel): void {
  if (!Array.isArray(model?.rules) || !Array.isArray(model.readout)) {
    throw new InputError("this is not a noise model; make one with NoiseModel.create or NoiseModel.read");
  }
}

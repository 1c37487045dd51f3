import type { Random } from "./random.ts";

/** A line of places at which errors strike independently. Drawing costs time for each error, not for each place. */
export class ErrorSites {
  /** The running sum of -ln(1 - chance). */
  readonly #hazard: Float64Array;

  constructor(chances: ArrayLike<number>) {
    this.#hazard = new Float64Array(chances.length + 1);
    // No draw exceeds 37, so a hazard of 40 is a certainty, and keeps the sums finite.
    for (let i = 0; i < chances.length; i++)
      this.#hazard[i + 1] = this.#hazard[i] + Math.min(40, -Math.log1p(-chances[i]));
  }

  get count(): number {
    return this.#hazard.length - 1;
  }

  /** The chance that no error strikes at all. */
  get cleanChance(): number {
    return Math.exp(-this.#hazard[this.count]);
  }

  /** The first place from `from` on at which any of `shots` shots has an error, or `count` if there is none. */
  next(from: number, random: Random, shots = 1): number {
    return this.#search(from, -Math.log(1 - random.next()) / shots);
  }

  /** The first place from `from` on with an error, given that there is one. */
  first(random: Random, from = 0): number {
    return this.#search(from, -Math.log1p(random.next() * Math.expm1(this.#hazard[from] - this.#hazard[this.count])));
  }

  #search(from: number, distance: number): number {
    const hazard = this.#hazard;
    const reach = hazard[from] + distance;
    let high = this.count;
    for (let low = reach < hazard[high] ? from : high; low < high; ) {
      const middle = (low + high) >> 1;
      if (hazard[middle + 1] > reach) high = middle;
      else low = middle + 1;
    }
    return high;
  }
}

/** Which error strikes, given that one does. `probabilities[0]` is the chance of none, and the rest add up to `total`. */
export function drawError(probabilities: Float64Array, total: number, random: Random): number {
  let left = random.next() * total;
  let error = 0;
  for (let index = 1; index < probabilities.length && left >= 0; index++) {
    if (probabilities[index] > 0) error = index;
    left -= probabilities[index];
  }
  return error;
}

import { LIMITS } from "@mitflow/core";
import { tooManyOutcomes } from "../results/recorder.ts";

export function xorInto(target: Uint32Array, source: Uint32Array): void {
  for (let w = 0; w < target.length; w++) target[w] ^= source[w];
}

/** The sums, modulo 2, of some bitstrings. It grows to hold what it is shown, up to the limit on outcomes. */
export class Span {
  readonly basis: Uint32Array[] = [];
  /** For each string of the basis, a bit that it has and no later one does. */
  readonly #pivots: number[] = [];

  /** Bit j says whether `basis[j]` is part of the string, and stays true as the span grows. Clears the string. */
  coordinates(string: Uint32Array): number {
    const { basis } = this;
    let coordinates = 0;
    for (let j = 0; j < basis.length; j++) {
      const pivot = this.#pivots[j];
      if (((string[pivot >> 5] >>> pivot) & 1) === 0) continue;
      xorInto(string, basis[j]);
      coordinates |= 1 << j;
    }
    let word = 0;
    while (word < string.length && string[word] === 0) word++;
    if (word === string.length) return coordinates;
    if (2 ** (basis.length + 1) > LIMITS.outcomes) throw tooManyOutcomes();
    this.#pivots.push(32 * word + 31 - Math.clz32(string[word]));
    basis.push(string.slice());
    string.fill(0);
    return coordinates | (1 << (basis.length - 1));
  }
}

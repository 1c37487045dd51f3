import { type Integrals, overModes } from "../integrals/integrals.ts";

/** A determinant's energy is the constant, plus `single` for each filled mode and `pair` for each two of them. */
export interface DeterminantEnergies {
  readonly single: Float64Array;
  readonly pair: readonly Float64Array[];
  /** The energy of the determinant that fills these modes. */
  of(filled: readonly number[]): number;
}

export function determinantEnergies(integrals: Integrals): DeterminantEnergies {
  const { one, two } = overModes(integrals);
  const modes = { length: 2 * integrals.orbitals };
  const single = Float64Array.from(modes, (_, p) => one(p, p));
  const pair = Array.from(modes, (_, p) => Float64Array.from(modes, (_, q) => two(p, p, q, q)));
  const of = (filled: readonly number[]): number => {
    let energy = integrals.constant;
    for (let i = 0; i < filled.length; i++) {
      energy += single[filled[i]];
      for (let j = 0; j < i; j++) energy += pair[filled[i]][filled[j]];
    }
    return energy;
  };
  return { single, pair, of };
}

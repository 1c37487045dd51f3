import { InputError, plural, Uncertain } from "@mitflow/core";

/** The fragments' sums at one chemical potential. */
export interface Tally {
  readonly potential: number;
  readonly energy: Uncertain;
  /** Their electrons, less the system's. */
  readonly excess: Uncertain;
}

/** How the sums change with the potential. */
export interface Slopes {
  readonly energy: number;
  readonly excess: number;
}

export interface PotentialSearch<T extends Tally> {
  readonly start: number;
  readonly threshold: number;
  readonly maxRounds: number;
  solve(potential: number): Promise<T>;
  /** The slopes until the solver's own results show them. */
  guess(potential: number): Promise<Slopes>;
}

/** A measured count has converged within this many standard errors. */
export const NOISE_MARGIN = 3;
/** A difference gives a slope only if it is this many standard errors. */
const CLEAR = 10;
/** In hartree. */
const LONGEST_STEP = 0.25;
/** A smaller slope, in electrons a hartree, is that of fragments that are not coupled. */
const LEAST_SLOPE = 1e-6;
/** A smaller excess is rounding. */
const NEGLIGIBLE = 1e-9;

export function slopesBetween(a: Tally, b: Tally): Slopes {
  const step = b.potential - a.potential;
  return { energy: (b.energy.value - a.energy.value) / step, excess: (b.excess.value - a.excess.value) / step };
}

function secant(a: Tally, b: Tally): Slopes | undefined {
  const change = Uncertain.sum([a.excess, b.excess], [-1, 1]);
  const slopes = slopesBetween(a, b);
  const isClear = Math.abs(change.value) > CLEAR * Uncertain.stderr(change);
  return isClear && Number.isFinite(slopes.excess) && slopes.excess > LEAST_SLOPE ? slopes : undefined;
}

/**
 * Finds the potential at which the fragments hold all the electrons, by secants that stay inside any bracket. The energy
 * takes the last step along its slope, which removes what is left of the excess to first order, and brings the error of
 * a measured count into the energy's.
 */
export async function findChemicalPotential<T extends Tally>(
  search: PotentialSearch<T>,
): Promise<{ last: T; energy: Uncertain }> {
  const { threshold, maxRounds } = search;
  let [low, high, potential] = [-Infinity, Infinity, search.start];
  let [before, slopes]: [T?, Slopes?] = [];
  for (let round = 1; ; round++) {
    const last = await search.solve(potential);
    const [excess, noise] = [last.excess.value, Uncertain.stderr(last.excess)];
    if (Math.abs(excess) + noise <= Math.min(NEGLIGIBLE, threshold)) return { last, energy: last.energy };
    slopes = (before && secant(before, last)) ?? slopes ?? (await search.guess(potential));
    const responds = slopes.excess > LEAST_SLOPE;
    if (Math.abs(excess) <= threshold + NOISE_MARGIN * noise) {
      return {
        last,
        energy: Uncertain.sum([last.energy, last.excess], [1, responds ? -slopes.energy / slopes.excess : 0]),
      };
    }
    if (round >= maxRounds) {
      throw new InputError(
        `the chemical potential did not converge in ${plural(maxRounds, "round")}: at ${potential.toPrecision(3)} hartree the fragments hold ${Math.abs(excess).toExponential(1)} electrons too ${excess > 0 ? "many" : "few"}; raise "maxRounds" or "threshold", or set "chemicalPotential" to a number`,
      );
    }
    // A measured sign may be wrong, and would shut the answer out for good.
    if (noise === 0) [low, high] = excess > 0 ? [low, potential] : [potential, high];
    potential -= Math.sign(excess) * Math.min(LONGEST_STEP, Math.abs(excess) / Math.max(slopes.excess, LEAST_SLOPE));
    if (potential <= low || potential >= high) potential = (low + high) / 2;
    before = last;
  }
}

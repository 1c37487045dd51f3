import { FermionSpace } from "../fermions/space.ts";
import { filledModes, lowestOccupation, type Occupation } from "../fermions/state.ts";
import { type Integrals, overModes } from "../integrals/integrals.ts";
import { type DeterminantEnergies, determinantEnergies } from "./determinants.ts";

/** Energies closer than this are equal, and the first one found stays. */
const TIE = 1e-9;
/** How many determinants near the lowest one start a search for another irrep. */
const STARTS = 40;
/** The largest orbital gradient that an SCF is taken to leave. */
const CONVERGED = 1e-4;

interface Candidate {
  readonly filled: readonly number[];
  readonly energy: number;
}

type Rule = (filled: readonly number[]) => boolean;

/** The determinants that move one electron, or both of one orbital, by rising energy. */
function neighbours({ filled, energy }: Candidate, { single, pair }: DeterminantEnergies): Candidate[] {
  const taken = new Set(filled);
  const fock = single.map((value, p) => filled.reduce((sum, q) => sum + pair[p][q], value));
  const found: Candidate[] = [];
  for (const i of filled) {
    for (let a = i & 1; a < single.length; a += 2) {
      if (taken.has(a)) continue;
      const moved = { filled: filled.map((p) => (p === i ? a : p)), energy: energy + fock[a] - fock[i] - pair[i][a] };
      found.push(moved);
      const [j, b] = [i + 1, a + 1];
      if (i & 1 || !taken.has(j) || taken.has(b)) continue;
      const second = fock[b] - fock[j] - pair[j][b] + pair[a][b] + pair[i][j] - pair[a][j] - pair[i][b];
      found.push({ filled: moved.filled.map((p) => (p === j ? b : p)), energy: moved.energy + second });
    }
  }
  return found.sort((x, y) => x.energy - y.energy);
}

/** The lowest determinant that `allowed` accepts and that steepest descent reaches from any of the starts. */
function descend(starts: readonly Candidate[], energies: DeterminantEnergies, allowed: Rule): Candidate | undefined {
  let best: Candidate | undefined;
  for (let current of starts) {
    let level = allowed(current.filled) ? current.energy : Number.POSITIVE_INFINITY;
    for (;;) {
      const next = neighbours(current, energies).find(({ filled, energy }) => energy < level - TIE && allowed(filled));
      if (!next) break;
      [current, level] = [next, next.energy];
    }
    if (level < (best?.energy ?? Number.POSITIVE_INFINITY) - TIE) best = current;
  }
  return best;
}

/**
 * Whether no rotation of the orbitals changes this determinant's energy to first order, as after an SCF. Symmetry alone
 * does that for one that fills whole irreps, so some one-body integral must have been cancelled.
 */
function isSelfConsistent(integrals: Integrals, filled: readonly number[]): boolean {
  const { one, two } = overModes(integrals);
  let coupled = false;
  const slope = (p: number, q: number): number => {
    const change = Number(filled.includes(p)) - Number(filled.includes(q));
    coupled ||= Math.abs(change * one(p, q)) > CONVERGED;
    return change && change * filled.reduce((fock, r) => fock + two(p, q, r, r), one(p, q));
  };
  for (let p = 0; p < 2 * integrals.orbitals; p += 2) {
    for (let q = 0; q < p; q += 2) {
      const [alpha, beta] = [slope(p, q), slope(p + 1, q + 1)];
      if ((integrals.kind === "restricted" ? Math.abs(alpha + beta) : Math.hypot(alpha, beta)) > CONVERGED)
        return false;
    }
  }
  return coupled;
}

export interface ReferenceHints {
  /** For each mode. */
  readonly orbitalEnergies?: ArrayLike<number>;
  readonly irrep?: number;
}

/**
 * The determinant of lowest energy, whatever the order of the orbitals. For restricted integrals its unpaired
 * electrons all have one spin, unless the irrep needs otherwise. Undefined if none with that irrep is found.
 */
export function findReference(
  integrals: Integrals,
  space: FermionSpace,
  counts: readonly [alpha: number, beta: number],
  { orbitalEnergies, irrep }: ReferenceHints = {},
): Occupation | undefined {
  const energies = determinantEnergies(integrals);
  const restricted = integrals.kind === "restricted";
  const aufbau = (levels: ArrayLike<number>): number[] =>
    counts.flatMap((count, spin) =>
      Array.from({ length: space.orbitals }, (_, p) => 2 * p + spin)
        .sort((p, q) => levels[p] - levels[q])
        .slice(0, count),
    );
  const starts = [
    ...(orbitalEnergies ? [aufbau(orbitalEnergies)] : []),
    filledModes(lowestOccupation(space.orbitals, ...counts)),
    aufbau(energies.single),
  ].map((filled) => ({ filled, energy: energies.of(filled) }));

  const minority = Number(counts[1] <= counts[0]);
  const highSpin: Rule = (filled) => !restricted || filled.every((p) => p % 2 !== minority || filled.includes(p ^ 1));
  const symmetric: Rule = (filled) => irrep === undefined || FermionSpace.irrepOf(space, filled) === irrep;
  let best = descend(starts, energies, highSpin);
  if (best && !symmetric(best.filled)) {
    const near = [best, ...neighbours(best, energies).slice(0, STARTS)];
    best = descend(near, energies, (f) => symmetric(f) && highSpin(f)) ?? descend(near, energies, symmetric);
  }
  if (!best) return undefined;
  // An SCF can settle above the lowest determinant, and the orbitals then belong to the one that it settled on.
  const candidates = [best, ...starts.filter(({ filled }) => symmetric(filled) && highSpin(filled))];
  const { filled } = candidates.find((candidate) => isSelfConsistent(integrals, candidate.filled)) ?? best;
  return Array.from(energies.single, (_, mode) => Number(filled.includes(mode)));
}

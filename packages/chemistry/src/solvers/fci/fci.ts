import { checkKeys, InputError, Random } from "@mitflow/core";
import { lowestEigenpair } from "../../algebra/davidson.ts";
import { FermionSpace } from "../../fermions/space.ts";
import { filledModes, type State, spinCounts } from "../../fermions/state.ts";
import type { Rdms } from "../../integrals/densities.ts";
import type { Integrals } from "../../integrals/integrals.ts";
import { finish, type Steps } from "../../jobs/steps.ts";
import { checkMolecule, checkSymmetry } from "../../molecule/create.ts";
import { determinantEnergies } from "../../molecule/determinants.ts";
import type { Molecule } from "../../molecule/molecule.ts";
import { hamiltonianOn } from "./hamiltonian.ts";
import { rdmsOf } from "./rdms.ts";
import { countDeterminants, createSector, eachDeterminant, type Sector } from "./sector.ts";
import { multiplicities, spinFlipSign, spinProjector } from "./spin.ts";

/** Smaller amplitudes are left out of the state. */
const NEGLIGIBLE = 1e-12;

export interface FciOptions {
  /** 2S + 1. By default, the least that the reference's Sz allows; for unrestricted integrals, `any`. */
  readonly multiplicity?: number | "any";
  /** A name in the point group, a number as in the space's `irreps`, or `any`. The reference's, by default. */
  readonly irrep?: number | string;
}

export interface FciResult {
  /** The total energy. */
  readonly energy: number;
  /** Normalised, with its largest amplitude positive. */
  readonly state: State;
  readonly rdms: Rdms;
}

/** The checked arguments of `createSector`, the sector's size, and the multiplicity to project on. */
function planFci(molecule: Molecule, options: FciOptions = {}) {
  checkMolecule(molecule);
  checkKeys(options, ["multiplicity", "irrep"], "fci");
  const { integrals, space, reference } = molecule;
  const counts = spinCounts(reference);
  const possible = integrals.kind === "restricted" ? multiplicities(space.orbitals, counts) : [];
  const { multiplicity = possible.at(0) ?? "any", irrep: wanted } = options;
  if (multiplicity !== "any" && !possible.includes(multiplicity)) {
    const cause = possible.length ? "these electrons" : "unrestricted integrals, which do not define S²";
    throw new InputError(
      `the multiplicity cannot be ${multiplicity} for ${cause}; give ${[...possible, "any"].join(" or ")}`,
    );
  }
  const irreps = wanted === "any" ? space.irreps.map(() => 0) : space.irreps;
  const irrep =
    wanted === undefined
      ? FermionSpace.irrepOf(space, filledModes(reference))
      : FermionSpace.create(1, { pointGroup: space.pointGroup, irreps: [wanted === "any" ? 0 : wanted] }).irreps[0];
  return { irreps, counts, irrep, multiplicity, size: countDeterminants(irreps, counts, irrep) };
}

/** About what it takes. A problem that FCI would refuse is refused here, before it is sent to another thread. */
export const fciMilliseconds = (molecule: Molecule, options?: FciOptions): number =>
  (planFci(molecule, options).size * molecule.space.orbitals ** 3) / 3e4;

function diagonalOf({ rows: [rows], size }: Sector, integrals: Integrals): Float64Array {
  const { of, pair } = determinantEnergies({ ...integrals, constant: 0 });
  const [alpha, beta] = [rows.strings, rows.columns].map(({ filled }, spin) =>
    filled.map((orbitals) => of(orbitals.map((p) => 2 * p + spin))),
  );
  const diagonal = new Float64Array(size);
  eachDeterminant(rows, (at, a, b) => {
    let energy = alpha[a] + beta[b];
    for (const p of rows.strings.filled[a]) for (const q of rows.columns.filled[b]) energy += pair[2 * p][2 * q + 1];
    diagonal[at] = energy;
  });
  return diagonal;
}

/**
 * The lowest determinant, and a little of every other, with fixed random weights. The integrals may have more symmetry
 * than the space says, and a search never leaves the symmetry that it starts in.
 */
function guessFrom(diagonal: Float64Array): Float64Array {
  const random = new Random(1);
  const least = diagonal.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const guess = diagonal.map((energy) => (0.2 * (random.next() - 0.5)) / (1 + 2 * (energy - least)) ** 4);
  guess[diagonal.indexOf(least)] = 1;
  return guess;
}

export function* solveFci(
  molecule: Molecule,
  options?: FciOptions,
): Steps<{ energy: number; sector: Sector; vector: Float64Array }> {
  const { irreps, counts, irrep, multiplicity, size } = planFci(molecule, options);
  const { integrals } = molecule;
  checkSymmetry({ integrals, space: { ...molecule.space, irreps } });
  // Each state of spin S has one component with Sz = S, and those of higher spin have one with Sz = S + 1 too.
  const withExcess = (excess: number): number => {
    const beta = (counts[0] + counts[1] - excess) / 2;
    return beta < 0 ? 0 : countDeterminants(irreps, [beta + excess, beta], irrep);
  };
  if (size === 0 || (multiplicity !== "any" && withExcess(multiplicity - 1) === withExcess(multiplicity + 1))) {
    throw new InputError('no state has this irrep and multiplicity; choose others, or "any"');
  }
  const sector = createSector(irreps, counts, irrep);
  const diagonal = diagonalOf(sector, integrals);
  const project = multiplicity === "any" ? undefined : spinProjector(sector, multiplicity);
  let guess = guessFrom(diagonal);
  // The lowest determinant may have no part with this spin, and then one pass leaves its rounding errors behind.
  if (project) guess = yield* project(yield* project(guess));
  const { value, vector } = yield* lowestEigenpair({
    multiply: hamiltonianOn(sector, integrals, multiplicity === "any" ? undefined : spinFlipSign(sector, multiplicity)),
    diagonal,
    project,
    guess,
  });
  return { energy: value + integrals.constant, sector, vector };
}

function stateOf({ rows: [rows], orbitals }: Sector, vector: Float64Array): State {
  const entries: [string, number][] = [];
  const text = Buffer.alloc(2 * orbitals);
  const [empty, full] = Buffer.from("01");
  let largest = 0;
  eachDeterminant(rows, (at, a, b) => {
    if (Math.abs(vector[at]) <= NEGLIGIBLE) return;
    const [alpha, beta] = [rows.strings.filled[a], rows.columns.filled[b]];
    text.fill(empty);
    for (const p of alpha) text[2 * p] = full;
    for (const q of beta) text[2 * q + 1] = full;
    // To interleave the spins, each β creator passes the α creators of higher orbitals.
    let amplitude = vector[at];
    for (const p of alpha) for (const q of beta) if (q < p) amplitude = -amplitude;
    if (Math.abs(amplitude) > Math.abs(largest)) largest = amplitude;
    entries.push([text.toString("latin1"), amplitude]);
  });
  return Object.fromEntries(entries.map(([key, amplitude]) => [key, amplitude * Math.sign(largest)]));
}

/** The lowest state with the reference's numbers of α and β electrons, and the chosen irrep and spin. */
export const fci = (molecule: Molecule, options?: FciOptions): FciResult => finish(fciSteps(molecule, options));

export function* fciSteps(molecule: Molecule, options?: FciOptions): Steps<FciResult> {
  const { energy, sector, vector } = yield* solveFci(molecule, options);
  return { energy, state: stateOf(sector, vector), rdms: rdmsOf(sector, vector) };
}

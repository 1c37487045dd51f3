import { checkKeys, InputError } from "@mitflow/core";
import type { NumberArray } from "../algebra/dense.ts";
import { diagonal, identity, tabulate, weightedOuter } from "../algebra/matrices.ts";
import { pairIndex } from "../drivers/builtin/gaussians/packed.ts";
import type { ScfProblem } from "../drivers/builtin/scf/field.ts";
import { iterate, type ScfResult } from "../drivers/builtin/scf/iterate.ts";
import type { Vectors } from "../drivers/builtin/scf/orbitals.ts";
import type { ScfSettings } from "../drivers/driver.ts";
import { type ScfOptions, scfSettings } from "../drivers/request.ts";
import { spinCounts } from "../fermions/state.ts";
import { eachSpin, type SpinPair } from "../integrals/densities.ts";
import type { Integrals, RestrictedIntegrals } from "../integrals/integrals.ts";
import { transformIntegrals } from "../integrals/rotate.ts";
import { finish, type Steps } from "../jobs/steps.ts";
import { checkMolecule, checkSymmetry, createMolecule, type MoleculeOptions } from "../molecule/create.ts";
import { isMolecule, type Molecule } from "../molecule/molecule.ts";
import { referenceDensity } from "../molecule/reference.ts";
import { carryBasis } from "./coefficients.ts";
import { readDensity } from "./density.ts";
import type { LowdinSystem } from "./lowdin.ts";

const SETTING_KEYS = ["maxIterations", "tolerance", "diisVectors", "levelShift"] as const;
const SYSTEM_KEYS = ["electrons", "multiplicity", "pointGroup", "irreps"] as const;

export interface HartreeFockOptions
  extends Pick<ScfOptions, (typeof SETTING_KEYS)[number]>,
    Pick<MoleculeOptions, (typeof SYSTEM_KEYS)[number]> {
  /** A 1-RDM in the given orbitals, as [α, β]. */
  readonly initialDensity?: readonly NumberArray[];
}

export interface HartreeFockResult {
  /** In its canonical orbitals: the full ones, the open ones and the empty ones, each by rising energy. */
  readonly molecule: Molecule;
  /** The total. */
  readonly energy: number;
  /** By rows. Column p is canonical orbital p in the given orbitals. */
  readonly coefficients: Float64Array;
  readonly orbitalEnergies: readonly number[];
  /** In the given orbitals. */
  readonly density: SpinPair;
  readonly iterations: number;
}

/** A later start must end this much lower, in hartree, to replace an earlier one. */
const TIE = 1e-8;

/** One integral of each eight that are equal, as the SCF keeps them. */
function pack({ orbitals: n, twoBody }: RestrictedIntegrals): Float64Array {
  const pairs = Array.from({ length: n }, (_, p) => Array.from({ length: p + 1 }, (_, q) => p * n + q)).flat();
  const packed = new Float64Array((pairs.length * (pairs.length + 1)) / 2);
  for (const [i, pq] of pairs.entries()) {
    for (let j = 0; j <= i; j++) packed[pairIndex(i, j)] = twoBody[pq * n * n + pairs[j]];
  }
  return packed;
}

function problemOf({ integrals, space: { orbitals: n, irreps }, reference }: Molecule): ScfProblem {
  if (integrals.kind !== "restricted") {
    throw new InputError("RHF and ROHF need both spins in the same orbitals; give restricted integrals");
  }
  const overlap = identity(n).values;
  const axes = irreps.map((_, p) => overlap.subarray(p * n, (p + 1) * n));
  const counts = spinCounts(reference);
  return {
    core: integrals.oneBody,
    overlap,
    repulsion: pack(integrals),
    spaces: Array.from({ length: Math.max(...irreps) + 1 }, (_, irrep) => axes.filter((_, p) => irreps[p] === irrep)),
    electrons: [Math.max(...counts), Math.min(...counts)],
  };
}

/** The reference suits orbitals that are nearly canonical, and electrons spread evenly suit local ones. */
function guessesFor(start: Molecule, given: HartreeFockOptions["initialDensity"]): Vectors[] {
  const own = given ?? (start as Partial<LowdinSystem>).density;
  if (own) return [readDensity(own, start, '"initialDensity"')];
  const n = start.space.orbitals;
  const counts = spinCounts(start.reference);
  const even = eachSpin((spin) => diagonal(n, () => counts[spin] / n).values);
  return [referenceDensity(start), even];
}

function* lowestOf(problem: ScfProblem, guesses: readonly Vectors[], settings: ScfSettings): Steps<ScfResult> {
  const method = problem.electrons[0] === problem.electrons[1] ? "rhf" : "rohf";
  let [best, failure]: [ScfResult?, string?] = [];
  for (const guess of guesses) {
    try {
      const result = yield* iterate(problem, guess, { ...settings, method });
      if (!best || result.energy < best.energy - TIE) best = result;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure ??= error.reason;
    }
  }
  if (best) return best;
  throw new InputError(String(failure).replace("initialOrbitals", "initialDensity"));
}

export function* solveHartreeFock(
  source: Integrals | Molecule,
  options: HartreeFockOptions = {},
): Steps<HartreeFockResult> {
  checkKeys(options, [...SETTING_KEYS, "initialDensity", ...(isMolecule(source) ? [] : SYSTEM_KEYS)], "hartreeFock");
  const settings = scfSettings(options);
  const { electrons, multiplicity, pointGroup, irreps } = options;
  if (!isMolecule(source) && electrons === undefined) {
    throw new InputError('integrals do not say how many electrons there are; give "electrons"');
  }
  const start = isMolecule(source) ? source : createMolecule(source, { electrons, multiplicity, pointGroup, irreps });
  checkMolecule(start);
  checkSymmetry(start);
  const problem = problemOf(start);
  const result = yield* lowestOf(problem, guessesFor(start, options.initialDensity), settings);

  const orbitals = result.fillings[0].toReversed().flat();
  const mix = tabulate(orbitals.length, orbitals.length, (p, k) => orbitals[k].vector[p]);
  return {
    molecule: {
      integrals: transformIntegrals(start.integrals, mix),
      space: { ...start.space, irreps: orbitals.map(({ irrep }) => irrep) },
      reference: start.reference.map((_, mode) => Number(mode >> 1 < problem.electrons[mode % 2])),
      ...carryBasis(start, [mix]),
    },
    energy: result.energy + start.integrals.constant,
    coefficients: mix.values,
    orbitalEnergies: orbitals.map(({ energy }) => energy),
    density: eachSpin((spin) => weightedOuter(mix, (k) => Number(k < problem.electrons[spin]))),
    iterations: result.iterations,
  };
}

/** RHF for a singlet, and otherwise ROHF, on given integrals or on a molecule's. */
export const hartreeFock = (source: Integrals | Molecule, options?: HartreeFockOptions): HartreeFockResult =>
  finish(solveHartreeFock(source, options));

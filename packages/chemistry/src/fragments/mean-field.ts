import { InputError } from "@mitflow/core";
import type { Dense } from "../algebra/dense.ts";
import { identity, matrixOf } from "../algebra/matrices.ts";
import { ownDensity } from "../analysis/density.ts";
import { solveHartreeFock } from "../analysis/hartree-fock.ts";
import { type LowdinSystem, lowdinSystem } from "../analysis/lowdin.ts";
import { FermionSpace } from "../fermions/space.ts";
import { lowestOccupation, spinCounts } from "../fermions/state.ts";
import { eachSpin, type SpinPair } from "../integrals/densities.ts";
import type { RestrictedIntegrals } from "../integrals/integrals.ts";
import { transformOneBody, transformTwoBody } from "../integrals/transform.ts";
import type { Steps } from "../jobs/steps.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { referenceDensity } from "../molecule/reference.ts";
import { hfEnergy } from "../solvers/hf.ts";
import type { FragmentProblem } from "./contract.ts";
import type { Observable } from "./operators.ts";

/** Electrons in some orthonormal orbitals: a whole system, or a piece of it in the field of the rest. */
export interface System {
  readonly integrals: RestrictedIntegrals;
  /** α and then β, which is no larger. */
  readonly electrons: readonly [number, number];
  /** The mean field's 1-RDM, or a guess at it. */
  readonly density: SpinPair;
}

/** A whole system, whose density is self-consistent. */
export interface LocalSystem extends System {
  readonly energy: number;
}

/** A fragment's share of the energy is not stationary, so its error is that of the orbitals, and not the square. */
const SCF = { tolerance: 1e-12, maxIterations: 300 };

const moleculeOf = ({ integrals, electrons }: Omit<System, "density">): Molecule => ({
  integrals,
  space: FermionSpace.create(integrals.orbitals, { pointGroup: "C1" }),
  reference: lowestOccupation(integrals.orbitals, ...electrons),
});

/** Whether the electrons can be arranged in only one way. */
export const isRigid = ({ reference, space }: Molecule): boolean =>
  spinCounts(reference).every((count) => count === 0 || count === space.orbitals);

interface Converged {
  readonly molecule: Molecule;
  readonly orbitals: Dense;
  readonly density: SpinPair;
  readonly energy: number;
}

export function* converge(system: Omit<System, "density"> & Partial<System>): Steps<Converged> {
  const start = moleculeOf(system);
  const n = start.space.orbitals;
  if (isRigid(start)) {
    return { molecule: start, orbitals: identity(n), density: referenceDensity(start), energy: hfEnergy(start) };
  }
  try {
    const { molecule, coefficients, density, energy } = yield* solveHartreeFock(start, {
      ...SCF,
      initialDensity: system.density,
    });
    return { molecule, orbitals: matrixOf(coefficients, n), density, energy };
  } catch (error) {
    if (!(error instanceof InputError && error.reason.startsWith("the SCF"))) throw error;
    throw new InputError(`${error.reason.split(";")[0]}; choose other fragments, or check the molecule's mean field`);
  }
}

/** The molecule in its Löwdin orbitals or its own, without symmetry, which fragments break. */
export function* localSystem({ molecule, localize }: { molecule: Molecule; localize: boolean }): Steps<LocalSystem> {
  const source: Molecule & Partial<LowdinSystem> =
    localize && !("orbitalAtoms" in molecule) ? lowdinSystem(molecule) : molecule;
  const { integrals } = source;
  if (integrals.kind !== "restricted" || molecule.meanField?.method === "uhf") {
    throw new InputError("fragments need both spins in the same orbitals; build the molecule with rhf or rohf");
  }
  const counts = spinCounts(source.reference);
  const electrons = [Math.max(...counts), Math.min(...counts)] as const;
  // Orbitals that came without a mean field may be sites, for which the reference is a poor guess.
  const known = source.density ?? (source.meanField ? ownDensity(source) : (yield* solveHartreeFock(source)).density);
  const { density, energy } = yield* converge({ integrals, electrons, density: eachSpin((spin) => known[spin]) });
  return { integrals, electrons, density, energy };
}

export interface Piece extends System {
  readonly observables?: readonly Observable[];
  readonly fragments?: number;
}

/** The piece and its observables in its own Hartree-Fock orbitals. */
export function* canonicalProblem({ observables = [], fragments = 1, ...system }: Piece): Steps<FragmentProblem> {
  const { molecule, orbitals } = yield* converge(system);
  const none = new Float64Array(observables.length && orbitals.rows ** 4);
  const turn = ({ oneBody, twoBody }: Observable): RestrictedIntegrals => ({
    kind: "restricted",
    orbitals: orbitals.rows,
    constant: 0,
    oneBody: transformOneBody(oneBody, orbitals),
    twoBody: twoBody ? transformTwoBody(twoBody, orbitals) : none,
  });
  return { molecule, observables: observables.map(turn), fragments };
}

import type { Port } from "@mitflow/core";
import type { Partition } from "../drivers/driver.ts";
import type { MeanField } from "../drivers/mean-field.ts";
import type { FermionSpace } from "../fermions/space.ts";
import { type Occupation, spinCounts } from "../fermions/state.ts";
import type { Integrals } from "../integrals/integrals.ts";

/** Matrices by rows, with a row for each basis function and a column for each orbital: one for both spins, or α then β. */
export interface OrbitalCoefficients {
  readonly core: readonly Float64Array[];
  readonly active: readonly Float64Array[];
}

/** An electronic problem: a Hamiltonian, the orbitals that it acts on, and a reference determinant. */
export interface Molecule {
  /** The constant holds the nuclei's repulsion and the energy of any frozen orbitals. */
  readonly integrals: Integrals;
  readonly space: FermionSpace;
  readonly reference: Occupation;
  /** The Hartree-Fock solution, if a driver made the molecule. */
  readonly meanField?: MeanField;
  /** Which of the mean field's orbitals are frozen, and which are the molecule's own. */
  readonly partition?: Partition;
  /** In place of `partition`, once the orbitals are no longer the mean field's. */
  readonly coefficients?: OrbitalCoefficients;
}

export function isMolecule(value: unknown): value is Molecule {
  const { integrals, space, reference } = (value ?? {}) as Partial<Molecule>;
  return Number.isInteger(integrals?.orbitals) && Array.isArray(space?.irreps) && Array.isArray(reference);
}

export const moleculePort: Port<Molecule> = {
  type: "molecule",
  accepts: isMolecule,
  summary({ space, reference }) {
    const [alpha, beta] = spinCounts(reference);
    return { orbitals: space.orbitals, electrons: alpha + beta };
  },
};

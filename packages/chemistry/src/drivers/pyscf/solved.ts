import { InputError } from "@mitflow/core";
import { meanFieldOf, orbitalCoefficients } from "../../analysis/coefficients.ts";
import type { Molecule } from "../../molecule/molecule.ts";
import { basisByElement } from "./request.ts";

/** What the worker rebuilds a molecule's basis and whole Hamiltonian from, with no new SCF. `what` needs them. */
export function solvedOf(molecule: Molecule, what: string) {
  const meanField = meanFieldOf(molecule, what);
  const { atoms, basis, matrices, orbitals, source } = meanField;
  if (!source && basis === "custom") {
    throw new InputError(`${what} needs the molecule's own basis; build the molecule with the pyscf driver`);
  }
  return {
    atoms,
    ...(source ?? { basis: basisByElement(atoms, basis) }),
    overlap: matrices.overlap,
    core: matrices.core,
    constant: meanField.nuclearRepulsion,
    orbitals,
    coefficients: orbitalCoefficients(molecule),
  };
}

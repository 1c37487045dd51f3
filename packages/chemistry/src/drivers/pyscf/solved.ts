import { InputError } from "@mitflow/core";
import { checkMolecule } from "../../molecule/create.ts";
import type { Molecule } from "../../molecule/molecule.ts";
import { basisByElement } from "./request.ts";

/** What the worker rebuilds a molecule's basis and whole Hamiltonian from, with no new SCF. `what` needs them. */
export function solvedOf(molecule: Molecule, what: string) {
  checkMolecule(molecule);
  const { meanField, partition } = molecule;
  if (!meanField || !partition) {
    throw new InputError(`${what} needs atoms and orbitals, and this molecule has only integrals; build it from a geometry`);
  }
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
    partition,
  };
}

import { filledModes } from "../fermions/state.ts";
import { checkMolecule } from "../molecule/create.ts";
import { determinantEnergies } from "../molecule/determinants.ts";
import type { Molecule } from "../molecule/molecule.ts";

/** The reference determinant's energy, which is the Hartree-Fock energy in Hartree-Fock orbitals. */
export function hfEnergy(molecule: Molecule): number {
  checkMolecule(molecule);
  return determinantEnergies(molecule.integrals).of(filledModes(molecule.reference));
}

import { checkKeys, InputError } from "@mitflow/core";
import { FermionSpace, type SpaceOptions } from "../fermions/space.ts";
import { checkOccupation, type Occupation, splitElectrons } from "../fermions/state.ts";
import { checkIntegrals, hasSymmetry, type Integrals } from "../integrals/integrals.ts";
import { findReference } from "./find-reference.ts";
import { isMolecule, type Molecule } from "./molecule.ts";

export interface MoleculeOptions extends SpaceOptions {
  readonly electrons?: number;
  /** 2S + 1. The least possible, by default. */
  readonly multiplicity?: number;
  /** In place of `electrons` and `multiplicity`. */
  readonly reference?: Occupation;
}

export function checkMolecule(molecule: Molecule): void {
  if (!isMolecule(molecule) && (molecule as Partial<Molecule>)?.space?.momenta) {
    throw new InputError(
      "this needs real integrals, but a crystal's are complex; give supercellMolecule(crystal), or use a supercell task",
    );
  }
  if (!isMolecule(molecule))
    throw new InputError("this is not a molecule; make one with readFcidump or createMolecule");
  const { integrals, space, reference } = molecule;
  if (space.orbitals !== integrals.orbitals) {
    throw new InputError(
      `the space has ${space.orbitals} orbitals and the integrals ${integrals.orbitals}; match them`,
    );
  }
  checkOccupation(reference, 2 * space.orbitals);
}

export function checkSymmetry({ integrals, space }: Pick<Molecule, "integrals" | "space">): void {
  if (hasSymmetry(integrals, space.irreps)) return;
  throw new InputError(
    "some integrals that the orbitals' irreps forbid are not zero; correct the irreps, or give none",
  );
}

export function createMolecule(integrals: Integrals, options: MoleculeOptions = {}): Molecule {
  checkIntegrals(integrals);
  checkKeys(options, ["electrons", "multiplicity", "reference", "pointGroup", "irreps"], "createMolecule");
  const { electrons, multiplicity, reference, ...symmetry } = options;
  const space = FermionSpace.create(integrals.orbitals, symmetry);
  checkSymmetry({ integrals, space });
  if (reference !== undefined && (electrons ?? multiplicity) === undefined) {
    checkOccupation(reference, 2 * space.orbitals);
    return { integrals, space, reference: [...reference] };
  }
  if (reference !== undefined || electrons === undefined) {
    throw new InputError(
      'the electrons must be given one way; give "electrons" with any "multiplicity", or "reference"',
    );
  }
  if (multiplicity !== undefined && !(Number.isInteger(multiplicity) && multiplicity >= 1)) {
    throw new InputError(`the multiplicity is ${multiplicity}; give 2S + 1, a whole number from 1`);
  }
  const counts = splitElectrons(space.orbitals, electrons, multiplicity ? multiplicity - 1 : electrons % 2);
  return { integrals, space, reference: findReference(integrals, space, counts) as Occupation };
}

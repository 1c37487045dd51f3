import { atPlace, checkKeys, cleanText, InputError, readText } from "@mitflow/core";
import { FermionSpace } from "../fermions/space.ts";
import { checkOccupation, filledModes, lowestOccupation, type Occupation, splitElectrons } from "../fermions/state.ts";
import { checkOrbitalCount, hasSymmetry, type Integrals } from "../integrals/integrals.ts";
import { findReference } from "../molecule/find-reference.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { Namelist } from "./namelist.ts";
import { type Layout, readRecords } from "./records.ts";

export interface FcidumpOptions {
  /** Replaces the determinant that would be found. It must have the file's number of electrons. */
  readonly reference?: Occupation;
}

function readSize(header: Namelist): { orbitals: number; layout: Layout } {
  if (header.flag("TREL")) throw header.error("TREL", "relativistic integrals are complex; give a file of real ones");
  const layout = header.flag("IUHF") ? "molpro" : header.flag("UHF") ? "psi4" : "restricted";
  const count = header.integer("NORB");
  const orbitals = layout === "psi4" ? count / 2 : count;
  if (orbitals < 1 || !Number.isInteger(orbitals)) {
    const remedy =
      layout === "psi4" ? "with UHF=.TRUE. it counts spin orbitals, so give an even number" : "give at least 1";
    throw header.error("NORB", `NORB is ${count}; ${remedy}`);
  }
  atPlace(header.place("NORB"), () => checkOrbitalCount(orbitals));
  return { orbitals, layout };
}

/** The orbitals' irreps, and the state's if the header can be believed. */
function readSymmetry(header: Namelist, integrals: Integrals, layout: Layout): { space: FermionSpace; irrep?: number } {
  const { orbitals } = integrals;
  let labels = header.integers("ORBSYM");
  if (!labels) return { space: FermionSpace.create(orbitals) };
  if (labels.length !== header.integer("NORB")) {
    throw header.error("ORBSYM", `ORBSYM has ${labels.length} entries; give one for each of the NORB orbitals`);
  }
  if (layout === "psi4") {
    // A space has one irrep for both spins of an orbital.
    if (labels.some((label, mode, all) => label !== all[mode ^ 1])) return { space: FermionSpace.create(orbitals) };
    labels = labels.filter((_, mode) => mode % 2 === 0);
  }
  const fits = (irreps: number[]) => irreps.every((irrep) => irrep >= 0 && irrep < 8) && hasSymmetry(integrals, irreps);
  const irreps = labels.map((label) => label - 1);
  if (fits(irreps)) {
    const pointGroup = header.text("PNTGRP");
    const space = atPlace(header.place("PNTGRP"), () => FermionSpace.create(orbitals, { irreps, pointGroup }));
    const state = header.integer("ISYM", 0);
    // PySCF writes ISYM=1 for every state. Molpro closes its header with a slash, and Psi4's has the key UHF.
    const believed = state > 1 || (state === 1 && (header.closesWithSlash || header.has("UHF")));
    return { space, ...(believed && { irrep: state - 1 }) };
  }
  // PySCF counts from 0. The last digit of its label for a linear molecule is the irrep in the abelian subgroup.
  const fromZero = labels.map((label) => label % 10);
  if (fits(fromZero)) return { space: FermionSpace.create(orbitals, { irreps: fromZero }) };
  throw header.error("ORBSYM", "ORBSYM does not match the integrals' symmetry; give irreps from 1 to 8, or remove it");
}

function withReference(molecule: Molecule, reference: Occupation): Molecule {
  checkOccupation(reference, 2 * molecule.space.orbitals);
  const [given, electrons] = [reference, molecule.reference].map((occupation) => filledModes(occupation).length);
  if (given === electrons) return { ...molecule, reference: [...reference] };
  throw new InputError(`the reference's electron count is ${given}, but the molecule's is ${electrons}; match them`);
}

export function parseFcidump(text: string, options: FcidumpOptions & { readonly file?: string } = {}): Molecule {
  checkKeys(options, ["reference", "file"], "parseFcidump");
  const source = cleanText(text);
  const header = new Namelist(source, options.file);
  const { orbitals, layout } = readSize(header);
  const electrons = header.integer("NELEC");
  const excess = header.integer("MS2", electrons % 2);
  const counts = atPlace(header.place("NELEC"), () => splitElectrons(orbitals, electrons, excess));
  const { integrals, orbitalEnergies } = readRecords(source, header.end, orbitals, layout, options.file);
  const { space, irrep } = readSymmetry(header, integrals, layout);
  if (options.reference !== undefined) {
    return withReference({ integrals, space, reference: lowestOccupation(orbitals, ...counts) }, options.reference);
  }
  const reference = findReference(integrals, space, counts, { orbitalEnergies, irrep });
  if (reference) return { integrals, space, reference };
  throw header.error("ISYM", 'no determinant with the symmetry ISYM was found; correct it, or give a "reference"');
}

export function readFcidump(file: string, options: FcidumpOptions = {}): Molecule {
  checkKeys(options, ["reference"], "readFcidump");
  return parseFcidump(readText(file), { ...options, file });
}

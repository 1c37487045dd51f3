import { matrixOf, rowsOf } from "../algebra/matrices.ts";
import type { Environment } from "../drivers/mean-field.ts";
import { IRREPS } from "../fermions/point-groups.ts";
import { FermionSpace } from "../fermions/space.ts";
import { spinCounts } from "../fermions/state.ts";
import { checkMolecule } from "../molecule/create.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { hfEnergy } from "../solvers/hf.ts";
import { dipoleMoment, mulliken } from "./properties.ts";

function meanFieldReport(molecule: Molecule) {
  const { meanField, partition } = molecule;
  if (!meanField) return undefined;
  const { driver, method, basis, atoms, nuclearCharges, functions, pointGroup, orbitals } = meanField;
  const { cell, madelung, environment } = meanField;
  const { density: _, ...outside }: Partial<Environment> = environment ?? {};
  const electrons = orbitals.flatMap(({ occupations }) => occupations).reduce((sum, count) => sum + count, 0);
  return {
    driver,
    method,
    basis,
    atoms: atoms.map(({ element, position }, i) => ({ element, position, nuclearCharge: nuclearCharges[i] })),
    charge: nuclearCharges.reduce((sum, charge) => sum + charge, -electrons - (outside.electrons ?? 0)),
    pointGroup,
    energy: meanField.energy,
    nuclearRepulsion: meanField.nuclearRepulsion,
    iterations: meanField.iterations,
    ...(cell ? { cell, madelung } : { dipole: dipoleMoment(molecule) }),
    ...(environment && { environment: outside }),
    mulliken: mulliken(molecule),
    ...(partition && { partition }),
    functions,
    orbitals: orbitals.map(({ energies, occupations, irreps, coefficients }) => ({
      energies,
      occupations,
      irreps: irreps.map((irrep): string => IRREPS[pointGroup][irrep]),
      coefficients: rowsOf(matrixOf(coefficients, functions.length)),
    })),
  };
}

/** What is known of a molecule, but for its integrals, as data that JSON holds exactly. */
export function moleculeReport(molecule: Molecule) {
  checkMolecule(molecule);
  const { integrals, space, reference } = molecule;
  const [alpha, beta] = spinCounts(reference);
  const meanField = meanFieldReport(molecule);
  return {
    version: 1,
    orbitals: space.orbitals,
    electrons: alpha + beta,
    multiplicity: Math.abs(alpha - beta) + 1,
    integrals: integrals.kind,
    ...(space.pointGroup && { pointGroup: space.pointGroup }),
    irreps: FermionSpace.irrepNames(space),
    reference,
    constant: integrals.constant,
    referenceEnergy: hfEnergy(molecule),
    ...(meanField && { meanField }),
  };
}

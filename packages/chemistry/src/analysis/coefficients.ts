import { InputError } from "@mitflow/core";
import type { Dense } from "../algebra/dense.ts";
import { columnsOf, matrixOf, product, weightedOuter } from "../algebra/matrices.ts";
import type { MeanField } from "../drivers/mean-field.ts";
import { eachSpin, ofSpin, type SpinPair } from "../integrals/densities.ts";
import { checkMolecule } from "../molecule/create.ts";
import type { Molecule, OrbitalCoefficients } from "../molecule/molecule.ts";

/** `what` is the thing asked for, for the message. */
export function meanFieldOf(molecule: Molecule, what: string): MeanField {
  checkMolecule(molecule);
  if (molecule.meanField) return molecule.meanField;
  throw new InputError(
    `this molecule has only integrals, and no atoms or basis functions for ${what}; build it from a geometry`,
  );
}

/** The molecule's own orbitals, and its frozen ones, in the basis functions. */
export function orbitalCoefficients(molecule: Molecule): OrbitalCoefficients {
  const { functions, orbitals } = meanFieldOf(molecule, "orbital coefficients");
  if (molecule.coefficients) return molecule.coefficients;
  const { core, active } = molecule.partition ?? { core: [], active: [...molecule.space.irreps.keys()] };
  const pick = (chosen: readonly number[]): Float64Array[] =>
    orbitals.map(({ coefficients }) => columnsOf(matrixOf(coefficients, functions.length), chosen).values);
  return { core: pick(core), active: pick(active) };
}

/** What a molecule keeps of its basis when its orbitals become the columns of these matrices: one, or α then β. */
export function carryBasis(molecule: Molecule, mixes: readonly Dense[]): Pick<Molecule, "meanField" | "coefficients"> {
  const { meanField } = molecule;
  if (!meanField) return {};
  const { core, active } = orbitalCoefficients(molecule);
  const spins = Math.max(active.length, mixes.length) > 1 ? [0, 1] : [0];
  const mixed = (spin: number) =>
    product(matrixOf(ofSpin(active, spin), meanField.functions.length), ofSpin(mixes, spin)).values;
  return { meanField, coefficients: { core: spins.map((spin) => ofSpin(core, spin)), active: spins.map(mixed) } };
}

/** Adds the density of whatever a subsystem is embedded in. */
export const withEnvironment = (density: Float64Array, { environment }: MeanField, spin: number): Float64Array =>
  environment ? density.map((value, at) => value + environment.density[spin][at]) : density;

/** `what` needs the position operator or free space, and a lattice has neither. */
export function checkFinite({ cell }: MeanField, what: string): void {
  if (cell) throw new InputError(`${what} cannot be computed for a periodic cell; build a cluster, without "cell"`);
}

/** Between basis functions, frozen orbitals included. */
export function meanFieldDensity(meanField: MeanField): SpinPair {
  const { functions, orbitals } = meanField;
  return eachSpin((spin) => {
    const { coefficients, occupations } = ofSpin(orbitals, spin);
    const least = orbitals.length > 1 ? 0 : spin;
    const own = weightedOuter(matrixOf(coefficients, functions.length), (p) => Number(occupations[p] > least));
    return withEnvironment(own, meanField, spin);
  });
}

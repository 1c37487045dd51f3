import { plusScaled } from "../algebra/dense.ts";
import { diagonal } from "../algebra/matrices.ts";
import { eachSpin, effectivePotential, type SpinPair } from "../integrals/densities.ts";
import { bySpin } from "../integrals/integrals.ts";
import type { Molecule } from "./molecule.ts";

/** The reference determinant's 1-RDM, between the molecule's own orbitals. */
export const referenceDensity = ({ space, reference }: Molecule): SpinPair =>
  eachSpin((spin) => diagonal(space.orbitals, (p) => reference[2 * p + spin]).values);

export function referenceFock(molecule: Molecule): SpinPair {
  const { oneBody } = bySpin(molecule.integrals);
  const potential = effectivePotential(molecule.integrals, referenceDensity(molecule));
  return eachSpin((spin) => plusScaled(oneBody[spin], 1, potential[spin]));
}

/** Each orbital's electrons in the reference, and its diagonal entry in the Fock matrix, averaged over spin. */
export function referenceLevels(molecule: Molecule): { filling: number[]; energies: number[] } {
  const { space, reference } = molecule;
  const [alpha, beta] = referenceFock(molecule);
  const step = space.orbitals + 1;
  return {
    filling: space.irreps.map((_, p) => reference[2 * p] + reference[2 * p + 1]),
    energies: space.irreps.map((_, p) => (alpha[p * step] + beta[p * step]) / 2),
  };
}

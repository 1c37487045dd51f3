import { type Dense, flatten, type NumberArray } from "../algebra/dense.ts";
import { matrixOf } from "../algebra/matrices.ts";
import { FermionSpace } from "../fermions/space.ts";
import { hasSymmetry, type Integrals } from "../integrals/integrals.ts";
import { rotateIntegrals } from "../integrals/rotate.ts";
import { checkMolecule } from "../molecule/create.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { carryBasis } from "./coefficients.ts";

/** An orbital with no more than this of any other irrep still has its own. */
const STRAY = 1e-8;

const withoutSymmetry = ({ orbitals }: Integrals): FermionSpace => FermionSpace.create(orbitals, { pointGroup: "C1" });

/** The space, if the integrals have its symmetry, and otherwise one without any. */
export const spaceFor = (integrals: Integrals, space: FermionSpace): FermionSpace =>
  hasSymmetry(integrals, space.irreps) ? space : withoutSymmetry(integrals);

/** Each new orbital's irrep, unless one of them mixes irreps or has another for β than for α. */
function irrepsAfter({ irreps, orbitals: n }: FermionSpace, mixes: readonly Dense[]): number[] | undefined {
  const found = irreps.map(
    (_, p) => new Set(irreps.filter((_, q) => mixes.some(({ values }) => Math.abs(values[q * n + p]) > STRAY))),
  );
  return found.every(({ size }) => size === 1) ? found.map(([irrep]) => irrep) : undefined;
}

/**
 * The molecule in new orbitals, which are the columns of an orthogonal matrix. A second one, for β, makes it
 * unrestricted. The reference fills the same places as before.
 */
export function rotateOrbitals(molecule: Molecule, rotation: NumberArray, betaRotation?: NumberArray): Molecule {
  checkMolecule(molecule);
  const { space, reference } = molecule;
  const integrals = rotateIntegrals(molecule.integrals, rotation, betaRotation);
  const mixes = (betaRotation ? [rotation, betaRotation] : [rotation]).map((matrix) =>
    matrixOf(flatten(matrix, space.orbitals, 2, "the rotation"), space.orbitals),
  );
  const irreps = irrepsAfter(space, mixes);
  return {
    integrals,
    space: irreps ? spaceFor(integrals, { ...space, irreps }) : withoutSymmetry(integrals),
    reference,
    ...carryBasis(molecule, mixes),
  };
}

import { InputError } from "@mitflow/core";
import { transpose } from "../algebra/dense.ts";
import { symmetricEigen } from "../algebra/eigen.ts";
import { matrixOf, product, tabulate, weightedOuter } from "../algebra/matrices.ts";
import { FermionSpace } from "../fermions/space.ts";
import { spinCounts } from "../fermions/state.ts";
import { eachSpin, ofSpin, type SpinPair } from "../integrals/densities.ts";
import { bySpin, type Integrals } from "../integrals/integrals.ts";
import { transformOneBody, transformTwoBody } from "../integrals/transform.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { meanFieldDensity, meanFieldOf, orbitalCoefficients } from "./coefficients.ts";

/** A molecule in orthogonalised atomic orbitals. Orbital p is the one nearest to basis function p. */
export interface LowdinSystem extends Molecule {
  /** The mean field's 1-RDM in these orbitals. No one determinant of them has it. */
  readonly density: SpinPair;
  /** For each orbital, its atom's index. */
  readonly orbitalAtoms: readonly number[];
}

/** One-body integrals of the two spins that are closer than this differ by rounding alone. */
const ALIKE = 1e-7;

/** The whole molecule in the orbitals S^(-1/2), where S is the overlap of its basis functions. */
export function lowdinSystem(molecule: Molecule): LowdinSystem {
  const meanField = meanFieldOf(molecule, "a Löwdin system");
  const n = meanField.functions.length;
  if (meanField.environment && molecule.space.orbitals < n) {
    throw new InputError(
      'a Löwdin system needs all the orbitals, but this is a subsystem; build it without "embedding"',
    );
  }
  if (molecule.space.orbitals < n) {
    const remedy =
      meanField.orbitals[0].energies.length < n
        ? "choose a basis without linear dependence"
        : "build it without a frozen core or an active space";
    throw new InputError(
      `a Löwdin system needs all ${n} orbitals, but this molecule has ${molecule.space.orbitals}; ${remedy}`,
    );
  }
  const { values, vectors } = symmetricEigen(n, (p, q) => meanField.matrices.overlap[p * n + q]);
  const eigenvectors = tabulate(n, n, (p, k) => vectors[k][p]);
  const [root, inverseRoot] = [0.5, -0.5].map((power) => weightedOuter(eigenvectors, (k) => values[k] ** power));
  // The new orbitals in the old ones are Cᵀ·S·S^(-1/2).
  const mixes = orbitalCoefficients(molecule).active.map((c) => product(transpose(matrixOf(c, n)), matrixOf(root, n)));

  const old = bySpin(molecule.integrals);
  const oneBody = eachSpin((spin) => transformOneBody(old.oneBody[spin], ofSpin(mixes, spin)));
  const twoBody = transformTwoBody(old.twoBody[0], mixes[0]);
  const shared = { orbitals: n, constant: old.constant };
  const integrals: Integrals = oneBody[0].every((value, at) => Math.abs(value - oneBody[1][at]) < ALIKE)
    ? { kind: "restricted", ...shared, oneBody: oneBody[0], twoBody }
    : { kind: "unrestricted", ...shared, oneBody, twoBody: [twoBody, twoBody, twoBody] };

  const inBasis = meanFieldDensity(meanField);
  const density = eachSpin((spin) => transformOneBody(inBasis[spin], matrixOf(root, n)));
  // Rounding keeps orbitals that symmetry fills alike in their order.
  const filling = (p: number): number => Math.round(1e6 * (density[0][p * (n + 1)] + density[1][p * (n + 1)]));
  const fullest = [...Array(n).keys()].sort((p, q) => filling(q) - filling(p));
  const counts = spinCounts(molecule.reference);
  return {
    integrals,
    space: FermionSpace.create(n, { pointGroup: "C1" }),
    reference: molecule.reference.map((_, mode) => Number(fullest.indexOf(mode >> 1) < counts[mode % 2])),
    meanField,
    coefficients: { core: [new Float64Array(0)], active: [inverseRoot] },
    density,
    orbitalAtoms: meanField.functions.map(({ atom }) => atom),
  };
}

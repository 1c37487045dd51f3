import { checkKeys } from "@mitflow/core";
import { dot, type NumberArray } from "../algebra/dense.ts";
import type { Vector } from "../drivers/mean-field.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { checkFinite, meanFieldOf } from "./coefficients.ts";
import { basisDensity } from "./density.ts";
import { momentMatrix, nuclearMoment, readOrigin } from "./one-electron.ts";

/** One atomic unit of dipole, e·a₀, in debye. */
const DEBYE = 2.541746473;

export interface DensityOptions {
  /** A 1-RDM over the molecule's own orbitals, as [α, β]. The mean field's, by default. */
  readonly density?: readonly NumberArray[];
}

/** In atomic units, from the negative charge to the positive. */
export interface Dipole {
  readonly nuclear: Vector;
  readonly electronic: Vector;
  readonly total: Vector;
  /** The total's length, in debye. */
  readonly debye: number;
}

/** `origin` is in ångström. The total depends on it only for an ion. */
export function dipoleMoment(
  molecule: Molecule,
  options: DensityOptions & { readonly origin?: readonly number[] } = {},
): Dipole {
  checkKeys(options, ["density", "origin"], "dipoleMoment");
  const meanField = meanFieldOf(molecule, "a dipole");
  checkFinite(meanField, "a dipole");
  const origin = readOrigin(options.origin);
  const [alpha, beta] = basisDensity(molecule, options.density);
  const vector = (along: (axis: number) => number): Vector => [along(0), along(1), along(2)];
  const nuclear = vector((axis) => nuclearMoment(meanField, axis, origin));
  const electronic = vector((axis) => {
    const matrix = momentMatrix(meanField.matrices, [axis], origin);
    return 0 - dot(matrix, alpha) - dot(matrix, beta);
  });
  const total = vector((axis) => nuclear[axis] + electronic[axis]);
  return { nuclear, electronic, total, debye: DEBYE * Math.hypot(...total) };
}

export interface Mulliken {
  /** Each atom's net charge. */
  readonly charges: readonly number[];
  /** Each atom's α electrons, less its β. */
  readonly spins: readonly number[];
  /** The electrons in each basis function. */
  readonly populations: readonly number[];
}

/** A basis function's population is its entry on the diagonal of D·S. */
export function mulliken(molecule: Molecule, options: DensityOptions = {}): Mulliken {
  checkKeys(options, ["density"], "mulliken");
  const { functions, matrices, nuclearCharges } = meanFieldOf(molecule, "Mulliken populations");
  const row = (matrix: Float64Array, p: number) => matrix.subarray(p * functions.length, (p + 1) * functions.length);
  const [alpha, beta] = basisDensity(molecule, options.density).map((density) =>
    functions.map((_, p) => dot(row(density, p), row(matrices.overlap, p))),
  );
  const onAtom = (atom: number, sign: number): number =>
    functions.reduce((sum, each, p) => sum + (each.atom === atom ? alpha[p] + sign * beta[p] : 0), 0);
  return {
    charges: nuclearCharges.map((charge, atom) => charge - onAtom(atom, 1)),
    spins: nuclearCharges.map((_, atom) => onAtom(atom, -1)),
    populations: alpha.map((value, p) => value + beta[p]),
  };
}

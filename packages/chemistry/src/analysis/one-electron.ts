import { checkChoice, checkFlag, checkKeys, InputError } from "@mitflow/core";
import { dot } from "../algebra/dense.ts";
import { matrixOf } from "../algebra/matrices.ts";
import { BOHR } from "../drivers/geometry/vectors.ts";
import type { BasisMatrices, MeanField, Vector } from "../drivers/mean-field.ts";
import { type FermionOperator, type LadderTerm, sumLadderTerms } from "../fermions/operator.ts";
import { ofSpin } from "../integrals/densities.ts";
import { transformOneBody } from "../integrals/transform.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { checkFinite, meanFieldOf, orbitalCoefficients } from "./coefficients.ts";
import { coreDensity } from "./density.ts";

/** Each type, and the number of axes in its component. */
const RANKS = {
  kinetic: 0,
  nuclear: 0,
  core: 0,
  overlap: 0,
  "first-moment": 1,
  "second-moment": 2,
  dipole: 1,
} as const;

export type OneElectronType = keyof typeof RANKS;

export const ONE_ELECTRON_TYPES = Object.keys(RANKS) as readonly OneElectronType[];

export interface OneElectronOptions {
  /** `x`, `y` or `z`, and for a second moment two of them, such as `xy`. */
  readonly component?: string;
  /** In ångström. The geometry's own origin, by default. */
  readonly origin?: readonly number[];
  /** Adds the nuclei's share to a dipole, which then is the whole molecule's. */
  readonly withNuclei?: boolean;
}

/** Smaller integrals are what rounding leaves of those that vanish. */
const NEGLIGIBLE = 1e-12;
const SECOND_MOMENTS = ["xx", "xy", "xz", "yy", "yz", "zz"];

/** From ångström to bohr. */
export function readOrigin(origin: readonly number[] = [0, 0, 0]): Vector {
  if (Array.isArray(origin) && origin.length === 3 && origin.every((x) => Number.isFinite(x) && Math.abs(x) <= 1e6)) {
    return [origin[0] / BOHR, origin[1] / BOHR, origin[2] / BOHR];
  }
  throw new InputError(`the origin is ${JSON.stringify(origin)}; give [x, y, z] in ångström, each within 1,000,000`);
}

/** Checks all that needs no molecule, and gives the component's axes in rising order. */
export function axesOf(type: OneElectronType, options: OneElectronOptions): number[] {
  checkChoice(type, ONE_ELECTRON_TYPES, "one-electron operator");
  checkKeys(options, ["component", "origin", "withNuclei"], "a one-electron operator");
  const rank = RANKS[type];
  const { component = "", origin, withNuclei = false } = options;
  const stray = Object.entries(options).find(
    ([key, value]) => value !== undefined && (key === "withNuclei" ? type !== "dipole" : rank === 0),
  );
  if (stray) throw new InputError(`"${stray[0]}" does not apply to the ${type} operator; remove it`);
  checkFlag(withNuclei, "withNuclei");
  readOrigin(origin);
  const axes = [...String(component).toLowerCase()].map((letter) => "xyz".indexOf(letter));
  if (axes.length === rank && !axes.includes(-1)) return axes.sort();
  const remedy = rank === 1 ? "x, y or z" : "two axes, such as xx or yz";
  throw new InputError(`the ${type} operator has no component "${component}"; give "component" as ${remedy}`);
}

/** The matrix of (r - o) along one axis, or of the product of two such factors. */
export function momentMatrix(matrices: BasisMatrices, axes: readonly number[], o: Vector): Float64Array {
  const { overlap, firstMoments: r, secondMoments } = matrices;
  const [a, b] = axes;
  if (b === undefined) return r[a].map((value, at) => value - o[a] * overlap[at]);
  return secondMoments[SECOND_MOMENTS.indexOf("xyz"[a] + "xyz"[b])].map(
    (value, at) => value - o[a] * r[b][at] - o[b] * r[a][at] + o[a] * o[b] * overlap[at],
  );
}

/** Σ Z·(R - o) along one axis. */
export const nuclearMoment = ({ atoms, nuclearCharges }: MeanField, axis: number, o: Vector): number =>
  atoms.reduce((sum, { position }, i) => sum + nuclearCharges[i] * (position[axis] / BOHR - o[axis]), 0);

/** A property of all the electrons, in atomic units. The frozen orbitals' share is the constant term. */
export function oneElectronOperator(
  molecule: Molecule,
  type: OneElectronType,
  options: OneElectronOptions = {},
): FermionOperator {
  const axes = axesOf(type, options);
  const meanField = meanFieldOf(molecule, "a one-electron operator");
  if (axes.length) checkFinite(meanField, `the ${type} operator`);
  const origin = readOrigin(options.origin);
  const matrix = axes.length
    ? momentMatrix(meanField.matrices, axes, origin).map((value) => (type === "dipole" ? -value : value))
    : meanField.matrices[type as "kinetic" | "nuclear" | "core" | "overlap"];
  const n = molecule.space.orbitals;
  const { active } = orbitalCoefficients(molecule);
  const terms: LadderTerm[] = [[[], options.withNuclei ? nuclearMoment(meanField, axes[0], origin) : 0]];
  for (const spin of [0, 1]) {
    terms.push([[], dot(matrix, coreDensity(molecule, spin))]);
    const own = transformOneBody(matrix, matrixOf(ofSpin(active, spin), meanField.functions.length));
    for (let p = 0; p < n; p++) {
      for (let q = 0; q < n; q++) {
        const ladders = [p, q].map((orbital, i) => ({ mode: 2 * orbital + spin, creates: i === 0 }));
        // One triangle serves both, so that the operator is Hermitian to the last bit.
        terms.push([ladders, own[Math.max(p, q) * n + Math.min(p, q)]]);
      }
    }
  }
  // Every mode counts, even the last ones where they have no term, since the mappings depend on how many there are.
  return { ...sumLadderTerms(terms, NEGLIGIBLE), modes: 2 * n };
}

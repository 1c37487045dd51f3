import { checkChoice, checkWhole, InputError, plural } from "@mitflow/core";
import type { NumberArray } from "../algebra/dense.ts";
import { pointGroupNamed } from "../fermions/point-groups.ts";
import { checkBasis } from "./basis/shells.ts";
import type { Basis, ScfRequest, ScfSettings } from "./driver.ts";
import { checkAtoms } from "./geometry/atoms.ts";
import { atomicNumber } from "./geometry/elements.ts";
import { parseGeometry } from "./geometry/parse.ts";
import { type Atom, type Orbitals, SCF_METHODS, type ScfMethod } from "./mean-field.ts";

export interface ScfOptions {
  /** Text for `parseGeometry`, or atoms. */
  readonly geometry: string | readonly Atom[];
  readonly basis: Basis;
  readonly charge?: number;
  /** 2S + 1. The least possible, by default. */
  readonly multiplicity?: number;
  /** By default RHF for a singlet, and otherwise ROHF. */
  readonly method?: ScfMethod;
  /** Whether to use the largest abelian point group, or else the subgroup to use. */
  readonly symmetry?: boolean | string;
  readonly maxIterations?: number;
  /** On the energy, in hartree. */
  readonly tolerance?: number;
  /** 0 turns DIIS off. */
  readonly diisVectors?: number;
  /** In hartree. */
  readonly levelShift?: number;
  /** One set, or α then β: another mean field's `orbitals`, or matrices with a row for each basis function. */
  readonly initialOrbitals?: readonly (Orbitals | NumberArray)[];
}

export const SCF_KEYS = [
  "geometry",
  "basis",
  "charge",
  "multiplicity",
  "method",
  "symmetry",
  "maxIterations",
  "tolerance",
  "diisVectors",
  "levelShift",
  "initialOrbitals",
] as const satisfies readonly (keyof ScfOptions)[];

export const countElectrons = ({ atoms, charge }: Pick<ScfRequest, "atoms" | "charge">): number =>
  atoms.reduce((sum, { element }) => sum + atomicNumber(element), -charge);

export function spinState(
  atoms: readonly Atom[],
  options: ScfOptions,
): Pick<ScfRequest, "charge" | "multiplicity" | "method"> {
  const { charge = 0 } = options;
  if (!Number.isInteger(charge)) throw new InputError(`the charge is ${JSON.stringify(charge)}; give a whole number`);
  const electrons = countElectrons({ atoms, charge });
  if (electrons < 1) {
    throw new InputError(`the charge ${charge} leaves no electrons; give at most ${electrons + charge - 1}`);
  }
  const { multiplicity = 1 + (electrons % 2) } = options;
  if (!Number.isInteger(multiplicity) || multiplicity < 1) {
    throw new InputError(`the multiplicity is ${JSON.stringify(multiplicity)}; give 2S + 1, a whole number from 1`);
  }
  if (multiplicity > electrons + 1 || (electrons + multiplicity) % 2 === 0) {
    throw new InputError(
      `the charge ${charge} and the multiplicity ${multiplicity} disagree: with ${plural(electrons, "electron")}, the multiplicity must be ${electrons % 2 ? "even" : "odd"} and at most ${electrons + 1}; change one of them`,
    );
  }
  const method = String(options.method ?? (multiplicity === 1 ? "rhf" : "rohf")).toLowerCase() as ScfMethod;
  checkChoice(method, SCF_METHODS, "method");
  if (method === "rhf" && multiplicity > 1) {
    throw new InputError(
      `rhf pairs every electron, but with the charge ${charge} the multiplicity is ${multiplicity}; use rohf or uhf, or change the charge or multiplicity`,
    );
  }
  return { charge, multiplicity, method };
}

export function readOrbitals(sets: NonNullable<ScfOptions["initialOrbitals"]>, method: ScfMethod): Float64Array[] {
  if (!Array.isArray(sets) || sets.length < 1 || sets.length > (method === "uhf" ? 2 : 1)) {
    throw new InputError('"initialOrbitals" must list sets of orbitals; give one set, or for uhf α and β');
  }
  return sets.map((set) => {
    const rows = Array.from<ArrayLike<number> | number>(set?.coefficients ?? set ?? []);
    const lists = rows.map((row) => (typeof row === "object" && row ? Array.from(row) : [row]));
    const values = lists.flat();
    const regular = values.length > 0 && lists.every((row) => row.length === lists[0].length);
    if (regular && values.every(Number.isFinite)) return Float64Array.from(values);
    throw new InputError('a set of "initialOrbitals" is not a matrix; give finite numbers, in rows of one length');
  });
}

export function scfSettings(options: Partial<ScfSettings>): ScfSettings {
  const { maxIterations = 100, tolerance = 1e-10, diisVectors = 8, levelShift = 0 } = options;
  checkWhole(maxIterations, "maxIterations", 1, 10_000);
  checkWhole(diisVectors, "diisVectors", 0, 50);
  if (!(Number.isFinite(tolerance) && tolerance >= 1e-13 && tolerance <= 1e-3)) {
    throw new InputError(`"tolerance" is ${tolerance}; give hartrees from 1e-13 to 1e-3`);
  }
  if (!(Number.isFinite(levelShift) && levelShift >= 0 && levelShift <= 100)) {
    throw new InputError(`"levelShift" is ${levelShift}; give hartrees from 0 to 100`);
  }
  return { maxIterations, tolerance, diisVectors, levelShift };
}

/** Checks the options, and fills in their defaults. */
export function scfRequest(options: ScfOptions): ScfRequest {
  const { geometry, symmetry = true } = options;
  const atoms = typeof geometry === "string" ? parseGeometry(geometry) : checkAtoms(geometry);
  const state = spinState(atoms, options);
  return {
    atoms,
    basis: checkBasis(options.basis, atoms),
    ...state,
    symmetry: typeof symmetry === "boolean" ? symmetry : pointGroupNamed(symmetry),
    ...scfSettings(options),
    ...(options.initialOrbitals !== undefined && {
      initialOrbitals: readOrbitals(options.initialOrbitals, state.method),
    }),
  };
}

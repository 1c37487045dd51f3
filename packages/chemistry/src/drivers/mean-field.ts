import type { PointGroup } from "../fermions/point-groups.ts";
import type { CellOptions, Madelung } from "../periodic/cell.ts";
import type { Shell } from "./driver.ts";

export type Vector = readonly [x: number, y: number, z: number];

export interface Atom {
  readonly element: string;
  /** In ångström. */
  readonly position: Vector;
}

export const SCF_METHODS = ["rhf", "rohf", "uhf"] as const;
export type ScfMethod = (typeof SCF_METHODS)[number];

/** For each element, a name or its shells. */
export type BasisByElement = Readonly<Record<string, string | readonly Shell[]>>;

/** One spherical atomic orbital. */
export interface BasisFunction {
  /** Its atom's index. */
  readonly atom: number;
  /** Such as `2px` or `3dz^2`. */
  readonly label: string;
}

/** The orbitals of one spin, or of both. */
export interface Orbitals {
  /** By rows, with a row for each basis function and a column for each orbital. */
  readonly coefficients: Float64Array;
  readonly energies: readonly number[];
  /** 0, 1 or 2 electrons. */
  readonly occupations: readonly number[];
  /** As in a FermionSpace. */
  readonly irreps: readonly number[];
}

/** Matrices between basis functions, by rows, in atomic units and about the geometry's origin. */
export interface BasisMatrices {
  readonly overlap: Float64Array;
  readonly kinetic: Float64Array;
  readonly nuclear: Float64Array;
  /** All of the one-electron Hamiltonian, with any core potentials and surroundings. */
  readonly core: Float64Array;
  /** x, y and z. */
  readonly firstMoments: readonly Float64Array[];
  /** xx, xy, xz, yy, yz and zz. */
  readonly secondMoments: readonly Float64Array[];
}

/** What surrounds an embedded subsystem. */
export interface Environment {
  /** The whole system's theory, and its energy in it. */
  readonly functional: string;
  readonly wholeEnergy: number;
  readonly electrons: number;
  /** Between basis functions, as α and β. */
  readonly density: readonly Float64Array[];
  /** The subsystem's atoms, if they chose it. */
  readonly atoms?: readonly number[];
}

/** A converged Hartree-Fock solution, the same from every driver. Everything is in the frame of the user's geometry. */
export interface MeanField {
  readonly driver: string;
  readonly method: ScfMethod;
  readonly atoms: readonly Atom[];
  /** Each atom's, less the electrons that a core potential stands for. */
  readonly nuclearCharges: readonly number[];
  readonly basis: string;
  readonly functions: readonly BasisFunction[];
  readonly matrices: BasisMatrices;
  readonly pointGroup: PointGroup;
  /** One set for RHF and ROHF, and α then β for UHF. */
  readonly orbitals: readonly Orbitals[];
  /** With any surroundings, it is the whole constant that goes with `matrices.core`. */
  readonly nuclearRepulsion: number;
  /** The total. */
  readonly energy: number;
  readonly iterations: number;
  /** Set for a subsystem, whose orbitals are then the only ones listed. */
  readonly environment?: Environment;
  /** Both are set for a periodic cell at the Gamma point, whose `matrices` have no moments. */
  readonly cell?: CellOptions;
  readonly madelung?: Madelung;
  /** What PySCF needs to make the basis functions and their repulsion again. */
  readonly source?: { readonly basis: BasisByElement; readonly densityFit?: true | string; readonly periodic?: object };
}

import type { Integrals } from "../integrals/integrals.ts";
import type { Atom, MeanField, ScfMethod } from "./mean-field.ts";

/** A contracted Gaussian shell, with coefficients for normalised primitives. */
export interface Shell {
  readonly angularMomentum: number;
  readonly exponents: readonly number[];
  readonly coefficients: readonly number[];
}

/** A name that the driver knows, or a user's shells by element. */
export type Basis = string | Readonly<Record<string, readonly Shell[]>>;

/** A Hartree-Fock problem, already checked and with its defaults filled in. */
export interface ScfRequest {
  readonly atoms: readonly Atom[];
  readonly basis: Basis;
  readonly charge: number;
  readonly multiplicity: number;
  readonly method: ScfMethod;
  /** Whether to find the largest abelian point group, or else the subgroup to use. */
  readonly symmetry: boolean | string;
  readonly maxIterations: number;
  /** On the energy, in hartree. */
  readonly tolerance: number;
  readonly diisVectors: number;
  readonly levelShift: number;
  /** Coefficients to start from, laid out as in `Orbitals`: one set, or α then β. */
  readonly initialOrbitals?: readonly Float64Array[];
}

export type ScfSettings = Pick<ScfRequest, "maxIterations" | "tolerance" | "diisVectors" | "levelShift">;

/** All that the iterations need of a request. */
export type ScfControls = ScfSettings & Pick<ScfRequest, "method">;

/** Indices of orbitals. Those in neither list stay empty. */
export interface Partition {
  /** Filled with both spins. */
  readonly core: readonly number[];
  readonly active: readonly number[];
}

/** What a driver holds while it is open. */
export interface Solution {
  readonly meanField: MeanField;
  /** Set if the driver's own options chose the active orbitals. */
  readonly partition?: Partition;
  /** The Hamiltonian of the active orbitals, with the core folded in. It is unrestricted for UHF. */
  integrals(partition: Partition): Promise<Integrals>;
}

export interface DriverContext {
  readonly signal?: AbortSignal;
  warn(message: string): void;
  /** Await it between pieces of long work. It throws if the work was cancelled. */
  checkpoint(): Promise<void>;
}

/** Turns atoms into orbitals and integrals. */
export interface Driver {
  readonly name: string;
  /** Throws for a request that it can tell at once it cannot solve, so that a spec fails before anything runs. */
  check?(request: ScfRequest): void;
  /** Converges the mean field, or throws. Whatever the driver holds is let go when `use` ends. */
  solve<T>(request: ScfRequest, use: (solution: Solution) => Promise<T>, context: DriverContext): Promise<T>;
}

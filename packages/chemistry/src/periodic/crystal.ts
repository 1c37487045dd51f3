import { type Operator, type Port, realPart } from "@mitflow/core";
import type { Atom, BasisFunction, Vector } from "../drivers/mean-field.ts";
import { type FermionOperator, isFermionOperator } from "../fermions/operator.ts";
import type { FermionSpace } from "../fermions/space.ts";
import { type Occupation, spinCounts } from "../fermions/state.ts";
import { isMolecule, type Molecule, moleculePort } from "../molecule/molecule.ts";
import type { CellOptions, Madelung } from "./cell.ts";

/** The Bloch orbitals of one k-point, the fullest first and then by energy. */
export interface Bands {
  /** In fractions of the reciprocal vectors. */
  readonly point: Vector;
  readonly energies: readonly number[];
  readonly occupations: readonly number[];
  /** The real and the imaginary part, by rows, with a row for each basis function and a column for each band. */
  readonly coefficients: readonly [real: Float64Array, imaginary: Float64Array];
}

/** Hartree-Fock on a mesh of k-points. Energies are those of one cell. */
export interface BandStructure {
  readonly method: "rhf" | "rohf";
  readonly atoms: readonly Atom[];
  readonly cell: CellOptions;
  readonly nuclearCharges: readonly number[];
  readonly functions: readonly BasisFunction[];
  readonly bands: readonly Bands[];
  /** Whether the orbitals at -k are the conjugates of those at k, and filled alike. */
  readonly timeReversal: boolean;
  readonly madelung: Madelung;
  readonly nuclearRepulsion: number;
  readonly energy: number;
  readonly iterations: number;
}

/** A periodic problem in Bloch orbitals, which run through the active bands of each k-point in turn. */
export interface Crystal {
  /** The energy of one cell, with complex coefficients. */
  readonly hamiltonian: FermionOperator;
  readonly space: FermionSpace & Required<Pick<FermionSpace, "momenta">>;
  readonly reference: Occupation;
  readonly meanField: BandStructure;
  readonly activeBands: readonly number[];
}

export function isCrystal(value: unknown): value is Crystal {
  const { hamiltonian, space, reference } = (value ?? {}) as Partial<Crystal>;
  return isFermionOperator(hamiltonian) && Array.isArray(space?.momenta?.mesh) && Array.isArray(reference);
}

export const crystalPort: Port<Crystal> = {
  type: "crystal",
  accepts: isCrystal,
  summary({ space, reference, meanField: { bands, energy, madelung } }) {
    const [alpha, beta] = spinCounts(reference);
    return { orbitals: space.orbitals, electrons: alpha + beta, kPoints: bands.length, energy, madelung };
  },
};

export const systemPort: Port<Molecule | Crystal> = {
  type: `${moleculePort.type} or ${crystalPort.type}`,
  accepts: (value) => isMolecule(value) || isCrystal(value),
};

/** A Hermitian operator's Pauli coefficients are real, but for what rounding leaves of conjugate terms. */
export const withRealTerms = ({ qubits, terms }: Operator): Operator => ({
  qubits,
  terms: Object.fromEntries(
    Object.entries(terms)
      .map(([key, value]) => [key, realPart(value)] as const)
      .filter(([, value]) => Math.abs(value) > 1e-14),
  ),
});

import { checkKeys, complex, InputError, imaginaryPart, realPart } from "@mitflow/core";
import type { Ansatz, Exponent } from "../ansatz/ansatz.ts";
import { referenceCircuit } from "../ansatz/reference.ts";
import {
  FermionOperator,
  isFermionOperator,
  type LadderTerm,
  ladderTerms,
  sumLadderTerms,
} from "../fermions/operator.ts";
import type { Occupation } from "../fermions/state.ts";
import { type Mapping, mapOccupation, modeMasks } from "../mapping/encoding.ts";
import { mapLadders, NEGLIGIBLE } from "../mapping/map-operator.ts";
import { checkExponentCount, checkModes } from "./checks.ts";
import { type ExponentInput, productOfExponentials, readExponents } from "./trotter.ts";

export interface FermionicOptions {
  /** `jordan-wigner` by default. */
  readonly mapping?: Mapping;
}

/** A mask of the modes whose occupation a product changes. */
export const flippedModes = ([product]: LadderTerm): bigint =>
  product.reduce((mask, { mode }) => mask ^ (1n << BigInt(mode)), 0n);

/**
 * Splits an anti-Hermitian operator by the modes that its terms flip, and into real and imaginary parts. The Pauli
 * strings of one part commute in every mapping, so its gates are exact, and keep any number, Sz or irrep that the whole does.
 */
export function exactParts(generator: FermionOperator): FermionOperator[] {
  const parts = new Map<string, LadderTerm[]>();
  for (const term of ladderTerms(generator)) {
    const [product, value] = term;
    for (const [half, coefficient] of [realPart(value), complex(0, imaginaryPart(value))].entries()) {
      const key = `${flippedModes(term)} ${half}`;
      if (coefficient !== 0) parts.set(key, [...(parts.get(key) ?? []), [product, coefficient]]);
    }
  }
  return [...parts.values()].map((terms) => sumLadderTerms(terms, NEGLIGIBLE));
}

/** What every fermionic family shares. The generators are anti-Hermitian, and fit the reference. */
export function fermionicProduct(
  family: string,
  factors: readonly Exponent<FermionOperator>[],
  reference: Occupation,
  mapping: Mapping = "jordan-wigner",
): Ansatz {
  const masks = modeMasks(mapping, reference.length);
  const excitations = factors.flatMap(({ angle, generator }) =>
    exactParts(generator).map((part) => ({ angle, generator: part })),
  );
  checkExponentCount(excitations.length);
  const exponents = excitations.map(({ angle, generator }) => ({ angle, generator: mapLadders(generator, masks) }));
  const start = referenceCircuit(mapOccupation(reference, { mapping }));
  return { ...productOfExponentials(family, exponents, start), excitations };
}

export function checkFermionOperator(operator: FermionOperator, reference: Occupation, what: string): void {
  if (!isFermionOperator(operator)) {
    throw new InputError(`${what} is not a fermion operator; make one with FermionOperator.from`);
  }
  if (operator.modes > reference.length) {
    throw new InputError(
      `${what} acts on mode ${operator.modes - 1}, but the reference ends at mode ${reference.length - 1}; give an occupation for every mode`,
    );
  }
}

export function readExcitations(
  excitations: readonly ExponentInput<FermionOperator>[],
  reference: Occupation,
): Exponent<FermionOperator>[] {
  checkModes(reference);
  return readExponents(excitations, (generator) => {
    checkFermionOperator(generator, reference, "its generator");
    if (!FermionOperator.isHermitian(FermionOperator.scale(generator, [0, 1]))) {
      throw new InputError(
        'its generator is not anti-Hermitian; subtract its adjoint, as in { "2^ 0": 1, "0^ 2": -1 }',
      );
    }
  });
}

/** The product of exp(angle·generator) on a determinant, the first acting first. */
export function fermionicAnsatz(
  excitations: readonly ExponentInput<FermionOperator>[],
  reference: Occupation,
  options: FermionicOptions = {},
): Ansatz {
  checkKeys(options, ["mapping"], "a fermionic ansatz");
  return fermionicProduct("fermionic", readExcitations(excitations, reference), reference, options.mapping);
}

import { checkKeys, InputError, type Operator } from "@mitflow/core";
import { type FermionOperator, isFermionOperator } from "../fermions/operator.ts";
import { type Integrals, isIntegrals } from "../integrals/integrals.ts";
import { finish, type Steps } from "../jobs/steps.ts";
import { isMolecule, type Molecule } from "../molecule/molecule.ts";
import { type Crystal, isCrystal, withRealTerms } from "../periodic/crystal.ts";
import { type Mapping, modeMasks } from "./encoding.ts";
import { mapIntegrals } from "./map-integrals.ts";
import { mapLadders } from "./map-operator.ts";

const MOST_MODES = 1000;

export interface MappingOptions {
  /** `jordan-wigner` by default. */
  readonly mapping?: Mapping;
  /** All the modes, where the operator leaves out the last ones. The other two mappings depend on it. */
  readonly modes?: number;
}

type Source = Molecule | Crystal | Integrals | FermionOperator;

export function* mappingSteps(source: Source, options: MappingOptions = {}): Steps<Operator> {
  checkKeys(options, ["mapping", "modes"], "toQubits");
  if (isCrystal(source)) return withRealTerms(yield* mappingSteps(source.hamiltonian, options));
  const operator = isMolecule(source) ? source.integrals : source;
  if (!isIntegrals(operator) && !isFermionOperator(operator)) {
    throw new InputError("this cannot be mapped to qubits; give a molecule, integrals or a fermion operator");
  }
  const least = isIntegrals(operator) ? 2 * operator.orbitals : operator.modes;
  const { mapping = "jordan-wigner", modes = least } = options;
  if (!Number.isInteger(modes) || modes < least) {
    throw new InputError(`"modes" is ${modes}, but the operator acts on ${least}; give a whole number, at least that`);
  }
  if (modes > MOST_MODES) throw new InputError(`${modes} modes are past the limit of ${MOST_MODES}; use fewer`);
  const masks = modeMasks(mapping, modes);
  return isIntegrals(operator) ? yield* mapIntegrals(operator, masks) : mapLadders(operator, masks);
}

/** The same operator as a sum of Pauli strings, with one qubit for each mode. */
export const toQubits = (source: Source, options?: MappingOptions): Operator => finish(mappingSteps(source, options));

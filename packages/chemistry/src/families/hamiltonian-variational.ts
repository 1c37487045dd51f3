import { checkKeys, InputError, setBits } from "@mitflow/core";
import type { Ansatz } from "../ansatz/ansatz.ts";
import {
  FermionOperator,
  isFermionOperator,
  type LadderTerm,
  ladderTerms,
  sumLadderTerms,
} from "../fermions/operator.ts";
import type { Occupation } from "../fermions/state.ts";
import { integralsToFermions } from "../integrals/to-fermions.ts";
import { isMolecule, type Molecule } from "../molecule/molecule.ts";
import { checkModes, repeated } from "./checks.ts";
import {
  checkFermionOperator,
  exactParts,
  type FermionicOptions,
  fermionicProduct,
  flippedModes,
} from "./fermionic.ts";

export interface HamiltonianVariationalOptions extends FermionicOptions {
  /** The Trotter steps, each with symbols of its own. 1 by default. */
  readonly layers?: number;
}

/** Terms by how many electrons they move. */
export interface HamiltonianParts {
  /** None. It holds the constant. */
  readonly diagonal: FermionOperator;
  /** One. */
  readonly hopping: FermionOperator;
  /** Two or more. */
  readonly exchange: FermionOperator;
}

/** Smaller integrals are rounding noise, and would each cost gates. */
const NOISE = 1e-12;

export function splitHamiltonian(hamiltonian: FermionOperator): HamiltonianParts {
  if (!isFermionOperator(hamiltonian)) {
    throw new InputError("the Hamiltonian is not a fermion operator; make one with FermionOperator.from");
  }
  const parts: LadderTerm[][] = [[], [], []];
  for (const term of ladderTerms(FermionOperator.normalOrder(hamiltonian))) {
    parts[Math.min(2, Math.ceil(setBits(flippedModes(term)).length / 2))].push(term);
  }
  const [diagonal, hopping, exchange] = parts.map((terms) => sumLadderTerms(terms, NOISE));
  return { diagonal, hopping, exchange };
}

/**
 * Wecker, Hastings and Troyer, Phys. Rev. A 92, 042303 (2015). A step is exp(i·angle·part) for the exchange, hopping
 * and diagonal parts, and then for the first two backwards, with five angles in all.
 */
export function hamiltonianVariationalAnsatz(
  system: Molecule | { readonly hamiltonian: FermionOperator; readonly reference: Occupation },
  options: HamiltonianVariationalOptions = {},
): Ansatz {
  checkKeys(options, ["mapping", "layers"], "the hamiltonian-variational ansatz");
  checkModes(system?.reference);
  const hamiltonian = isMolecule(system) ? integralsToFermions(system.integrals) : system.hamiltonian;
  checkFermionOperator(hamiltonian, system.reference, "the Hamiltonian");
  if (!FermionOperator.isHermitian(hamiltonian)) {
    throw new InputError("the Hamiltonian is not Hermitian; add the adjoint of each term");
  }
  const { diagonal, hopping, exchange } = splitHamiltonian(hamiltonian);
  const { I: _, ...varying } = diagonal.terms;
  const [diag, hop, ex] = [FermionOperator.from(varying), hopping, exchange].map((part) =>
    exactParts(FermionOperator.scale(part, [0, 1])),
  );
  const step = Object.entries({ ex, hop, diag, hopback: hop.toReversed(), exback: ex.toReversed() });
  const factors = repeated(options.layers ?? 1, "layers", (n) =>
    step.flatMap(([name, parts]) => parts.map((generator) => ({ angle: { symbol: name + n }, generator }))),
  );
  return fermionicProduct("hamiltonian-variational", factors, system.reference, options.mapping);
}

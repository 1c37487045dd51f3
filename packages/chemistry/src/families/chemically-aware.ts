import { checkKeys, collectSymbols } from "@mitflow/core";
import type { Ansatz, Exponent } from "../ansatz/ansatz.ts";
import { type FermionOperator, ladderTerms } from "../fermions/operator.ts";
import type { Occupation } from "../fermions/state.ts";
import type { Mapping } from "../mapping/encoding.ts";
import { compactAnsatz } from "../synthesis/compact.ts";
import { type FermionicOptions, fermionicProduct, readExcitations } from "./fermionic.ts";
import type { ExponentInput } from "./trotter.ts";

const movesPairs = ({ generator }: Exponent<FermionOperator>): boolean =>
  ladderTerms(generator).every(([product]) =>
    product.every(({ mode, creates }) =>
      product.some((other) => other.mode === (mode ^ 1) && other.creates === creates),
    ),
  );

const isSingle = ({ generator }: Exponent<FermionOperator>): boolean =>
  ladderTerms(generator).every(([product]) => product.length === 2);

const turnOf = (factor: Exponent<FermionOperator>): number => (movesPairs(factor) ? 0 : isSingle(factor) ? 2 : 1);

/**
 * As in Khan et al., J. Chem. Phys. 158, 114114 (2023), the doubles that move a pair act first. Until they end, an
 * orbital's two spins are equal, so each is a rotation on two qubits. The singles act last, so that the other
 * doubles too meet a state with more definite parities.
 */
export function pairsFirstProduct(
  family: string,
  factors: readonly Exponent<FermionOperator>[],
  reference: Occupation,
  mapping?: Mapping,
): Ansatz {
  const ordered = factors.toSorted((a, b) => turnOf(a) - turnOf(b));
  const ansatz = fermionicProduct(family, ordered, reference, mapping);
  const symbols = [...new Set(factors.flatMap(({ angle }) => [...collectSymbols(angle)]))];
  return { ...ansatz, body: { ...ansatz.body, symbols } };
}

/** `fermionicAnsatz` with the pair doubles first and the singles last, in few CX gates. Symbols keep their order. */
export function chemicallyAwareAnsatz(
  excitations: readonly ExponentInput<FermionOperator>[],
  reference: Occupation,
  options: FermionicOptions = {},
): Ansatz {
  checkKeys(options, ["mapping"], "a chemically aware ansatz");
  const factors = readExcitations(excitations, reference);
  return compactAnsatz(pairsFirstProduct("chemically-aware", factors, reference, options.mapping));
}

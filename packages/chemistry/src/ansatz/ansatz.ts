import type { Circuit, Expression, Operator, SymbolValues } from "@mitflow/core";
import type { FermionOperator } from "../fermions/operator.ts";
import type { State } from "../fermions/state.ts";
import { amplitudeTable, type Configuration, type Cutoff, stateOf } from "./amplitudes.ts";
import { checkAnsatz } from "./checks.ts";
import { type SymbolicConfiguration, symbolicTable } from "./formulas.ts";
import { wholeCircuit } from "./join.ts";
import { withReference } from "./reference.ts";
import { expandToCx, reportOf, resourcesOf } from "./resources.ts";
import { type StateVector, stateVector } from "./state-vector.ts";
import {
  randomValues,
  renameSymbols,
  type Substitution,
  substituteAnsatz,
  symbolsOf,
  valuesFromArray,
} from "./symbols.ts";

/** The factor exp(angle·generator). The generator is anti-Hermitian. */
export interface Exponent<Generator> {
  readonly angle: Expression;
  readonly generator: Generator;
}

/** The configuration `from` keeps cos(angle) of its amplitude, and gives sin(angle) of it to the new one, `to`. */
export interface Split {
  readonly from: string;
  readonly to: string;
  readonly angle: Expression;
}

/** A family of states: a fixed reference, and then gates with symbols. Every family gives this one type. */
export interface Ansatz {
  readonly family: string;
  /** It has no symbols. */
  readonly reference: Circuit;
  /** The gates after the reference. Its symbols are the ansatz's, in order. */
  readonly body: Circuit;
  /** Where `body` was shortened for this one reference: the gates that are right after any other. */
  readonly generalBody?: Circuit;
  /** For a product of exponentials: its factors, in the order that they act. */
  readonly exponents?: readonly Exponent<Operator>[];
  /** For a fermionic one: the same factors before they were mapped to qubits. */
  readonly excitations?: readonly Exponent<FermionOperator>[];
  /** For a multi-configuration one: how its amplitudes arise, in order. */
  readonly splits?: readonly Split[];
}

export const Ansatz = {
  /** In the order declared, unless the lexicographic one is asked for. */
  symbols: symbolsOf,
  /** Names a list of numbers, one for each symbol in order. */
  values: valuesFromArray,
  /** Normally distributed values for all the symbols. */
  randomValues,
  substitute: substituteAnsatz,
  rename: renameSymbols,
  withReference,
  /** The reference and then the body. */
  circuit: (ansatz: Ansatz, substitution?: Substitution): Circuit =>
    wholeCircuit(substituteAnsatz(ansatz, substitution)),
  /** The circuit without its reference. */
  body: (ansatz: Ansatz, substitution?: Substitution): Circuit => substituteAnsatz(ansatz, substitution).body,
  /** The whole circuit in `cx` and one-qubit gates, up to a global phase. */
  expand: (ansatz: Ansatz): Circuit => expandToCx(wholeCircuit(ansatz)),
  resources: resourcesOf,
  report: reportOf,
  vector: (ansatz: Ansatz, values?: SymbolValues): StateVector => stateVector(wholeCircuit(ansatz), values),
  /** Amplitudes by bitstring. */
  state: (ansatz: Ansatz, values?: SymbolValues, options?: Cutoff): State =>
    stateOf(wholeCircuit(ansatz), values, options),
  /** A row for each configuration, in lexicographic order. */
  table: (ansatz: Ansatz, values?: SymbolValues, options?: Cutoff): Configuration[] =>
    amplitudeTable(wholeCircuit(ansatz), values, options),
  /** The same table, with formulas in the symbols. */
  symbolic: (ansatz: Ansatz, options?: Cutoff): SymbolicConfiguration[] => symbolicTable(wholeCircuit(ansatz), options),
  referenceState(ansatz: Ansatz): State {
    checkAnsatz(ansatz);
    return stateOf(ansatz.reference);
  },
};

import {
  type Circuit,
  checkAllBound,
  describeOperation,
  InputError,
  isCircuit,
  isOperator,
  type Operation,
  Operator,
  removeFinalMeasurements,
  type SymbolValues,
} from "@mitflow/core";
import { checkOperatorFits } from "@mitflow/mitigation";
import type { Ansatz } from "../ansatz/ansatz.ts";
import { isAnsatz } from "../ansatz/checks.ts";
import { wholeCircuit } from "../ansatz/join.ts";
import { Adjoint } from "./adjoint.ts";
import { valuesAt } from "./angles.ts";
import { MOST_BITS, type RealForm, realForm } from "./real-form.ts";

export interface EnergyGradient {
  readonly value: number;
  /** The slope in each symbol. */
  readonly gradient: SymbolValues;
}

/** Checks that the two belong together, and gives the whole circuit and the operator in canonical form. */
export function readPair(given: Circuit | Ansatz, operator: Operator): { circuit: Circuit; operator: Operator } {
  const circuit = isAnsatz(given) ? wholeCircuit(given) : given;
  if (!isCircuit(circuit)) throw new InputError('"circuit" is neither a circuit nor an ansatz; give one of them');
  if (!isOperator(operator)) {
    throw new InputError('"operator" is not a qubit operator; make one with Operator.from or toQubits');
  }
  const canonical = Operator.from(operator.terms);
  checkOperatorFits(canonical, circuit);
  return { circuit, operator: canonical };
}

const isDynamic = ({ kind, condition }: Operation): boolean => kind === "measure" || kind === "reset" || !!condition;

/** What the adjoint method works on, or else why it cannot. */
export function adjointForm(circuit: Circuit, operator: Operator): RealForm | string {
  const state = removeFinalMeasurements(circuit);
  const blocker = state.operations.find(isDynamic);
  if (blocker) return `${describeOperation(blocker)} is not a plain gate`;
  return realForm(state, operator) ?? `the state would take more than the limit of 2^${MOST_BITS} numbers`;
}

/** Prepares once, and gives the function from the symbols' values to the noiseless ⟨operator⟩ and its exact gradient. */
export function energyGradient(
  circuit: Circuit | Ansatz,
  operator: Operator,
): (values: SymbolValues) => EnergyGradient {
  const pair = readPair(circuit, operator);
  const form = adjointForm(pair.circuit, pair.operator);
  if (typeof form === "string") {
    throw new InputError(`there is no adjoint gradient, since ${form}; take differences of expectation values instead`);
  }
  const adjoint = new Adjoint(form);
  return (values) => {
    checkAllBound(pair.circuit, values);
    const { value, gradient } = adjoint.evaluate(values);
    return { value, gradient: valuesAt(form.symbols, gradient) };
  };
}

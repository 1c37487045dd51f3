import type { Circuit, Expression, Operator } from "@mitflow/core";
import type { FermionOperator } from "../fermions/operator.ts";

/** The factor exp(angle·generator). The generator is anti-Hermitian. */
export interface Exponent<Generator> {
  readonly angle: Expression;
  readonly generator: Generator;
}

/** A family of states: a fixed reference, and then gates with symbols. Every family gives this one type. */
export interface Ansatz {
  readonly family: string;
  /** It has no symbols. */
  readonly reference: Circuit;
  /** The gates after the reference. Its symbols are the ansatz's, in order. */
  readonly body: Circuit;
  /** For a product of exponentials: its factors, in the order that they act. */
  readonly exponents?: readonly Exponent<Operator>[];
  /** For a fermionic one: the same factors before they were mapped to qubits. */
  readonly excitations?: readonly Exponent<FermionOperator>[];
}

export function isAnsatz(value: unknown): value is Ansatz {
  const { family, reference, body } = (value ?? {}) as Partial<Ansatz>;
  return typeof family === "string" && Array.isArray(reference?.operations) && Array.isArray(body?.operations);
}

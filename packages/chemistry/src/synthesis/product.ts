import { InputError, type Operator } from "@mitflow/core";
import type { Ansatz, Exponent } from "../ansatz/ansatz.ts";
import { isAnsatz } from "../ansatz/checks.ts";

/** The exponents of an ansatz and the basis state that they act on. `action` completes "cannot …". */
export function productParts(
  ansatz: Ansatz,
  action: string,
): { exponents: readonly Exponent<Operator>[]; bits: number[] } {
  if (!isAnsatz(ansatz) || !ansatz.exponents) {
    throw new InputError(`cannot ${action} what is not a product of exponentials; use a Trotter or fermionic ansatz`);
  }
  const bits = Array<number>(ansatz.reference.qubits).fill(0);
  for (const operation of ansatz.reference.operations) {
    if (operation.kind !== "standard" || operation.name !== "x" || operation.condition) {
      throw new InputError(
        `cannot ${action} an ansatz whose reference has gates other than x; start from a basis state`,
      );
    }
    bits[operation.qubits[0]] ^= 1;
  }
  return { exponents: ansatz.exponents, bits };
}

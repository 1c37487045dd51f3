import { type Circuit, describeOperation, InputError, isCircuit, isGate } from "@mitflow/core";
import type { Ansatz } from "./ansatz.ts";

export function isAnsatz(value: unknown): value is Ansatz {
  const { family, reference, body } = (value ?? {}) as Partial<Ansatz>;
  return typeof family === "string" && Array.isArray(reference?.operations) && Array.isArray(body?.operations);
}

export function checkAnsatz(value: Ansatz): void {
  if (isAnsatz(value)) return;
  throw new InputError(
    isCircuit(value)
      ? "this is a circuit, not an ansatz; wrap it with circuitAnsatz"
      : "this is not an ansatz; give one first, such as uccAnsatz's",
  );
}

/** A compiled circuit is refused too: what comes before or after it would not know where its qubits are. */
export function checkOnlyGates({ operations, layout }: Circuit, what: string): void {
  if (layout) {
    throw new InputError(`${what} is compiled, so its qubits are a device's; give the circuit as it was before that`);
  }
  const other = operations.find((step) => step.condition || !(isGate(step) || step.kind === "barrier"));
  if (other) {
    const culprit = `${other.condition ? "a conditional " : ""}${describeOperation(other)}`;
    throw new InputError(`${what} has ${culprit}; use only gates, with no measurements, resets or conditions`);
  }
}

import type { Circuit, Device, Operation } from "mitflow";

// The routing benchmark imports this file, so it is type-checked.

const isGate = ({ kind }: Operation): boolean => !["measure", "reset", "barrier"].includes(kind);

export const pairCount = (circuit: Circuit): number =>
  circuit.operations.filter((step) => isGate(step) && step.qubits.length > 1).length;

/** The gates that a device could not run. */
export function illegalGates(circuit: Circuit, { gates, coupling, directed }: Device): Operation[] {
  const links = new Set(coupling.flatMap(([a, b]) => (directed ? [`${a},${b}`] : [`${a},${b}`, `${b},${a}`])));
  return circuit.operations.filter(
    (step) =>
      isGate(step) &&
      (step.kind !== "standard" ||
        step.adjoint ||
        ![...gates, "u0"].includes(step.name) ||
        (step.qubits.length > 1 && !links.has(String(step.qubits)))),
  );
}

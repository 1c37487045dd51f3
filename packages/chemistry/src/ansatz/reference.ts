import { buildCircuit, type Circuit } from "@mitflow/core";
import { checkOccupation, type Occupation } from "../fermions/state.ts";

/** A number of qubits, all 0; a value for each qubit; or a circuit without symbols. */
export type Reference = number | Occupation | Circuit;

export function referenceCircuit(reference: Reference): Circuit {
  if (typeof reference === "number") return buildCircuit(reference);
  if ("operations" in reference) return reference;
  checkOccupation(reference);
  return buildCircuit(reference.length, (c) => {
    for (const [qubit, value] of reference.entries()) if (value) c.x(qubit);
  });
}

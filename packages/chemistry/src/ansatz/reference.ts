import { buildCircuit, type Circuit, checkKeys, InputError, isCircuit, listNames, plural } from "@mitflow/core";
import type { FermionSpace } from "../fermions/space.ts";
import { checkOccupation, type Occupation, type State } from "../fermions/state.ts";
import { type PreparationOptions, prepareState } from "../states/prepare.ts";
import type { Ansatz } from "./ansatz.ts";
import { checkAnsatz, checkOnlyGates } from "./checks.ts";

/**
 * A number of qubits, all 0; a value for each qubit; a space, all empty; a state, alone or with the method that
 * prepares it; or a circuit without symbols.
 */
export type Reference =
  number | Occupation | FermionSpace | State | (PreparationOptions & { readonly state: State }) | Circuit;

function build(reference: Reference): Circuit {
  if (typeof reference === "number") return buildCircuit(reference);
  if (isCircuit(reference)) return reference;
  if (Array.isArray(reference)) {
    checkOccupation(reference);
    return buildCircuit(reference.length, (c) => {
      for (const [qubit, value] of reference.entries()) if (value) c.x(qubit);
    });
  }
  if (typeof reference === "object" && reference !== null) {
    if ("irreps" in reference) return buildCircuit(2 * (reference as FermionSpace).orbitals);
    if ("state" in reference) {
      checkKeys(reference, ["state", "method"], "a reference");
      const { state, ...options } = reference as PreparationOptions & { state: State };
      return prepareState(state, options);
    }
    if (Object.keys(reference).some((key) => /^\d/.test(key))) return prepareState(reference as State);
  }
  const given =
    reference && typeof reference === "object" ? `{ ${listNames(Object.keys(reference))} }` : JSON.stringify(reference);
  throw new InputError(
    `the reference is ${given}; give a number of qubits, a list of 0s and 1s, a fermion space, a state or a circuit`,
  );
}

export function referenceCircuit(reference: Reference): Circuit {
  const circuit = build(reference);
  if (circuit.qubits === 0) throw new InputError("the reference has no qubits; give it at least one");
  if (circuit.symbols.length) {
    throw new InputError(`the reference has the symbols ${listNames(circuit.symbols)}; give them values first`);
  }
  checkOnlyGates(circuit, "the reference");
  return circuit;
}

/** The same operation after another reference. */
export function withReference(ansatz: Ansatz, initialiser: Reference): Ansatz {
  checkAnsatz(ansatz);
  const reference = referenceCircuit(initialiser);
  const { splits: _, generalBody = ansatz.body, ...rest } = ansatz;
  if (reference.qubits !== ansatz.body.qubits) {
    throw new InputError(
      `the reference has ${plural(reference.qubits, "qubit")}; give it the ansatz's ${ansatz.body.qubits}`,
    );
  }
  return { ...rest, reference, body: generalBody };
}

import { isDeepStrictEqual } from "node:util";
import { type Circuit, type GateDefinition, InputError } from "@mitflow/core";
import type { Ansatz } from "./ansatz.ts";
import { checkAnsatz } from "./checks.ts";

/** One circuit after another, on the same qubits. */
export function joinCircuits(circuits: readonly Circuit[]): Circuit {
  const [first] = circuits;
  const definitions = new Map<string, GateDefinition>();
  for (const { qubits, definitions: own } of circuits) {
    if (qubits !== first.qubits) {
      throw new InputError(`one circuit has ${first.qubits} qubits and another ${qubits}; give them the same number`);
    }
    for (const definition of own) {
      if (!isDeepStrictEqual(definitions.get(definition.name) ?? definition, definition)) {
        throw new InputError(`two circuits define the gate "${definition.name}" differently; rename it in one`);
      }
      definitions.set(definition.name, definition);
    }
  }
  return {
    ...first,
    symbols: [...new Set(circuits.flatMap(({ symbols }) => symbols))],
    definitions: [...definitions.values()],
    operations: circuits.flatMap(({ operations }) => operations),
  };
}

/** The reference and then the body. */
export function wholeCircuit(ansatz: Ansatz): Circuit {
  checkAnsatz(ansatz);
  return joinCircuits([ansatz.reference, ansatz.body]);
}

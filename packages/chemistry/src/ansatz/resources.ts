import { type Circuit, circuitStats, expandGates, type Operation, synthesise } from "@mitflow/core";
import type { Ansatz } from "./ansatz.ts";
import { wholeCircuit } from "./join.ts";

/** Counts for the whole circuit in CX and one-qubit gates, with nothing merged or cancelled. */
export interface AnsatzResources {
  readonly qubits: number;
  readonly gates: number;
  readonly oneQubitGates: number;
  readonly cx: number;
  readonly depth: number;
  /** The depth if one-qubit gates took no time. */
  readonly cxDepth: number;
}

export interface AnsatzReport extends AnsatzResources {
  readonly family: string;
  readonly parameters: number;
  readonly symbols: readonly string[];
  /** The number of factors, for a product of exponentials. */
  readonly exponents?: number;
}

/** The same circuit, up to a global phase, in `cx` and one-qubit gates. */
export function expandToCx(circuit: Circuit): Circuit {
  const steps = expandGates(circuit, ({ kind, qubits }) => kind !== "standard" || qubits.length > 1);
  const operations = steps.flatMap((step): Operation | Operation[] =>
    step.kind === "unitary" && step.qubits.length > 1
      ? synthesise(step.matrix).map((gate) => ({ ...gate, qubits: gate.qubits.map((i) => step.qubits[i]) }))
      : step,
  );
  return { ...circuit, definitions: [], operations };
}

export function resourcesOf(ansatz: Ansatz): AnsatzResources {
  const circuit = expandToCx(wholeCircuit(ansatz));
  const { qubits, gates, twoQubitGates: cx, depth } = circuitStats(circuit);
  const entangling = circuit.operations.filter((step) => step.qubits.length === 2);
  const cxDepth = circuitStats({ ...circuit, operations: entangling }).depth;
  return { qubits, gates, oneQubitGates: gates - cx, cx, depth, cxDepth };
}

export function reportOf(ansatz: Ansatz): AnsatzReport {
  const resources = resourcesOf(ansatz);
  const { family, body, exponents } = ansatz;
  return {
    family,
    parameters: body.symbols.length,
    symbols: body.symbols,
    ...(exponents && { exponents: exponents.length }),
    ...resources,
  };
}

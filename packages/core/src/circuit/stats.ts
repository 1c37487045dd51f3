import { type Circuit, isGate } from "./circuit.ts";

export interface CircuitStats {
  readonly qubits: number;
  /** Gates as written: a user-defined gate counts once. Measurements, resets and barriers are not gates. */
  readonly gates: number;
  readonly twoQubitGates: number;
  /** The longest chain of gates that follow one another on a qubit. */
  readonly depth: number;
  readonly symbols: readonly string[];
}

export function circuitStats(circuit: Circuit): CircuitStats {
  const gates = circuit.operations.filter(isGate);
  const layers = new Uint32Array(circuit.qubits);
  let depth = 0;
  for (const { qubits } of gates) {
    const layer = 1 + qubits.reduce((most, qubit) => Math.max(most, layers[qubit]), 0);
    for (const qubit of qubits) layers[qubit] = layer;
    depth = Math.max(depth, layer);
  }
  const twoQubitGates = gates.filter(({ qubits }) => qubits.length === 2).length;
  return { qubits: circuit.qubits, gates: gates.length, twoQubitGates, depth, symbols: circuit.symbols };
}

import { buildCircuit } from "../circuit/builder.ts";
import { type Circuit, type Gate, standardGate } from "../circuit/circuit.ts";
import type { GateName } from "../circuit/gate-table.ts";
import { InputError } from "../errors/errors.ts";
import { checkKeys } from "../errors/options.ts";
import { checkPauli, checkQubitList, Pauli, pauliWidth } from "../pauli/pauli.ts";

export interface PauliCircuitOptions {
  /** The circuit's width. As few as will do, by default. */
  readonly qubits?: number;
  /** The Pauli acts only where this qubit is 1. */
  readonly control?: number;
}

function phaseGate(phase: number, control: number | undefined): Gate {
  if (control !== undefined) return standardGate((["s", "z", "sdg"] as const)[phase - 1], [control]);
  // A circuit has no global phase of its own, but exp(-i·θ·I/2) is one. No device runs it, so it gets no noise.
  const params = [-phase * Math.PI];
  return { kind: "pauli-exponential", name: "pauliexp", pauli: "I", qubits: [0], params, noiseless: true };
}

/** A circuit whose matrix is the Pauli, or the controlled Pauli, phase included. */
export function pauliCircuit(pauli: Pauli, options: PauliCircuitOptions = {}): Circuit {
  checkKeys(options, ["qubits", "control"], "pauliCircuit");
  checkPauli(pauli);
  const { control } = options;
  const controls = control === undefined ? [] : [control];
  checkQubitList(controls);
  if (controls.some((qubit) => Pauli.letterAt(pauli, qubit) !== "I")) {
    throw new InputError(`the Pauli acts on qubit ${control}, which is also the control; choose another control`);
  }
  const needed = Math.max(pauliWidth(pauli), (control ?? 0) + 1);
  const empty = buildCircuit(options.qubits ?? needed);
  if (empty.qubits < needed) {
    throw new InputError(`the circuit would act on qubit ${needed - 1}; raise "qubits" to at least ${needed}`);
  }
  const gates = Pauli.factors(pauli).map(([qubit, letter]) =>
    standardGate(((controls.length ? "c" : "") + letter.toLowerCase()) as GateName, [...controls, qubit]),
  );
  return { ...empty, operations: pauli.phase ? [...gates, phaseGate(pauli.phase, control)] : gates };
}

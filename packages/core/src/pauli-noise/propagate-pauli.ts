import { type Circuit, isCircuit, type Operation } from "../circuit/circuit.ts";
import { InputError } from "../errors/errors.ts";
import { checkKeys } from "../errors/options.ts";
import { checkPauli, type Pauli, pauliWidth } from "../pauli/pauli.ts";
import { compileClifford } from "./clifford-program.ts";
import { checkDirection, type Direction, PauliFrames } from "./pauli-frames.ts";

export interface PropagatePauliOptions {
  /** `forward` by default. */
  readonly direction?: Direction;
}

function asCircuit(through: Circuit | Operation): Pick<Circuit, "qubits" | "operations" | "definitions"> {
  if (isCircuit(through)) return through;
  if (!through?.kind || !Array.isArray(through.qubits)) {
    throw new InputError("there is nothing to propagate the Pauli through; give a circuit, or one of its operations");
  }
  const qubits = through.qubits.reduce((width, qubit) => Math.max(width, qubit + 1), 0);
  return { qubits, operations: [through], definitions: [] };
}

/** C·P·C†, or C†·P·C going backward, with its sign. Letters on qubits that C lacks stay as they are. */
export function propagatePauli(pauli: Pauli, through: Circuit | Operation, options: PropagatePauliOptions = {}): Pauli {
  checkKeys(options, ["direction"], "propagatePauli");
  const { direction = "forward" } = options;
  checkDirection(direction);
  checkPauli(pauli);
  const { qubits, operations, definitions } = asCircuit(through);
  const { steps } = compileClifford(operations, definitions);
  const frames = new PauliFrames(Math.max(qubits, pauliWidth(pauli)), 1, direction);
  frames.add(pauli);
  if (direction === "forward") frames.advance(steps, 0, steps.length);
  else frames.advance(steps, steps.length, 0);
  return frames.read(0);
}

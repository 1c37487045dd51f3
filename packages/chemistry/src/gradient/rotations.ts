import {
  type Circuit,
  type Expression,
  expandGates,
  GATES,
  type Gate,
  invertGate,
  isGate,
  type Operation,
  type PauliFactor,
  type PauliLetter,
  synthesise,
} from "@mitflow/core";
import { HeisenbergFrame, type Word } from "./frame.ts";

/** exp(-i·angle·axis/2) */
export interface Rotation {
  readonly axis: Word;
  readonly angle: Expression;
}

const QUARTER_TOLERANCE = 1e-13;

const axisOf = (gate: Gate): string | undefined =>
  gate.kind === "pauli-exponential" ? gate.pauli : gate.kind === "standard" ? GATES[gate.name].axis : undefined;

/**
 * Moves every Clifford gate to the end, so that the circuit is the `rotations` on |0…0⟩ and then the `frame`, up to a
 * global phase. The circuit must hold only gates and barriers.
 */
export function toRotations(circuit: Circuit): { rotations: Rotation[]; frame: HeisenbergFrame } {
  const frame = new HeisenbergFrame(circuit.qubits);
  const rotations: Rotation[] = [];
  const rotate = (letters: string, qubits: readonly number[], angle: Expression): void => {
    const factors = qubits.map((qubit, i): PauliFactor => [qubit, letters[i] as PauliLetter]);
    const quarters = typeof angle === "number" ? angle / (Math.PI / 2) : 0.5;
    if (Math.abs(quarters - Math.round(quarters)) < QUARTER_TOLERANCE && Math.abs(quarters) < 100) {
      frame.turn(factors, Math.round(quarters) & 3);
    } else rotations.push({ axis: frame.imageOf(factors), angle });
  };
  const apply = (operation: Operation): void => {
    if (!isGate(operation)) return;
    const gate = "adjoint" in operation && operation.adjoint ? invertGate({ ...operation, adjoint: false }) : operation;
    const { qubits, params } = gate;
    const axis = axisOf(gate);
    if (axis) rotate(axis, qubits, params[0]);
    else if (gate.kind === "unitary") {
      for (const piece of synthesise(gate.matrix)) apply({ ...piece, qubits: piece.qubits.map((i) => qubits[i]) });
    } else if (gate.name === "cx") frame.cx(qubits[0], qubits[1]);
    else {
      // u(θ, φ, λ) is rz(φ)·ry(θ)·rz(λ).
      rotate("Z", qubits, params[2]);
      rotate("Y", qubits, params[0]);
      rotate("Z", qubits, params[1]);
    }
  };
  expandGates(circuit, (gate) => !axisOf(gate)).forEach(apply);
  return { rotations, frame };
}

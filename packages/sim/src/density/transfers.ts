import {
  decomposeGate,
  evaluate,
  GATES,
  gateMatrix,
  type Matrix,
  type PrimitiveGate,
  type SymbolValues,
  transferMatrix,
} from "@mitflow/core";
import { type MeasureStep, misreadChance, type Step } from "../program/program.ts";

/** A linear map on the Pauli coefficients of some qubits: 4^k × 4^k, by rows. */
export interface Transfer {
  readonly qubits: readonly number[];
  readonly matrix: ArrayLike<number>;
}

/** Gates without angles share one matrix object, and so one transfer matrix. */
const known = new WeakMap<Matrix, Float64Array>();

/** A rotation of the Bloch sphere. */
function turnAbout(axis: string, angle: number): number[] {
  const a = "IXYZ".indexOf(axis);
  const [b, c] = [(a % 3) + 1, ((a + 1) % 3) + 1];
  const matrix = [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  matrix[5 * a] = 1;
  matrix[5 * b] = matrix[5 * c] = Math.cos(angle);
  matrix[4 * c + b] = Math.sin(angle);
  matrix[4 * b + c] = -matrix[4 * c + b];
  return matrix;
}

function addGate(transfers: Transfer[], gate: PrimitiveGate, qubits: readonly number[], values: SymbolValues): void {
  const pieces = qubits.length > 2 ? decomposeGate({ ...gate, qubits }, []) : undefined;
  if (!pieces) transfers.push({ qubits, matrix: gateTransfer(gate, values) });
  else for (const piece of pieces) addGate(transfers, piece as PrimitiveGate, piece.qubits, values);
}

function gateTransfer(gate: PrimitiveGate, values: SymbolValues): Transfer["matrix"] {
  const axis = gate.kind === "standard" && !gate.adjoint ? GATES[gate.name].axis : undefined;
  if (axis?.length === 1) return turnAbout(axis, evaluate(gate.params[0], values));
  const unitary = gateMatrix(gate, values);
  let matrix = known.get(unitary);
  if (!matrix) {
    matrix = transferMatrix([unitary]);
    if (gate.params.length === 0) known.set(unitary, matrix);
  }
  return matrix;
}

/** Keeps the |0⟩⟨0| and |1⟩⟨1| parts of a qubit, with these weights. */
function keepPopulations(zero: number, one: number): Float64Array {
  const [sum, difference] = [(zero + one) / 2, (zero - one) / 2];
  return Float64Array.of(sum, 0, 0, difference, 0, 0, 0, 0, 0, 0, 0, 0, difference, 0, 0, sum);
}

const DEPHASE = keepPopulations(1, 1);
const RESET = Float64Array.of(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0);

/** What steps do when nothing is recorded. */
export function stepTransfers(steps: readonly Step[], values: SymbolValues): Transfer[] {
  const transfers: Transfer[] = [];
  for (const step of steps) {
    const { qubits } = step;
    if (step.kind === "gate") addGate(transfers, step.gate, qubits, values);
    else if (step.kind === "noise") transfers.push({ qubits, matrix: step.channel.transfer });
    else transfers.push({ qubits, matrix: step.kind === "reset" ? RESET : DEPHASE });
  }
  return transfers;
}

/** The part of the state in which a measurement is read as `value`. Its trace is the chance of that. */
export function readingTransfer({ qubits, readout, blind }: MeasureStep, value: number): Transfer {
  const chance = (outcome: number): number =>
    outcome === value ? 1 - misreadChance(readout, outcome) : misreadChance(readout, outcome);
  if (blind) return { qubits, matrix: DEPHASE.map((_, i) => (i % 5 ? 0 : chance(0))) };
  return { qubits, matrix: keepPopulations(chance(0), chance(1)) };
}

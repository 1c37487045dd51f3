import {
  decomposeGate,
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
  readonly matrix: Float64Array;
}

/** Gates without angles share one matrix object, and so one transfer matrix. */
const known = new WeakMap<Matrix, Float64Array>();

function gateTransfers(gate: PrimitiveGate, values: SymbolValues): Transfer[] {
  const pieces = gate.qubits.length > 2 ? decomposeGate(gate, []) : undefined;
  if (pieces) return pieces.flatMap((piece) => gateTransfers(piece as PrimitiveGate, values));
  const unitary = gateMatrix(gate, values);
  const matrix = known.get(unitary) ?? transferMatrix([unitary]);
  if (gate.params.length === 0) known.set(unitary, matrix);
  return [{ qubits: gate.qubits, matrix }];
}

/** Keeps the |0⟩⟨0| and |1⟩⟨1| parts of a qubit, with these weights. */
function keepPopulations(zero: number, one: number): Float64Array {
  const [sum, difference] = [(zero + one) / 2, (zero - one) / 2];
  return Float64Array.of(sum, 0, 0, difference, 0, 0, 0, 0, 0, 0, 0, 0, difference, 0, 0, sum);
}

const DEPHASE = keepPopulations(1, 1);
const RESET = Float64Array.of(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0);

/** What a step does when nothing is recorded. */
export function stepTransfers(step: Step, values: SymbolValues): Transfer[] {
  const { qubits } = step;
  if (step.kind === "gate") return gateTransfers({ ...step.gate, qubits }, values);
  if (step.kind === "noise") return [{ qubits, matrix: step.channel.transfer }];
  return [{ qubits, matrix: step.kind === "reset" ? RESET : DEPHASE }];
}

/** The part of the state in which a measurement is read as `value`. Its trace is the chance of that. */
export function readingTransfer({ qubits, readout }: MeasureStep, value: number): Transfer {
  const chance = (outcome: number): number =>
    outcome === value ? 1 - misreadChance(readout, outcome) : misreadChance(readout, outcome);
  return { qubits, matrix: keepPopulations(chance(0), chance(1)) };
}

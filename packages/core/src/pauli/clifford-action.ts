import type { Matrix } from "../algebra/matrix.ts";
import { gateMatrix, type PrimitiveGate } from "../circuit/gate.ts";
import { Pauli, type PauliLetter } from "./pauli.ts";
import { pauliIndex, pauliLetters, transferMatrix } from "./transfer-matrix.ts";

/** G·P·G† is the Pauli string with index `images[P]`, negated if `negated[P]`. */
export interface CliffordAction {
  readonly images: Uint16Array;
  readonly negated: Uint8Array;
}

/** Any other entry of a column counts, so an angle must be a multiple of π/2 to about this accuracy. */
const TOLERANCE = 1e-12;

/** Undefined if the unitary is not a Clifford gate. */
export function matrixCliffordAction(unitary: Matrix): CliffordAction | undefined {
  const transfer = transferMatrix([unitary]);
  const count = unitary.size ** 2;
  const images = new Uint16Array(count);
  const negated = new Uint8Array(count);
  for (let i = 0; i < transfer.length; i++) {
    if (Math.abs(transfer[i]) < TOLERANCE) continue;
    if (Math.abs(transfer[i]) < 1 - TOLERANCE) return undefined;
    images[i % count] = Math.floor(i / count);
    negated[i % count] = transfer[i] < 0 ? 1 : 0;
  }
  return { images, negated };
}

const fixedActions = new Map<string, CliffordAction | undefined>();

export function cliffordAction(gate: PrimitiveGate): CliffordAction | undefined {
  if (gate.kind !== "standard" || gate.params.length > 0) return matrixCliffordAction(gateMatrix(gate));
  const key = gate.adjoint ? `${gate.name}†` : gate.name;
  if (!fixedActions.has(key)) fixedActions.set(key, matrixCliffordAction(gateMatrix(gate)));
  return fixedActions.get(key);
}

/** G·P·G†, for the gate G that has this action on `qubits`. */
export function applyCliffordAction(pauli: Pauli, action: CliffordAction, qubits: readonly number[]): Pauli {
  const index = pauliIndex(qubits.map((qubit) => Pauli.letterAt(pauli, qubit)).join(""));
  if (index === 0) return pauli;
  const letters = pauliLetters(action.images[index], qubits.length);
  const image = Pauli.fromFactors(qubits.map((qubit, i) => [qubit, letters[i] as PauliLetter]));
  const rest = ~qubits.reduce((mask, qubit) => mask | (1n << BigInt(qubit)), 0n);
  return {
    x: (pauli.x & rest) | image.x,
    z: (pauli.z & rest) | image.z,
    phase: (pauli.phase + 2 * action.negated[index]) & 3,
  };
}

import {
  evaluate,
  GATES,
  gateMatrix,
  type Matrix,
  type PrimitiveGate,
  type StandardGate,
  type SymbolValues,
} from "@mitflow/core";

/*
 * What the state-vector kernels can do. Qubit q is bit q of an amplitude's index. The state is only ever used up to a
 * global factor, so operations drop theirs.
 */

/** Any matrix, unitary or not. */
export interface MatrixOperation {
  readonly kind: "matrix";
  readonly qubits: readonly number[];
  readonly matrix: Matrix;
}

/** Multiplies by re + i·im the amplitudes whose index has odd parity under `mask`. */
export interface PhaseOperation {
  readonly kind: "phase";
  readonly mask: number;
  readonly re: number;
  readonly im: number;
}

/** Where the bits in `fixed` read `first` or `second`, exchanges the two: x, cx, ccx, swap, cswap, … */
export interface ExchangeOperation {
  readonly kind: "exchange";
  readonly fixed: number;
  readonly first: number;
  readonly second: number;
}

/** exp(-i·angle·P/2), for a Pauli string with some X or Y in it. */
export interface RotationOperation {
  readonly kind: "rotation";
  readonly x: number;
  readonly z: number;
  readonly angle: number;
}

export type StateOperation = MatrixOperation | PhaseOperation | ExchangeOperation | RotationOperation;

export const maskOf = (qubits: readonly number[]): number => qubits.reduce((mask, qubit) => mask | (1 << qubit), 0);

export function qubitsOf(mask: number): number[] {
  const qubits: number[] = [];
  for (let left = mask; left; left &= left - 1) qubits.push(31 - Math.clz32(left & -left));
  return qubits;
}

export function touchedMask(operation: StateOperation): number {
  switch (operation.kind) {
    case "matrix":
      return maskOf(operation.qubits);
    case "phase":
      return operation.mask;
    case "exchange":
      return operation.fixed;
    case "rotation":
      return operation.x | operation.z;
  }
}

function rotationOperation(x: number, z: number, angle: number): PhaseOperation | RotationOperation {
  return x ? { kind: "rotation", x, z, angle } : { kind: "phase", mask: z, re: Math.cos(angle), im: Math.sin(angle) };
}

export function pauliMasks(letters: string, qubits: readonly number[]): PauliMasks {
  const having = (wanted: string): number => maskOf(qubits.filter((_, i) => wanted.includes(letters[i])));
  return { x: having("XY"), z: having("YZ") };
}

const CONTROLLED_X: ReadonlySet<string> = new Set(["ccx", "c3x", "c4x"]);

/** Layered and folded circuits repeat their angles, and a matrix takes longer to make than to find. */
const recent: ({ readonly gate: StandardGate; readonly matrix: Matrix } | undefined)[] = Array(256).fill(undefined);

function matrixOf(gate: PrimitiveGate, values: SymbolValues): Matrix {
  if (gate.kind !== "standard" || gate.params.length === 0 || gate.adjoint) return gateMatrix(gate, values);
  let hash = gate.name.charCodeAt(1) || 0;
  for (const angle of gate.params) {
    if (typeof angle !== "number") return gateMatrix(gate, values);
    hash = (31 * hash + ((angle * 65537) | 0)) | 0;
  }
  const slot = (hash ^ (hash >>> 8)) & 255;
  const known = recent[slot];
  if (known?.gate.name === gate.name && known.gate.params.every((angle, i) => angle === gate.params[i]))
    return known.matrix;
  const matrix = gateMatrix(gate);
  recent[slot] = { gate, matrix };
  return matrix;
}

/** Gates on one or two qubits stay matrices, for fusion to work on. */
export function gateOperation(gate: PrimitiveGate, qubits: readonly number[], values: SymbolValues): StateOperation {
  if (gate.kind === "pauli-exponential" && qubits.length > 2) {
    const { x, z } = pauliMasks(gate.pauli, qubits);
    return rotationOperation(x, z, evaluate(gate.params[0], values));
  }
  if (gate.kind === "standard" && GATES[gate.name].qubits > 2) {
    const fixed = maskOf(qubits);
    const [last, before] = [1 << (qubits.at(-1) as number), 1 << (qubits.at(-2) as number)];
    if (CONTROLLED_X.has(gate.name)) return { kind: "exchange", fixed, first: fixed ^ last, second: fixed };
    if (gate.name === "cswap") return { kind: "exchange", fixed, first: fixed ^ last, second: fixed ^ before };
  }
  return { kind: "matrix", qubits, matrix: matrixOf(gate, values) };
}

/** A Pauli string without its phase. Bit q of each mask is qubit q: X is (1, 0), Y is (1, 1) and Z is (0, 1). */
export interface PauliMasks {
  readonly x: number;
  readonly z: number;
}

export function pauliOperations({ x, z }: PauliMasks): StateOperation[] {
  if (z === 0 && (x & (x - 1)) === 0) return x ? [{ kind: "exchange", fixed: x, first: 0, second: x }] : [];
  return [x ? { kind: "rotation", x, z, angle: Math.PI } : { kind: "phase", mask: z, re: -1, im: 0 }];
}

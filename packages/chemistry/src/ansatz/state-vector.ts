import {
  bindCircuit,
  type Circuit,
  checkAllBound,
  evaluate,
  expandGates,
  formatCount,
  gateMatrix,
  InputError,
  isGate,
  type Matrix,
  type PauliExponential,
  type PrimitiveGate,
  paritySign,
  type SymbolValues,
} from "@mitflow/core";
import { checkOnlyGates } from "./checks.ts";

/** The amplitudes of all bitstrings in lexicographic order, so qubit 0 is the most significant bit of an index. */
export interface StateVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export const MOST_QUBITS = 24;
/** Gates times amplitudes. */
const MOST_WORK = 2 ** 34;

/** The circuit's gates, with the user's own replaced by their definitions. */
export function primitiveGates(circuit: Circuit): PrimitiveGate[] {
  checkOnlyGates(circuit, "the circuit");
  return expandGates(circuit, ({ kind }) => kind === "defined").filter(isGate) as PrimitiveGate[];
}

/** The state that a circuit makes from |0…0⟩, global phase included, one gate at a time. */
export function stateVector(circuit: Circuit, values: SymbolValues = {}): StateVector {
  checkAllBound(circuit, values);
  const { qubits } = circuit;
  const gates = primitiveGates(bindCircuit(circuit, values));
  if (qubits > MOST_QUBITS || gates.length * 2 ** qubits > MOST_WORK) {
    throw new InputError(
      `the state vector of ${formatCount(gates.length)} gates on ${qubits} qubits is past the limit of ${MOST_QUBITS} qubits and 2^${Math.log2(MOST_WORK)} gates times amplitudes; run the circuit on the simulator`,
    );
  }
  const state = { re: new Float64Array(2 ** qubits), im: new Float64Array(2 ** qubits) };
  state.re[0] = 1;
  for (const gate of gates) {
    const masks = gate.qubits.map((qubit) => 1 << (qubits - 1 - qubit));
    if (gate.kind === "pauli-exponential") rotateInPlace(state, gate, masks);
    else if (gate.kind === "standard" && gate.name === "cx") flipInPlace(state, masks);
    else if (masks.length === 1) turnInPlace(state, gateMatrix(gate), masks[0]);
    else multiplyInPlace(state, gateMatrix(gate), masks);
  }
  return state;
}

// In these loops, `((i | used) + 1) & ~used` is the next index that is 0 on the bits of `used`.

function flipInPlace({ re, im }: StateVector, [control, target]: readonly number[]): void {
  const used = control | target;
  for (let i = 0; i < re.length; i = ((i | used) + 1) & ~used) {
    const x = re[i | control];
    const y = im[i | control];
    re[i | control] = re[i | used];
    im[i | control] = im[i | used];
    re[i | used] = x;
    im[i | used] = y;
  }
}

function turnInPlace({ re, im }: StateVector, matrix: Matrix, bit: number): void {
  const [a, b, c, d] = matrix.re;
  const [ai, bi, ci, di] = matrix.im;
  for (let i = 0; i < re.length; i = ((i | bit) + 1) & ~bit) {
    const x = re[i];
    const xi = im[i];
    const y = re[i | bit];
    const yi = im[i | bit];
    re[i] = a * x - ai * xi + b * y - bi * yi;
    im[i] = a * xi + ai * x + b * yi + bi * y;
    re[i | bit] = c * x - ci * xi + d * y - di * yi;
    im[i | bit] = c * xi + ci * x + d * yi + di * y;
  }
}

function multiplyInPlace({ re, im }: StateVector, matrix: Matrix, masks: readonly number[]): void {
  const { size } = matrix;
  const offsets = masks.reduce((list, mask) => list.flatMap((offset) => [offset, offset | mask]), [0]);
  const used = offsets[size - 1];
  const [x, y] = [new Float64Array(size), new Float64Array(size)];
  for (let i = 0; i < re.length; i = ((i | used) + 1) & ~used) {
    for (let k = 0; k < size; k++) {
      x[k] = re[i | offsets[k]];
      y[k] = im[i | offsets[k]];
    }
    for (let row = 0; row < size; row++) {
      let real = 0;
      let imaginary = 0;
      for (let k = 0, at = row * size; k < size; k++, at++) {
        real += matrix.re[at] * x[k] - matrix.im[at] * y[k];
        imaginary += matrix.re[at] * y[k] + matrix.im[at] * x[k];
      }
      re[i | offsets[row]] = real;
      im[i | offsets[row]] = imaginary;
    }
  }
}

/** cos(θ/2) - i·sin(θ/2)·P, where P|k⟩ = i^(number of Ys)·(-1)^|k ∧ signs|·|k ⊕ flips⟩. */
function rotateInPlace({ re, im }: StateVector, { pauli, params }: PauliExponential, masks: readonly number[]): void {
  const maskOf = (letters: string): number =>
    masks.reduce((all, m, i) => (letters.includes(pauli[i]) ? all | m : all), 0);
  const [flips, signs] = [maskOf("XY"), maskOf("YZ")];
  const half = evaluate(params[0]) / 2;
  const ys = (pauli.split("Y").length - 1) % 4;
  const [cos, p, q] = [Math.cos(half), [0, 1, 0, -1][ys] * Math.sin(half), [-1, 0, 1, 0][ys] * Math.sin(half)];
  const used = flips & -flips;
  for (let i = 0; i < re.length; i = ((i | used) + 1) & ~used) {
    const j = i ^ flips;
    const x = re[i];
    const xi = im[i];
    const y = re[j];
    const yi = im[j];
    if (x === 0 && xi === 0 && y === 0 && yi === 0) continue;
    const toJ = paritySign(i & signs);
    const toI = ys % 2 ? -toJ : toJ;
    re[i] = cos * x + toI * (p * y - q * yi);
    im[i] = cos * xi + toI * (p * yi + q * y);
    re[j] = cos * y + toJ * (p * x - q * xi);
    im[j] = cos * yi + toJ * (p * xi + q * x);
  }
}

import { paritySign } from "../algebra/count-bits.ts";
import type { Matrix } from "../algebra/matrix.ts";
import { gateMatrix, type PrimitiveGate } from "../circuit/gate.ts";
import { Pauli, type PauliFactor, type PauliLetter } from "./pauli.ts";
import { pauliIndex, pauliLetters } from "./transfer-matrix.ts";

/** G·P·G† is the Pauli string with index `images[P]`, negated if `negated[P]`. */
export interface CliffordAction {
  readonly images: Uint16Array;
  readonly negated: Uint8Array;
}

/** An angle must be a multiple of π/2 to about this accuracy. */
const TOLERANCE = 1e-12;

/** U·g·U† for g = X^flip·Z^sign, whose masks are bits of the matrix's index. Undefined if that is no Pauli string. */
function conjugate({ size, re, im }: Matrix, flip: number, sign: number, tolerance: number): Pauli | undefined {
  const entry = (row: number, column: number): [re: number, im: number] => {
    let [real, imaginary] = [0, 0];
    for (let m = 0; m < size; m++) {
      const [a, b, factor] = [row * size + (m ^ flip), column * size + m, paritySign(m & sign)];
      real += factor * (re[a] * re[b] + im[a] * im[b]);
      imaginary += factor * (im[a] * re[b] - re[a] * im[b]);
    }
    return [real, imaginary];
  };

  // A few entries single out the one candidate, P = i^turns·X^x·Z^z. Then U·g = P·U is checked in full.
  let x = 0;
  while (x < size && Math.hypot(...entry(x, 0)) < 0.75) x++;
  if (x === size) return undefined;
  const [real, imaginary] = entry(x, 0);
  const turns = Math.round(Math.atan2(imaginary, real) / (Math.PI / 2)) & 3;
  const [cos, sin] = [[1, 0, -1, 0][turns], [0, 1, 0, -1][turns]];
  let z = 0;
  for (let bit = 1; bit < size; bit *= 2) {
    const [a, b] = entry(x ^ bit, bit);
    if (a * cos + b * sin < 0) z |= bit;
  }
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const [a, b] = [row * size + (column ^ flip), (row ^ x) * size + column];
      const factor = paritySign((column & sign) ^ ((row ^ x) & z));
      const gap =
        Math.abs(factor * re[a] - cos * re[b] + sin * im[b]) + Math.abs(factor * im[a] - cos * im[b] - sin * re[b]);
      if (!(gap <= tolerance)) return undefined;
    }
  }
  const factors: PauliFactor[] = [];
  for (let bit = size / 2; bit >= 1; bit /= 2) {
    factors.push([factors.length, "IXZY"[(x & bit ? 1 : 0) + (z & bit ? 2 : 0)] as PauliLetter]);
  }
  return Pauli.fromFactors(factors, (turns - factors.filter(([, letter]) => letter === "Y").length) & 3);
}

/** U·g·U† for g = X0, Z0, X1, Z1, … on the unitary's own qubits. Undefined if it is not a Clifford gate. */
export function generatorImages(unitary: Matrix, tolerance = TOLERANCE): Pauli[] | undefined {
  const images: Pauli[] = [];
  for (let bit = unitary.size / 2; bit >= 1; bit /= 2) {
    const ofX = conjugate(unitary, bit, 0, tolerance);
    const ofZ = ofX && conjugate(unitary, 0, bit, tolerance);
    if (!ofX || !ofZ) return undefined;
    images.push(ofX, ofZ);
  }
  return images;
}

/** Undefined if the unitary is not a Clifford gate. */
export function matrixCliffordAction(unitary: Matrix): CliffordAction | undefined {
  const generators = generatorImages(unitary);
  if (!generators) return undefined;
  const width = generators.length / 2;
  let all = [Pauli.identity];
  for (let qubit = 0; qubit < width; qubit++) {
    const [x, z] = [generators[2 * qubit], generators[2 * qubit + 1]];
    const y = Pauli.multiply({ ...x, phase: x.phase + 1 }, z);
    all = all.flatMap((image) => [image, ...[x, y, z].map((factor) => Pauli.multiply(image, factor))]);
  }
  return {
    images: Uint16Array.from(all, (image) => pauliIndex(Pauli.formatDense({ ...image, phase: 0 }, width))),
    negated: Uint8Array.from(all, ({ phase }) => phase / 2),
  };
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

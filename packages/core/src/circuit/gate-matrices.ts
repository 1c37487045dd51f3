import {
  blockDiagonal,
  combineMatrices,
  diagonalMatrix,
  identityMatrix,
  kronecker,
  type Matrix,
  matrixFromRows,
  polar,
  zeroMatrix,
} from "../algebra/matrix.ts";

export const I = identityMatrix(2);
export const X = matrixFromRows([
  [0, 1],
  [1, 0],
]);
export const Y = matrixFromRows([
  [0, [0, -1]],
  [[0, 1], 0],
]);
export const Z = diagonalMatrix([1, -1]);
export const H = combineMatrices([
  [Math.SQRT1_2, X],
  [Math.SQRT1_2, Z],
]);
export const SX = combineMatrices([
  [[0.5, 0.5], I],
  [[0.5, -0.5], X],
]);

const LETTERS: Readonly<Record<string, Matrix>> = { I, X, Y, Z };

/** The matrix of a dense Pauli string such as `XZ`. */
export function pauliMatrix(letters: string): Matrix {
  return [...letters].map((letter) => LETTERS[letter]).reduce((a, b) => kronecker(a, b));
}

/** exp(-i·angle·P/2) for a Pauli matrix P. */
export function rotation(pauli: Matrix, angle: number): Matrix {
  const [cos, sin] = [Math.cos(angle / 2), Math.sin(angle / 2)];
  const result = zeroMatrix(pauli.size);
  for (let i = 0; i < result.re.length; i++) {
    result.re[i] = (i % (pauli.size + 1) ? 0 : cos) + sin * pauli.im[i];
    result.im[i] = 0 - sin * pauli.re[i];
  }
  return result;
}

export const phase = (angle: number): Matrix => diagonalMatrix([1, polar(angle)]);

/** exp(iγ) times OpenQASM's U(θ, φ, λ). */
export function euler(theta: number, phi: number, lambda: number, gamma = 0): Matrix {
  const cos = Math.cos(theta / 2);
  const sin = Math.sin(theta / 2);
  const result = zeroMatrix(2);
  for (let i = 0; i < 4; i++) {
    const [modulus, angle] = [i === 1 ? -sin : i === 2 ? sin : cos, gamma + (i & 2 ? phi : 0) + (i & 1 ? lambda : 0)];
    result.re[i] = modulus * Math.cos(angle);
    result.im[i] = modulus * Math.sin(angle);
  }
  return result;
}

export function controlled(target: Matrix, controls = 1): Matrix {
  return blockDiagonal([...Array<Matrix>(2 ** controls - 1).fill(identityMatrix(target.size)), target]);
}

/** Exchanges |01⟩ and |10⟩, with a factor of 1 for swap and i for iswap. */
export function exchange(re: number, im: number): Matrix {
  return matrixFromRows([
    [1, 0, 0, 0],
    [0, 0, [re, im], 0],
    [0, [re, im], 0, 0],
    [0, 0, 0, 1],
  ]);
}

import { combineMatrices, kronecker, type Matrix, multiplyMatrices, polar, zeroMatrix } from "@mitflow/core";
import { equalUpToPhase } from "./steps.ts";

export const product = (...factors: Matrix[]): Matrix => factors.reduce((a, b) => multiplyMatrices(a, b));

export function transpose({ size, re, im }: Matrix): Matrix {
  const flip = (_: number, i: number, all: Float64Array): number => all[(i % size) * size + Math.floor(i / size)];
  return { size, re: re.map(flip), im: im.map(flip) };
}

/** By expansion along rows, which suits only small matrices. */
export function determinant({ size, re, im }: Matrix): [re: number, im: number] {
  const minor = (columns: readonly number[]): [number, number] => {
    if (columns.length === 0) return [1, 0];
    const sum: [number, number] = [0, 0];
    columns.forEach((column, k) => {
      const [at, sign] = [(size - columns.length) * size + column, k % 2 ? -1 : 1];
      const [a, b] = minor(columns.toSpliced(k, 1));
      sum[0] += sign * (re[at] * a - im[at] * b);
      sum[1] += sign * (re[at] * b + im[at] * a);
    });
    return sum;
  };
  return minor([...Array(size).keys()]);
}

/** The multiple of a matrix that has determinant 1. */
export function special(matrix: Matrix): Matrix {
  const [re, im] = determinant(matrix);
  return combineMatrices([
    [polar(-Math.atan2(im, re) / matrix.size, Math.hypot(re, im) ** (-1 / matrix.size)), matrix],
  ]);
}

/** A and B such that a two-qubit unitary is A⊗B up to a phase, if there are any. */
export function splitProduct(matrix: Matrix, tolerance?: number): [Matrix, Matrix] | undefined {
  const { re, im } = matrix;
  const weights = re.map((value, i) => value ** 2 + im[i] ** 2);
  const largest = weights.indexOf(Math.max(...weights));
  const [first, second] = [2, 1].map((stride) => {
    const part = zeroMatrix(2);
    for (let i = 0; i < 4; i++) {
      const at = (largest & ~(5 * stride)) + stride * (4 * (i >> 1) + (i & 1));
      [part.re[i], part.im[i]] = [re[at], im[at]];
    }
    return special(part);
  });
  return equalUpToPhase(matrix, kronecker(first, second), tolerance) ? [first, second] : undefined;
}

/** The eigenvectors of a real symmetric matrix as the columns of a rotation, by Jacobi's method. It overwrites `a`. */
export function eigenvectorsInPlace(a: Float64Array, size: number): Matrix {
  const result = zeroMatrix(size);
  for (let i = 0; i < size; i++) result.re[i * size + i] = 1;
  const mix = (m: Float64Array, i: number, j: number, stride: number, cos: number, sin: number): void => {
    for (let k = 0; k < size * stride; k += stride) {
      const [x, y] = [m[i + k], m[j + k]];
      m[i + k] = cos * x - sin * y;
      m[j + k] = sin * x + cos * y;
    }
  };
  for (let sweep = 0, turned = true; turned && sweep < 30; sweep++) {
    turned = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (Math.abs(a[p * size + q]) < 1e-15) continue;
        const angle = Math.atan((2 * a[p * size + q]) / (a[q * size + q] - a[p * size + p])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        mix(a, p, q, size, cos, sin);
        mix(a, p * size, q * size, 1, cos, sin);
        mix(result.re, p, q, size, cos, sin);
        turned = true;
      }
    }
  }
  return result;
}

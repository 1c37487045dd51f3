import type { Matrix } from "@mitflow/core";

const column = new Float64Array(8);

function mixRows({ size, re, im }: Matrix, matrix: Matrix, rows: readonly number[]): void {
  for (let c = 0; c < size; c++) {
    for (let k = 0; k < rows.length; k++) {
      column[2 * k] = re[rows[k] * size + c];
      column[2 * k + 1] = im[rows[k] * size + c];
    }
    for (let r = 0, entry = 0; r < rows.length; r++) {
      let sumRe = 0;
      let sumIm = 0;
      for (let k = 0; k < rows.length; k++, entry++) {
        sumRe += matrix.re[entry] * column[2 * k] - matrix.im[entry] * column[2 * k + 1];
        sumIm += matrix.re[entry] * column[2 * k + 1] + matrix.im[entry] * column[2 * k];
      }
      re[rows[r] * size + c] = sumRe;
      im[rows[r] * size + c] = sumIm;
    }
  }
}

/** Multiplies a product on one or two qubits from the left, in place, by a matrix that starts at its first or second. */
export function multiplyOn(product: Matrix, matrix: Matrix, second: boolean): void {
  if (product.size === 2) mixRows(product, matrix, [0, 1]);
  else if (matrix.size === 4) mixRows(product, matrix, second ? [0, 2, 1, 3] : [0, 1, 2, 3]);
  else {
    mixRows(product, matrix, second ? [0, 1] : [0, 2]);
    mixRows(product, matrix, second ? [2, 3] : [1, 3]);
  }
}

import { dot } from "../weighted-mean.ts";

const RESTART = 60;
const MOST_RESTARTS = 10;

function addInPlace(target: Float64Array, factor: number, other: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * other[i];
}

function scaled(vector: Float64Array, factor: number): Float64Array {
  for (let i = 0; i < vector.length; i++) vector[i] *= factor;
  return vector;
}

/**
 * Solves A·x = b by restarted GMRES (Saad and Schultz), to a residual of `tolerance`·|b|. `multiply` gives a new
 * vector. Undefined if it does not get there.
 */
export function gmres(
  multiply: (x: Float64Array) => Float64Array,
  b: Float64Array,
  tolerance: number,
): Float64Array | undefined {
  const x = new Float64Array(b.length);
  const goal = tolerance * Math.sqrt(dot(b, b));
  for (let restart = 0; restart < MOST_RESTARTS; restart++) {
    const residual = b.slice();
    if (restart > 0) addInPlace(residual, -1, multiply(x));
    const right = [Math.sqrt(dot(residual, residual))];
    if (right[0] <= goal) return x;
    const basis = [scaled(residual, 1 / right[0])];
    // Givens rotations keep the Hessenberg matrix triangular, and leave the residual's norm last in `right`.
    const columns: number[][] = [];
    const rotations: [cos: number, sin: number][] = [];
    for (let k = 0; k < RESTART && Math.abs(right[k]) > goal; k++) {
      const next = multiply(basis[k]);
      const column = basis.map((vector) => {
        const overlap = dot(next, vector);
        addInPlace(next, -overlap, vector);
        return overlap;
      });
      const rest = Math.sqrt(dot(next, next));
      basis.push(scaled(next, 1 / rest));
      rotations.forEach(([cos, sin], i) => {
        [column[i], column[i + 1]] = [cos * column[i] + sin * column[i + 1], cos * column[i + 1] - sin * column[i]];
      });
      const pivot = Math.hypot(column[k], rest);
      if (!(pivot > 0)) return undefined;
      rotations.push([column[k] / pivot, rest / pivot]);
      right.push(-right[k] * rotations[k][1]);
      right[k] *= rotations[k][0];
      columns.push(column.with(k, pivot));
    }
    for (let k = columns.length - 1; k >= 0; k--) {
      const amount = right[k] / columns[k][k];
      for (let i = 0; i < k; i++) right[i] -= amount * columns[k][i];
      addInPlace(x, amount, basis[k]);
    }
    if (Math.abs(right[columns.length]) <= goal) return x;
  }
  return undefined;
}

import type { Vector } from "../../mean-field.ts";
import { boysInto, HIGHEST_ORDER } from "./boys.ts";

/*
 * McMurchie and Davidson's method: a product of two Gaussians is a sum of Hermite Gaussians about one point, and the
 * Coulomb integrals of those are derivatives of the Boys function.
 */

/** The orders (t, u, v) of the Hermite Gaussians, by rising sum. */
export const ORDERS: Vector[] = [];
for (let sum = 0; sum <= HIGHEST_ORDER; sum++) {
  for (let t = sum; t >= 0; t--) for (let u = sum - t; u >= 0; u--) ORDERS.push([t, u, sum - t - u]);
}

/** How many have a sum up to this one. */
export const hermiteCount = (sum: number): number => (((sum + 1) * (sum + 2) * (sum + 3)) / 6) | 0;

export const hermiteIndex = (t: number, u: number, v: number): number =>
  hermiteCount(t + u + v - 1) + (((u + v) * (u + v + 1)) >> 1) + v;

const COUNTS = Int32Array.from({ length: HIGHEST_ORDER + 1 }, (_, sum) => hermiteCount(sum));

/** For each, four numbers: an axis to step down, the indices one and two steps down, and its order one step down. */
const RECURSION = Int32Array.from(
  ORDERS.flatMap((orders) => {
    const axis = orders.findIndex((order) => order > 0);
    const below = (steps: number): number => {
      const [t, u, v] = orders.map((order, i) => (i === axis ? Math.max(0, order - steps) : order));
      return hermiteIndex(t, u, v);
    };
    return axis < 0 ? [0, 0, 0, 0] : [axis, below(1), below(2), orders[axis] - 1];
  }),
);

const boys = new Float64Array(HIGHEST_ORDER + 1);

/** The separation that `fillCoulomb` reads, and the integrals that it writes. */
export const separation = new Float64Array(3);
export const coulomb = new Float64Array(ORDERS.length);

/** Fills `coulomb` with the derivatives of factor·F₀(exponent·|separation|²), up to a total `order`. */
export function fillCoulomb(order: number, exponent: number, factor: number): void {
  const squared = separation[0] * separation[0] + separation[1] * separation[1] + separation[2] * separation[2];
  boysInto(boys, order, exponent * squared);
  for (let n = 0, power = factor; n <= order; n++, power *= -2 * exponent) boys[n] *= power;
  coulomb[0] = boys[order];
  // Each level overwrites the one above it from the top, since an entry needs only lower ones.
  for (let n = order - 1; n >= 0; n--) {
    for (let h = COUNTS[order - n] - 1; h > 3; h--) {
      const at = 4 * h;
      coulomb[h] =
        separation[RECURSION[at]] * coulomb[RECURSION[at + 1]] + RECURSION[at + 3] * coulomb[RECURSION[at + 2]];
    }
    coulomb[1] = separation[0] * coulomb[0];
    coulomb[2] = separation[1] * coulomb[0];
    coulomb[3] = separation[2] * coulomb[0];
    coulomb[0] = boys[n];
  }
}

/** Where E(i, j, 0) is kept. Orders run to 6, and one more stays zero. */
export const expansionIndex = (i: number, j: number): number => (i * 5 + j) * 8;
export const EXPANSION_SIZE = expansionIndex(3, 0);

/**
 * Along one axis, writes the weight E(i, j, t) of Hermite Gaussian t in (x - A)ⁱ·(x - B)ʲ·exp(-p·(x - P)²), for i up to
 * `left` and j up to `right`. `fromA` is P - A, and `fromB` is P - B.
 */
export function expandInto(
  e: Float64Array,
  left: number,
  right: number,
  p: number,
  fromA: number,
  fromB: number,
): void {
  const half = 0.5 / p;
  e[0] = 1;
  for (let i = 0; i <= left; i++) {
    for (let j = i ? 0 : 1; j <= right; j++) {
      const to = expansionIndex(i, j);
      const from = j ? expansionIndex(i, j - 1) : expansionIndex(i - 1, 0);
      const shift = j ? fromB : fromA;
      for (let t = 0; t <= i + j; t++) {
        e[to + t] = (t ? half * e[from + t - 1] : 0) + shift * e[from + t] + (t + 1) * e[from + t + 1];
      }
    }
  }
}

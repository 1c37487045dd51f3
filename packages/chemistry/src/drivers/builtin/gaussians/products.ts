import { HARMONICS } from "./harmonics.ts";
import { EXPANSION_SIZE, expandInto, expansionIndex, hermiteCount, hermiteIndex } from "./hermite.ts";
import type { Block } from "./layout.ts";

/** The product of two primitives. */
export interface Product {
  readonly exponent: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** Term k adds weights[k] of Hermite Gaussian hermites[k] to the product of functions targets[k]. */
  readonly hermites: readonly number[];
  readonly targets: readonly number[];
  readonly weights: readonly number[];
}

/** All products of two blocks. The target of their functions i and j is i·right.size + j. */
export interface Pair {
  readonly left: Block;
  readonly right: Block;
  readonly order: number;
  readonly size: number;
  readonly products: readonly Product[];
}

/** A pair of primitives, while `forEachPrimitive` visits it. */
export interface Primitives {
  readonly exponent: number;
  readonly rightExponent: number;
  readonly centre: readonly number[];
  /** For each axis, as `expandInto` leaves them. */
  readonly expansions: readonly Float64Array[];
  /** For each pair of shells that has both primitives: the target of their first functions, and the weight. */
  readonly shells: readonly (readonly [target: number, weight: number])[];
}

const NEGLIGIBLE = 1e-22;
const expansions = [0, 1, 2].map(() => new Float64Array(EXPANSION_SIZE));

/** The expansions reach `extra` powers past the right block's own. */
export function forEachPrimitive(left: Block, right: Block, extra: number, visit: (pair: Primitives) => void): void {
  const squared = left.centre.reduce((sum, at, axis) => sum + (at - right.centre[axis]) ** 2, 0);
  for (const [i, a] of left.exponents.entries()) {
    for (const [j, b] of right.exponents.entries()) {
      const p = a + b;
      const decay = Math.exp((-a * b * squared) / p);
      if (decay < NEGLIGIBLE) continue;
      const centre = expansions.map((table, axis) => {
        const apart = right.centre[axis] - left.centre[axis];
        expandInto(table, left.l, right.l + extra, p, (b * apart) / p, (-a * apart) / p);
        return left.centre[axis] + (b * apart) / p;
      });
      const shells: [number, number][] = [];
      for (let c = 0; c < left.weights.length; c++) {
        for (let d = 0; d < right.weights.length; d++) {
          const weight = decay * left.weights[c][i] * right.weights[d][j];
          if (weight) shells.push([c * (2 * left.l + 1) * right.size + d * (2 * right.l + 1), weight]);
        }
      }
      visit({ exponent: p, rightExponent: b, centre, expansions, shells });
    }
  }
}

const sums = new Float64Array(hermiteCount(4));

/** Fills `sums` with the Hermite weights in the product of two harmonics. */
function multiplyHarmonics(left: Block, m: number, right: Block, n: number): void {
  const [ex, ey, ez] = expansions;
  sums.fill(0);
  for (const [first, a] of HARMONICS[left.l][m].terms) {
    for (const [second, b] of HARMONICS[right.l][n].terms) {
      const [x, y, z] = [expansionIndex(a[0], b[0]), expansionIndex(a[1], b[1]), expansionIndex(a[2], b[2])];
      for (let t = 0; t <= a[0] + b[0]; t++) {
        for (let u = 0; u <= a[1] + b[1]; u++) {
          for (let v = 0; v <= a[2] + b[2]; v++) {
            sums[hermiteIndex(t, u, v)] += first * second * ex[x + t] * ey[y + u] * ez[z + v];
          }
        }
      }
    }
  }
}

function pairOf(left: Block, right: Block): Pair {
  const order = left.l + right.l;
  const products: Product[] = [];
  forEachPrimitive(left, right, 0, ({ exponent, centre: [x, y, z], shells }) => {
    const [hermites, targets, weights]: number[][] = [[], [], []];
    for (let m = 0; m <= 2 * left.l; m++) {
      for (let n = 0; n <= 2 * right.l; n++) {
        multiplyHarmonics(left, m, right, n);
        for (let h = 0, count = hermiteCount(order); h < count; h++) {
          if (sums[h] === 0) continue;
          for (const shell of shells) {
            hermites.push(h);
            targets.push(shell[0] + m * right.size + n);
            weights.push(shell[1] * sums[h]);
          }
        }
      }
    }
    products.push({ exponent, x, y, z, hermites, targets, weights });
  });
  return { left, right, order, size: left.size * right.size, products };
}

/** Each block with itself and with every earlier one. */
export const pairsOf = (blocks: readonly Block[]): Pair[] =>
  blocks.flatMap((left, i) => blocks.slice(0, i + 1).map((right) => pairOf(left, right)));

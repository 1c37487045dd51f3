import type { Steps } from "../../../jobs/steps.ts";
import { coulomb, fillCoulomb, hermiteCount, hermiteIndex, ORDERS, separation } from "./hermite.ts";
import { pairIndex, triangle } from "./packed.ts";
import type { Pair, Product } from "./products.ts";

/** Four primitives are skipped if Schwarz's inequality holds their integrals below this. */
const NEGLIGIBLE = 1e-15;
const FACTOR = 2 * Math.PI ** 2.5;

/** Two d functions make this many Hermite Gaussians. */
const SIDE = hermiteCount(4);
/** At i·SIDE + j, the index of the sum of the orders i and j. */
const SUMS = Int32Array.from({ length: SIDE * SIDE }, (_, at) => {
  const [a, b] = [ORDERS[Math.floor(at / SIDE)], ORDERS[at % SIDE]];
  return hermiteIndex(a[0] + b[0], a[1] + b[1], a[2] + b[2]);
});
const SIGNS = ORDERS.map(([t, u, v]) => ((t + u + v) % 2 ? -1 : 1));

/** A pair's products in flat arrays, largest first. */
interface Flat {
  readonly pair: Pair;
  /** Five for each product: its exponent, x, y, z and bound. */
  readonly products: Float64Array;
  /** Product i has the terms from starts[i] to starts[i + 1]. */
  readonly starts: Int32Array;
  readonly hermites: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
  /** The weights for the second electron, whose derivatives are with respect to the other end of the separation. */
  readonly signed: Float64Array;
  /** For each target, the index of its pair of functions. */
  readonly indices: Int32Array;
}

/** At least √(ab|ab) for every target, by the triangle inequality over the Hermite Gaussians. */
function boundOf({ exponent: p, hermites, targets, weights }: Product, { order, size }: Pair): number {
  separation.fill(0);
  fillCoulomb(2 * order, p / 2, FACTOR / (p * p * Math.sqrt(2 * p)));
  const norms = new Array<number>(size).fill(0);
  for (let k = 0; k < weights.length; k++) {
    norms[targets[k]] += Math.abs(weights[k]) * Math.sqrt(Math.abs(coulomb[SUMS[hermites[k] * (SIDE + 1)]]));
  }
  return Math.max(...norms);
}

function flatten(pair: Pair): Flat {
  const { left, right } = pair;
  const sorted = pair.products
    .map((product) => ({ product, bound: boundOf(product, pair) }))
    .sort((a, b) => b.bound - a.bound);
  const terms = sorted.reduce((sum, { product }) => sum + product.weights.length, 0);
  const [products, starts] = [new Float64Array(5 * sorted.length), new Int32Array(sorted.length + 1)];
  const [hermites, targets, weights] = [new Int32Array(terms), new Int32Array(terms), new Float64Array(terms)];
  for (const [i, { product, bound }] of sorted.entries()) {
    products.set([product.exponent, product.x, product.y, product.z, bound], 5 * i);
    hermites.set(product.hermites, starts[i]);
    targets.set(product.targets, starts[i]);
    weights.set(product.weights, starts[i]);
    starts[i + 1] = starts[i] + product.weights.length;
  }
  const signed = weights.map((weight, k) => weight * SIGNS[hermites[k]]);
  const indices = new Int32Array(pair.size).map((_, at) =>
    pairIndex(left.start + Math.floor(at / right.size), right.start + (at % right.size)),
  );
  return { pair, products, starts, hermites, targets, weights, signed, indices };
}

/** Writes (outer|inner) into `out`, by outer's targets and then inner's. `half` is scratch. */
function quartetInto(out: Float64Array, half: Float64Array, outer: Flat, inner: Flat): void {
  const order = outer.pair.order + inner.pair.order;
  const count = hermiteCount(outer.pair.order);
  const width = inner.pair.size;
  const { products: first } = outer;
  const { products: second, starts, hermites, targets, signed } = inner;
  for (let at = outer.pair.size * width - 1; at >= 0; at--) out[at] = 0;
  for (let i = 0, a = 0; a < first.length; i++, a += 5) {
    const p = first[a];
    const least = NEGLIGIBLE / first[a + 4];
    if (second[4] < least) break;
    for (let at = count * width - 1; at >= 0; at--) half[at] = 0;
    for (let j = 0, b = 0; b < second.length && second[b + 4] >= least; j++, b += 5) {
      const q = second[b];
      const inverse = 1 / (p + q);
      separation[0] = first[a + 1] - second[b + 1];
      separation[1] = first[a + 2] - second[b + 2];
      separation[2] = first[a + 3] - second[b + 3];
      fillCoulomb(order, p * q * inverse, (FACTOR * Math.sqrt(inverse)) / (p * q));
      for (let k = starts[j], end = starts[j + 1]; k < end; k++) {
        const weight = signed[k];
        const from = hermites[k] * SIDE;
        const to = targets[k] * count;
        for (let h = 0; h < count; h++) half[to + h] += weight * coulomb[SUMS[from + h]];
      }
    }
    for (let k = outer.starts[i], end = outer.starts[i + 1]; k < end; k++) {
      const weight = outer.weights[k];
      const to = outer.targets[k] * width;
      for (let t = 0, from = outer.hermites[k]; t < width; t++, from += count) out[to + t] += weight * half[from];
    }
  }
}

/** The multiplications that `quartetInto` spends on contracting. */
const cost = (outer: Flat, inner: Flat): number =>
  (outer.starts.length - 1) * inner.weights.length * (hermiteCount(outer.pair.order) + 2) +
  outer.weights.length * inner.pair.size;

function store(packed: Float64Array, values: Float64Array, rows: Int32Array, columns: Int32Array): void {
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let j = 0; j < columns.length; j++) packed[pairIndex(rows[i], columns[j])] = values[at++];
  }
}

/** The repulsion integrals of n functions, packed. */
export function* repulsionIntegrals(pairs: readonly Pair[], n: number): Steps<Float64Array> {
  const packed = new Float64Array(triangle(triangle(n)));
  const flats = pairs.filter((pair) => pair.products.length > 0).map(flatten);
  const widest = flats.reduce((most, { pair }) => Math.max(most, pair.size), 0);
  const [values, half] = [new Float64Array(widest * widest), new Float64Array(widest * SIDE)];
  for (const [i, first] of flats.entries()) {
    for (let j = 0; j <= i; j++) {
      const second = flats[j];
      if (first.products[4] * second.products[4] < NEGLIGIBLE) continue;
      const outer = cost(first, second) <= cost(second, first) ? first : second;
      const inner = outer === first ? second : first;
      quartetInto(values, half, outer, inner);
      store(packed, values, outer.indices, inner.indices);
    }
    yield;
  }
  return packed;
}

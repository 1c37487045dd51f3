import type { BasisMatrices, Vector } from "../../mean-field.ts";
import { HARMONICS } from "./harmonics.ts";
import { coulomb, expansionIndex, fillCoulomb, separation } from "./hermite.ts";
import { forEachPrimitive, type Pair, type Primitives } from "./products.ts";

export interface Nucleus {
  readonly charge: number;
  /** In bohr. */
  readonly centre: Vector;
}

/** The powers of x, y and z in the overlap, the first moments and the second moments. */
const MOMENTS = ["000", "100", "010", "001", "200", "110", "101", "020", "011", "002"].map((powers) =>
  Array.from(powers, Number),
);
const KINETIC = MOMENTS.length;

/** Along one axis, writes the integrals of 1, x, x² and -½·d²/dx² between the powers i and j, over √(π/p). */
function alongAxis(out: Float64Array, pair: Primitives, axis: number, i: number, j: number): void {
  const { exponent: p, rightExponent: b } = pair;
  const [e, centre, at] = [pair.expansions[axis], pair.centre[axis], expansionIndex(i, j)];
  out[0] = e[at];
  out[1] = e[at + 1] + centre * e[at];
  out[2] = 2 * e[at + 2] + 2 * centre * e[at + 1] + (centre * centre + 0.5 / p) * e[at];
  const lowered = j === 2 ? e[expansionIndex(i, 0)] : 0;
  out[3] = b * (2 * j + 1) * e[at] - 2 * b * b * e[expansionIndex(i, j + 2)] - lowered;
}

/** The moments and then the kinetic energy, each by the pair's targets. */
function separableIntegrals({ left, right, size }: Pair): Float64Array {
  const out = new Float64Array((KINETIC + 1) * size);
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(4));
  forEachPrimitive(left, right, 2, (pair) => {
    const volume = (Math.PI / pair.exponent) ** 1.5;
    const add = (target: number, factor: number): void => {
      for (let k = 0; k < KINETIC; k++) {
        out[k * size + target] += factor * x[MOMENTS[k][0]] * y[MOMENTS[k][1]] * z[MOMENTS[k][2]];
      }
      out[KINETIC * size + target] += factor * (x[3] * y[0] * z[0] + x[0] * y[3] * z[0] + x[0] * y[0] * z[3]);
    };
    for (let m = 0; m <= 2 * left.l; m++) {
      for (let n = 0; n <= 2 * right.l; n++) {
        for (const [first, a] of HARMONICS[left.l][m].terms) {
          for (const [second, b] of HARMONICS[right.l][n].terms) {
            alongAxis(x, pair, 0, a[0], b[0]);
            alongAxis(y, pair, 1, a[1], b[1]);
            alongAxis(z, pair, 2, a[2], b[2]);
            for (const shell of pair.shells) add(shell[0] + m * right.size + n, shell[1] * volume * first * second);
          }
        }
      }
    }
  });
  return out;
}

/** The attraction to these nuclei, by the pair's targets. */
function attraction({ order, size, products }: Pair, nuclei: readonly Nucleus[]): Float64Array {
  const out = new Float64Array(size);
  for (const { exponent, x, y, z, hermites, targets, weights } of products) {
    for (const { charge, centre } of nuclei) {
      separation[0] = x - centre[0];
      separation[1] = y - centre[1];
      separation[2] = z - centre[2];
      fillCoulomb(order, exponent, (-2 * Math.PI * charge) / exponent);
      for (let k = 0; k < weights.length; k++) out[targets[k]] += weights[k] * coulomb[hermites[k]];
    }
  }
  return out;
}

/** The symmetric matrix whose part for each pair is `part`. */
function assemble(pairs: readonly Pair[], n: number, part: (index: number) => Float64Array): Float64Array {
  const matrix = new Float64Array(n * n);
  for (const [index, { left, right }] of pairs.entries()) {
    const values = part(index);
    for (let i = 0, p = left.start; i < left.size; i++, p++) {
      for (let j = 0, q = right.start; j < right.size; j++, q++) {
        matrix[p * n + q] = matrix[q * n + p] = values[i * right.size + j];
      }
    }
  }
  return matrix;
}

export const nuclearMatrix = (pairs: readonly Pair[], n: number, nuclei: readonly Nucleus[]): Float64Array =>
  assemble(pairs, n, (index) => attraction(pairs[index], nuclei));

export function basisMatrices(pairs: readonly Pair[], n: number, nuclei: readonly Nucleus[]): BasisMatrices {
  const parts = pairs.map(separableIntegrals);
  const matrices = Array.from({ length: KINETIC + 1 }, (_, k) =>
    assemble(pairs, n, (index) => parts[index].subarray(k * pairs[index].size)),
  );
  const [kinetic, nuclear] = [matrices[KINETIC], nuclearMatrix(pairs, n, nuclei)];
  return {
    overlap: matrices[0],
    kinetic,
    nuclear,
    core: kinetic.map((value, at) => value + nuclear[at]),
    firstMoments: matrices.slice(1, 4),
    secondMoments: matrices.slice(4, KINETIC),
  };
}

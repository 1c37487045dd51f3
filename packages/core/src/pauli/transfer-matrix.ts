import { bitParity } from "../algebra/count-bits.ts";
import type { Matrix } from "../algebra/matrix.ts";

/*
 * A Pauli string on a gate's k qubits has an index below 4^k. Its base-4 digits are the letters, with I = 0, X = 1,
 * Y = 2 and Z = 3, and the gate's first argument is the most significant.
 */

export function pauliIndex(letters: string): number {
  return [...letters].reduce((index, letter) => 4 * index + "IXYZ".indexOf(letter), 0);
}

export function pauliLetters(index: number, width: number): string {
  return Array.from({ length: width }, (_, i) => "IXYZ"[(index >> (2 * (width - 1 - i))) & 3]).join("");
}

/** Column c of a Pauli matrix holds one entry, `re[c] + i·im[c]`, in row `c ^ flips`. */
interface SparsePauli {
  readonly flips: number;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

const bases = new Map<number, readonly SparsePauli[]>();

function pauliBasis(size: number): readonly SparsePauli[] {
  const known = bases.get(size);
  if (known) return known;
  const basis = Array.from({ length: size * size }, (_, index) => {
    let flips = 0;
    let signs = 0;
    let turns = 0;
    for (let bit = 0; 1 << bit < size; bit++) {
      const letter = (index >> (2 * bit)) & 3;
      if (letter === 1 || letter === 2) flips |= 1 << bit;
      if (letter >= 2) signs |= 1 << bit;
      if (letter === 2) turns++;
    }
    const part = (values: number[]): Float64Array =>
      Float64Array.from({ length: size }, (_, c) => values[(turns + 2 * bitParity(c & signs)) & 3]);
    return { flips, re: part([1, 0, -1, 0]), im: part([0, 1, 0, -1]) };
  });
  bases.set(size, basis);
  return basis;
}

/** Entries this small are rounding errors, and are made exactly 0 so that engines can skip them. */
const ROUNDING = 1e-15;

/** The Pauli transfer matrix R[a][b] = tr(P_a Σ K P_b K†) / d of a set of Kraus operators, by rows. */
export function transferMatrix(kraus: readonly Matrix[]): Float64Array {
  const { size } = kraus[0];
  const basis = pauliBasis(size);
  const count = basis.length;
  const result = new Float64Array(count * count);
  const imageRe = new Float64Array(count);
  const imageIm = new Float64Array(count);
  for (let b = 0; b < count; b++) {
    imageRe.fill(0);
    imageIm.fill(0);
    const pauli = basis[b];
    for (const { re, im } of kraus) {
      for (let r = 0; r < size; r++) {
        for (let m = 0; m < size; m++) {
          const from = r * size + (m ^ pauli.flips);
          const leftRe = re[from] * pauli.re[m] - im[from] * pauli.im[m];
          const leftIm = re[from] * pauli.im[m] + im[from] * pauli.re[m];
          if (leftRe === 0 && leftIm === 0) continue;
          for (let c = 0; c < size; c++) {
            imageRe[r * size + c] += leftRe * re[c * size + m] + leftIm * im[c * size + m];
            imageIm[r * size + c] += leftIm * re[c * size + m] - leftRe * im[c * size + m];
          }
        }
      }
    }
    for (let a = 0; a < count; a++) {
      const { flips, re, im } = basis[a];
      let trace = 0;
      for (let c = 0; c < size; c++)
        trace += re[c] * imageRe[c * size + (c ^ flips)] - im[c] * imageIm[c * size + (c ^ flips)];
      if (Math.abs(trace) > ROUNDING * size) result[a * count + b] = trace / size;
    }
  }
  return result;
}

/**
 * out[P] = Σ_E values[E]·s(P, E), where s is +1 if the two commute and -1 if not. It takes a Pauli channel's
 * probabilities to the diagonal of its transfer matrix, and that diagonal to 4^k times the probabilities.
 */
export function commutationTransform(values: Float64Array): Float64Array {
  const out = values.slice();
  for (let stride = 1; stride < out.length; stride *= 4) {
    for (let block = 0; block < out.length; block += 4 * stride) {
      for (let at = block; at < block + stride; at++) {
        const [i, x, y, z] = [out[at], out[at + stride], out[at + 2 * stride], out[at + 3 * stride]];
        out[at] = i + x + (y + z);
        out[at + stride] = i + x - (y + z);
        out[at + 2 * stride] = i - x + (y - z);
        out[at + 3 * stride] = i - x - (y - z);
      }
    }
  }
  return out;
}

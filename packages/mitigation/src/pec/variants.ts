import { isGate } from "@mitflow/core";
import { ERROR_QUBITS, type Path } from "../regression/paths.ts";
import type { Template } from "../regression/template.ts";
import { letterOf } from "../technique/clifford-gates.ts";
import { effectOf } from "./effects.ts";

/** One Pauli error, written in after one operation. */
export interface Variant {
  readonly position: number;
  readonly qubits: readonly number[];
  readonly error: number;
  /** Bit t is set if it changes the sign of path t, counting through all the terms' paths. */
  readonly flips: bigint;
}

/**
 * Up to `most` errors that tell each term's paths apart in different ways, those that stand for the most errors first.
 * Under Pauli noise an error only changes a path's sign, so the training circuits need not be run with it.
 */
export function findVariants({ circuit }: Template, paths: readonly (readonly Path[])[], most: number): Variant[] {
  const all = paths.flat();
  let start = 0n;
  const spans = paths.map(({ length }) => {
    const span = { first: 1n << start, mask: ((1n << BigInt(length)) - 1n) << start };
    start += BigInt(length);
    return span;
  });
  const classes = new Map<string, { readonly variant: Variant; size: number }>();
  circuit.operations.forEach((step, position) => {
    if (!isGate(step) || step.noiseless || step.condition) return;
    const qubits = step.qubits.slice(0, ERROR_QUBITS);
    const flipped = (i: number, commuting: number): bigint => {
      const letters = all.map(({ strings }) => letterOf(strings[position], i, qubits.length));
      return BigInt(`0b0${letters.reduceRight((bits, letter) => bits + Number(letter && letter !== commuting), "")}`);
    };
    const generators = qubits.flatMap((_, i) => [flipped(i, 1), flipped(i, 3)]);
    for (let error = 1; error < 4 ** qubits.length; error++) {
      const flips = effectOf(generators, error);
      // Changing the sign of all of a term's paths tells nothing new.
      const pattern = spans.reduce((mask, span) => (flips & span.first ? mask ^ span.mask : mask), flips);
      if (pattern === 0n) continue;
      const key = pattern.toString(32);
      const found = classes.get(key) ?? { variant: { position, qubits, error, flips }, size: 0 };
      found.size++;
      classes.set(key, found);
    }
  });
  return [...classes.values()]
    .sort((a, b) => b.size - a.size)
    .slice(0, most)
    .map(({ variant }) => variant);
}

/**
 * The matrix that takes the factors y by which the paths must be multiplied to the weights q of the circuit as it is,
 * in row 0, and of its variants. They minimise Σ_t (y_t - q_0 - Σ_v q_v·signs[t][v])² + ridge·Σ_v q_v².
 */
export async function weightSolver(signs: readonly (readonly number[])[], ridge: number): Promise<number[][]> {
  const even = signs.map(() => 1 / signs.length);
  const count = signs[0].length;
  if (signs.length === 1 || count === 0) return [even, ...Array.from({ length: count }, () => even.map(() => 0))];
  const { Matrix, SingularValueDecomposition } = await import("ml-matrix");
  const design = new Matrix(signs as number[][]);
  const means = design.mean("column");
  const svd = new SingularValueDecomposition(design.subRowVector(means), { autoTranspose: true });
  const gains = svd.diagonal.map((value) => (value > 1e-8 ? value / (value * value + ridge) : 0));
  const [right, left] = [svd.rightSingularVectors, svd.leftSingularVectors];
  const solver = right.mmul(Matrix.diag(gains, right.columns, left.columns)).mmul(left.transpose());
  const offsets = Matrix.rowVector(means).mmul(solver).getRow(0);
  return [even.map((share, t) => share - offsets[t]), ...solver.to2DArray()];
}

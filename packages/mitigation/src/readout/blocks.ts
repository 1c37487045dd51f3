import { type Confusion, InputError, listNames, marginalConfusion, type ReadoutBlock } from "@mitflow/core";
import type { CalibratedGroup, ReadoutCalibration } from "./calibration.ts";

/** The one-norm of an inverse past which its matrix counts as singular, and past which the run warns. */
const SINGULAR = 1e6;
const ILL_CONDITIONED = 10;

/** A calibrated matrix that is fit to use. */
export interface Inverted extends Omit<ReadoutBlock, "bits"> {
  readonly qubits: readonly number[];
  /** The one-norm of the inverse. */
  readonly norm: number;
}

async function invert({ size, matrix }: Confusion): Promise<Float64Array | undefined> {
  if (size === 2) {
    const [a, b, c, d] = matrix;
    return Float64Array.of(d, -b, -c, a).map((entry) => entry / (a * d - b * c));
  }
  const { LuDecomposition, Matrix } = await import("ml-matrix");
  const factors = new LuDecomposition(Matrix.from1DArray(size, size, matrix));
  return factors.isSingular() ? undefined : Float64Array.from(factors.solve(Matrix.eye(size)).to1DArray());
}

function oneNorm(matrix: Float64Array, size: number): number {
  const sums = new Float64Array(size);
  for (let entry = 0; entry < matrix.length; entry++) sums[entry % size] += Math.abs(matrix[entry]);
  return Math.max(...sums);
}

/** The length of a typical column's statistical error. */
function columnError({ size, matrix }: Confusion, { shots }: CalibratedGroup): number {
  const total = shots.reduce<number>((sum, share) => sum + (share === "exact" ? Number.POSITIVE_INFINITY : share), 0);
  return Math.sqrt(Math.max(0, size - matrix.reduce((sum, chance) => sum + chance * chance, 0)) / total);
}

async function invertPart(
  group: CalibratedGroup,
  positions: number[],
  warn: (message: string) => void,
): Promise<Inverted> {
  const qubits = positions.map((position) => group.qubits[position]);
  const confusion = marginalConfusion(group.confusion, positions);
  const inverse = await invert(confusion);
  const norm = inverse ? oneNorm(inverse, confusion.size) : Number.NaN;
  // The relative error of the inverse. For one qubit, 1/4 puts 1 - p0 - p1 four standard errors from 0.
  const doubt = norm * columnError(confusion, group);
  const alone = qubits.length === 1;
  if (!inverse || !(norm < SINGULAR && doubt < (alone ? 0.25 : 1))) {
    const [, p1, p0] = confusion.matrix;
    const cause = alone
      ? `cannot tell 0 from 1 on qubit ${qubits[0]} (p0 = ${p0.toFixed(3)}, p1 = ${p1.toFixed(3)}), so its`
      : `of qubits ${listNames(qubits)} is singular, or within its error of that, so their`;
    throw new InputError(
      `the calibration ${cause} readout cannot be corrected; use more calibration shots, or ${alone ? "another qubit" : "smaller groups"}`,
    );
  }
  const subject = `the calibration of ${alone ? "qubit" : "qubits"} ${listNames(qubits)}`;
  if (norm > ILL_CONDITIONED) {
    warn(`${subject} is ill-conditioned, and can multiply errors by ${Math.round(norm)}; use other qubits if you can`);
  } else if (doubt >= 0.25) warn(`${subject} is too rough for its standard error to be reliable; raise its shots`);
  return { qubits, confusion, inverse, norm };
}

export function checkCovers({ groups }: ReadoutCalibration, qubits: readonly (number | undefined)[]): void {
  const known = new Set(groups.flatMap((group) => group.qubits));
  const missing = qubits.find((qubit) => qubit !== undefined && !known.has(qubit));
  if (missing === undefined) return;
  throw new InputError(
    `the calibration does not cover qubit ${missing}, only ${listNames([...known])}; calibrate with a circuit that measures it`,
  );
}

/**
 * Gives the blocks for a result whose bits were read from `qubits`. Each matrix is inverted once. With `alone`, or for a
 * qubit that is read more than once, a block is one bit.
 */
export function blockFinder(
  calibration: ReadoutCalibration,
  alone: boolean,
  warn: (message: string) => void,
): (qubits: readonly (number | undefined)[]) => Promise<(Inverted & ReadoutBlock)[]> {
  const known = new Map<string, Inverted>();
  return async (qubits) => {
    checkCovers(calibration, qubits);
    const bitsOf = new Map<number | undefined, number[]>();
    for (const [bit, qubit] of qubits.entries()) bitsOf.set(qubit, [...(bitsOf.get(qubit) ?? []), bit]);
    const blocks: (Inverted & ReadoutBlock)[] = [];
    for (const [index, group] of calibration.groups.entries()) {
      const reads = group.qubits.flatMap((qubit, position) =>
        (bitsOf.get(qubit) ?? []).map((bit, _, all) => ({ position, bit, joint: !alone && all.length === 1 })),
      );
      const parts = [reads.filter(({ joint }) => joint), ...reads.filter(({ joint }) => !joint).map((read) => [read])];
      for (const part of parts.filter(({ length }) => length > 0)) {
        const positions = part.map(({ position }) => position);
        const key = `${index} ${positions}`;
        const inverted = known.get(key) ?? (await invertPart(group, positions, warn));
        known.set(key, inverted);
        blocks.push({ ...inverted, bits: part.map(({ bit }) => bit) });
      }
    }
    return blocks.sort((a, b) => a.bits[0] - b.bits[0]);
  };
}

import { type Pauli, setBits } from "../pauli/pauli.ts";

/*
 * Write a Pauli as i^t·X^x·Z^z, with its bits in rows: row 2q is x of qubit q, and row 2q + 1 is z. Conjugation by a
 * Clifford gate is then a short list of reversible steps, each three numbers long: a kind, row a and row b.
 */

/** a ^= b */
export const XOR = 0;
/** t += 2·a·b */
export const NEGATE = 1;
/** t += a */
export const TURN = 2;

export const STEP_LENGTH = 3;

/** The steps of the gate that sends X0, Z0, X1, Z1, … to `images`. */
export function stepsFromImages(images: readonly Pauli[]): number[] {
  const parts = images.map(({ x, z, phase }) => ({ xs: setBits(x), zs: setBits(z), phase }));
  const overlap = (a: readonly number[], b: readonly number[]): number => a.filter((bit) => b.includes(bit)).length;

  // The images of the rows that are set multiply in order. Each brings its own phase, and -1 for each Z that an X passes.
  const steps: number[] = [];
  parts.forEach(({ xs, zs, phase }, row) => {
    const turns = phase + overlap(xs, zs);
    if (turns & 1) steps.push(TURN, row, row);
    if (turns & 2) steps.push(NEGATE, row, row);
    for (let later = row + 1; later < parts.length; later++) {
      if (overlap(zs, parts[later].xs) & 1) steps.push(NEGATE, row, later);
    }
  });

  // Bit j of sums[i] says that new row i takes in old row j. The additions that clear this matrix, reversed, build it.
  const sums = new Int32Array(parts.length);
  parts.forEach(({ xs, zs }, row) => {
    for (const qubit of xs) sums[2 * qubit] |= 1 << row;
    for (const qubit of zs) sums[2 * qubit + 1] |= 1 << row;
  });
  const additions: number[] = [];
  const add = (to: number, from: number): void => {
    sums[to] ^= sums[from];
    additions.unshift(XOR, to, from);
  };
  for (let pivot = 0; pivot < sums.length; pivot++) {
    const holds = (row: number): boolean => (sums[row] & (1 << pivot)) !== 0;
    for (let row = pivot + 1; !holds(pivot) && row < sums.length; row++) if (holds(row)) add(pivot, row);
    for (let row = 0; row < sums.length; row++) if (row !== pivot && holds(row)) add(row, pivot);
  }
  return [...steps, ...additions];
}

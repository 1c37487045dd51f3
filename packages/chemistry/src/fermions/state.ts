import { type Complex, InputError } from "@mitflow/core";

/** A 0 or a 1 for each spin orbital, in the order 0α, 0β, 1α, …, or for each qubit. */
export type Occupation = readonly number[];

/**
 * Amplitudes by bitstring, with mode or qubit 0 leftmost. For fermions, a bitstring is the product of its creators by
 * rising mode, on the vacuum.
 */
export type State = Readonly<Record<string, Complex>>;

export function checkOccupation(occupation: Occupation, modes?: number): void {
  if (!Array.isArray(occupation) || occupation.length === 0 || occupation.some((n) => n !== 0 && n !== 1)) {
    throw new InputError(
      `the occupation is ${JSON.stringify(occupation)}; give a list of 0s and 1s, such as [1, 1, 0, 0]`,
    );
  }
  if (modes !== undefined && occupation.length !== modes) {
    throw new InputError(
      `the occupation has ${occupation.length} entries; give one for each of the ${modes} spin orbitals`,
    );
  }
}

/** The electrons of each spin. */
export function spinCounts(occupation: Occupation): [alpha: number, beta: number] {
  const counts: [number, number] = [0, 0];
  for (const [mode, filled] of occupation.entries()) counts[mode % 2] += filled;
  return counts;
}

/** The first orbitals filled. */
export const lowestOccupation = (orbitals: number, alpha: number, beta: number): Occupation =>
  Array.from({ length: 2 * orbitals }, (_, mode) => Number(mode >> 1 < (mode % 2 ? beta : alpha)));

import { type Complex, InputError, isComplex, modulus } from "@mitflow/core";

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

/** Every bitstring must be as long as the others, and cover `modes`. */
export function checkState(state: State, modes = 1): void {
  if (typeof state !== "object" || state === null || Array.isArray(state)) {
    throw new InputError('this is not a state; give amplitudes by bitstring, as in { "1100": 1 }');
  }
  const entries = Object.entries(state);
  const width = Math.max(modes, entries[0]?.[0].length ?? 0);
  for (const [key, amplitude] of entries) {
    if (!/^[01]+$/.test(key) || key.length !== width) {
      throw new InputError(`the state has the key "${key}"; give a 0 or a 1 for each of ${width} modes`);
    }
    if (!isComplex(amplitude)) {
      throw new InputError(`the amplitude of ${key} is ${amplitude}; give a finite number or [re, im]`);
    }
  }
}

const NORM_TOLERANCE = 1e-8;

export function checkNormalised(state: State): void {
  const norm = Math.sqrt(Object.values(state).reduce<number>((sum, amplitude) => sum + modulus(amplitude) ** 2, 0));
  if (Math.abs(norm - 1) <= NORM_TOLERANCE) return;
  const remedy = norm ? "divide the amplitudes by it" : "give an amplitude that is not 0";
  throw new InputError(`the state is not normalised: its norm is ${norm}; ${remedy}`);
}

/** The modes that are filled. */
export const filledModes = (occupation: Occupation): number[] => [...occupation.keys()].filter((m) => occupation[m]);

/** The electrons of each spin in a state whose α electrons outnumber its β by `excess`. */
export function splitElectrons(orbitals: number, electrons: number, excess: number): [alpha: number, beta: number] {
  const impossible = (cause: string) => new InputError(`the electron count ${electrons} is impossible${cause}`);
  if (!Number.isInteger(electrons) || electrons < 0 || electrons > 2 * orbitals) {
    throw impossible(` in ${orbitals} orbitals; give a whole number from 0 to ${2 * orbitals}`);
  }
  const most = Math.min(electrons, 2 * orbitals - electrons);
  if (Math.abs(excess) > most || (electrons + excess) % 2 !== 0) {
    const remedy = `leave an ${most % 2 ? "odd" : "even"} number unpaired, at most ${most}`;
    throw impossible(` with ${Math.abs(excess)} unpaired in ${orbitals} orbitals; correct the count, or ${remedy}`);
  }
  return [(electrons + excess) / 2, (electrons - excess) / 2];
}

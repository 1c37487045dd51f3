import { InputError, listNames } from "@mitflow/core";

/** Lists of qubits whose readout errors are correlated, or `all` for one group of every measured qubit. */
export type Groups = readonly (readonly number[])[] | "all";

/** A group of k qubits takes 2^k circuits, and has a matrix of 4^k entries. */
const LARGEST_GROUP = 8;

function checkSize(group: readonly number[]): void {
  if (group.length <= LARGEST_GROUP) return;
  throw new InputError(
    `one matrix for ${group.length} qubits (${listNames(group)}) needs 2^${group.length} circuits; split them into ` +
      `"groups" of at most ${LARGEST_GROUP}, or use the readout method "linear" or "sparse"`,
  );
}

export function checkGroups(groups: Groups): void {
  if (groups === "all") return;
  const isQubits = (group: unknown): boolean =>
    Array.isArray(group) && group.length > 0 && group.every((qubit) => Number.isInteger(qubit) && qubit >= 0);
  if (!Array.isArray(groups) || groups.length === 0 || !groups.every(isQubits)) {
    throw new InputError('"groups" must hold lists of qubits; write them as in [[0, 1], [2, 3]]');
  }
  const seen = new Set<number>();
  for (const group of groups) {
    checkSize(group);
    for (const qubit of group) {
      if (seen.has(qubit)) throw new InputError(`qubit ${qubit} is in "groups" twice; put it in one group`);
      seen.add(qubit);
    }
  }
}

/** The groups, cut down to the measured qubits. A qubit that is in none stands alone. */
export function partition(measured: readonly number[], groups: Groups = []): number[][] {
  if (groups === "all") checkSize(measured);
  const left = new Set(measured);
  const given = (groups === "all" ? [measured] : groups).map((group) => group.filter((qubit) => left.delete(qubit)));
  return [...given.filter(({ length }) => length > 0), ...[...left].map((qubit) => [qubit])];
}

import { checkChoice, checkKeys } from "@mitflow/core";
import { checkOccupation, checkState, type Occupation, type State } from "../fermions/state.ts";

export const MAPPINGS = ["jordan-wigner", "bravyi-kitaev", "parity"] as const;
export type Mapping = (typeof MAPPINGS)[number];

/** In each mapping, qubit q holds the parity of the modes from this one up to q. */
const FIRST_MODE: Readonly<Record<Mapping, (qubit: number) => number>> = {
  "jordan-wigner": (qubit) => qubit,
  "bravyi-kitaev": (qubit) => qubit & (qubit + 1),
  parity: () => 0,
};

/** The next qubit that holds all the modes that this one does. */
const NEXT_HOLDER: Readonly<Record<Mapping, (qubit: number) => number>> = {
  "jordan-wigner": () => Number.POSITIVE_INFINITY,
  "bravyi-kitaev": (qubit) => qubit | (qubit + 1),
  parity: (qubit) => qubit + 1,
};

/** Masks of qubits for one mode. Its creator is X(flips)·Z(before)·(1 + Z(own))/2. */
export interface ModeMasks {
  /** The qubits that change with the mode's occupation. */
  readonly flips: bigint;
  /** The qubits whose parity is that of all the earlier modes. */
  readonly before: bigint;
  /** The qubits whose parity is the mode's occupation. */
  readonly own: bigint;
}

export function modeMasks(mapping: Mapping, modes: number): ModeMasks[] {
  checkChoice(mapping, MAPPINGS, "mapping");
  const first = FIRST_MODE[mapping];
  const prefixes = [0n];
  const flips = Array<bigint>(modes).fill(0n);
  for (let qubit = 0; qubit < modes; qubit++) {
    prefixes.push(prefixes[first(qubit)] | (1n << BigInt(qubit)));
  }
  for (let mode = modes - 1; mode >= 0; mode--) {
    flips[mode] = (1n << BigInt(mode)) | (flips[NEXT_HOLDER[mapping](mode)] ?? 0n);
  }
  return flips.map((mask, mode) => ({ flips: mask, before: prefixes[mode], own: prefixes[mode] ^ prefixes[mode + 1] }));
}

function mappingOf(options: { readonly mapping?: Mapping }, owner: string): Mapping {
  checkKeys(options, ["mapping"], owner);
  const { mapping = "jordan-wigner" } = options;
  checkChoice(mapping, MAPPINGS, "mapping");
  return mapping;
}

/** The qubits' values in the basis state that stands for a determinant. */
export function mapOccupation(occupation: Occupation, options: { readonly mapping?: Mapping } = {}): Occupation {
  const mapping = mappingOf(options, "mapOccupation");
  checkOccupation(occupation);
  return occupation.map((_, qubit) => occupation.slice(FIRST_MODE[mapping](qubit), qubit + 1).reduce((a, b) => a ^ b));
}

/** The same state on qubits. Each determinant becomes one basis state, with the same amplitude. */
export function mapState(state: State, options: { readonly mapping?: Mapping } = {}): State {
  const mapping = mappingOf(options, "mapState");
  checkState(state);
  return Object.fromEntries(
    Object.entries(state).map(([key, amplitude]) => [
      mapOccupation([...key].map(Number), { mapping }).join(""),
      amplitude,
    ]),
  );
}

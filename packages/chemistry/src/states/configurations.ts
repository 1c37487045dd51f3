import { type Complex, InputError, modulus } from "@mitflow/core";
import { checkNormalised, checkOccupation, checkState, type Occupation, type State } from "../fermions/state.ts";
import type { Bits } from "./plan.ts";

/** Distinct configurations of one length, from bitstrings or occupations. */
export function readConfigurations(list: readonly (string | Occupation)[]): Bits[] {
  if (!Array.isArray(list) || list.length === 0) {
    throw new InputError('there are no configurations; give a list such as ["1100", "0011"]');
  }
  const seen = new Set<string>();
  let width: number | undefined;
  return list.map((entry: string | Occupation) => {
    if (Array.isArray(entry)) checkOccupation(entry);
    const text = Array.isArray(entry) ? entry.join("") : entry;
    if (typeof text !== "string" || !/^[01]+$/.test(text)) {
      throw new InputError(`${JSON.stringify(text)} is not a configuration; write 0s and 1s in quotes, as in "0011"`);
    }
    width ??= text.length;
    if (text.length !== width) {
      throw new InputError(
        `the configuration ${text} has ${text.length} qubits and the first ${width}; give them one length`,
      );
    }
    if (seen.has(text)) throw new InputError(`the configuration ${text} is listed twice; remove one`);
    seen.add(text);
    return Uint8Array.from(text, Number);
  });
}

/** The configurations of a normalised state whose amplitude is not 0, the largest first. */
export function readState(state: State): { configurations: Bits[]; amplitudes: Complex[] } {
  if (typeof state !== "object" || state === null || Array.isArray(state) || Object.keys(state).length === 0) {
    throw new InputError(
      'the state has no configurations; give amplitudes by bitstring, as in { "10": 0.6, "01": 0.8 }',
    );
  }
  const keys = Object.keys(state).sort();
  const all = readConfigurations(keys);
  checkState(state);
  checkNormalised(state);
  const terms = keys.map((key, i) => ({ bits: all[i], amplitude: state[key], size: modulus(state[key]) }));
  const kept = terms.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size);
  return { configurations: kept.map(({ bits }) => bits), amplitudes: kept.map(({ amplitude }) => amplitude) };
}

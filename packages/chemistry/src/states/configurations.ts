import { type Complex, InputError, isComplex, modulus } from "@mitflow/core";
import { checkOccupation, type Occupation, type State } from "../fermions/state.ts";
import type { Bits } from "./plan.ts";

const NORM_TOLERANCE = 1e-8;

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
  const terms = keys.map((key, i) => {
    const amplitude = state[key];
    if (isComplex(amplitude)) return { bits: all[i], amplitude, size: modulus(amplitude) };
    throw new InputError(`the amplitude of ${key} is ${amplitude}; give a finite number or [re, im]`);
  });
  const norm = Math.sqrt(terms.reduce((sum, { size }) => sum + size ** 2, 0));
  if (Math.abs(norm - 1) > NORM_TOLERANCE) {
    const remedy = norm ? "divide the amplitudes by it" : "give an amplitude that is not 0";
    throw new InputError(`the state is not normalised: its norm is ${norm}; ${remedy}`);
  }
  const kept = terms.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size);
  return { configurations: kept.map(({ bits }) => bits), amplitudes: kept.map(({ amplitude }) => amplitude) };
}

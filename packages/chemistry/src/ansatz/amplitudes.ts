import {
  bindCircuit,
  type Circuit,
  type Complex,
  checkAllBound,
  checkKeys,
  complex,
  InputError,
  imaginaryPart,
  LIMITS,
  modulus,
  realPart,
  type SymbolValues,
} from "@mitflow/core";
import type { State } from "../fermions/state.ts";
import { expandState } from "./expand-state.ts";
import { MOST_QUBITS, stateVector } from "./state-vector.ts";

export interface Cutoff {
  /** Amplitudes no larger than this are left out: 1e-12 by default, and none if it is negative. */
  readonly tolerance?: number;
}

export interface Configuration {
  readonly configuration: string;
  readonly amplitude: Complex;
  readonly probability: number;
}

export function toleranceOf(options: Cutoff = {}): number {
  checkKeys(options, ["tolerance"], "the state of an ansatz");
  const { tolerance = 1e-12 } = options;
  if (!Number.isFinite(tolerance)) throw new InputError(`the tolerance is ${tolerance}; give a number such as 1e-12`);
  return tolerance;
}

/** In lexicographic order. Past the width of a state vector, only the configurations that occur are followed. */
export function amplitudeTable(circuit: Circuit, values?: SymbolValues, options?: Cutoff): Configuration[] {
  const tolerance = toleranceOf(options);
  const rows: Configuration[] = [];
  const add = (configuration: string, real: number, imaginary: number): void => {
    if (rows.length === LIMITS.outcomes) {
      throw new InputError("the state has over 2^22 configurations; raise the tolerance, or use Ansatz.vector");
    }
    // A part that is rounding error alone is dropped, so that real states read as real.
    const noise = Math.min(tolerance, 1e-14);
    const amplitude = complex(Math.abs(real) > noise ? real : 0, Math.abs(imaginary) > noise ? imaginary : 0);
    rows.push({ configuration, amplitude, probability: modulus(amplitude) ** 2 });
  };
  if (circuit.qubits > MOST_QUBITS) {
    checkAllBound(circuit, values);
    for (const [configuration, [[, { weight }]]] of expandState(bindCircuit(circuit, values ?? {}))) {
      if (modulus(weight) > tolerance) add(configuration, realPart(weight), imaginaryPart(weight));
    }
    return rows;
  }
  const { re, im } = stateVector(circuit, values);
  for (let i = 0; i < re.length; i++) {
    if (Math.sqrt(re[i] ** 2 + im[i] ** 2) > tolerance) add(i.toString(2).padStart(circuit.qubits, "0"), re[i], im[i]);
  }
  return rows;
}

export const stateOf = (circuit: Circuit, values?: SymbolValues, options?: Cutoff): State =>
  Object.fromEntries(amplitudeTable(circuit, values, options).map((row) => [row.configuration, row.amplitude]));

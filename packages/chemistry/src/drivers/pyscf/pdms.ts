import {
  type Circuit,
  type Complex,
  checkKeys,
  complex,
  InputError,
  imaginaryPart,
  modulus,
  realPart,
} from "@mitflow/core";
import { stateVector } from "../../ansatz/state-vector.ts";
import { checkState, type State, spinCounts } from "../../fermions/state.ts";
import { type Mapping, mapOccupation } from "../../mapping/encoding.ts";
import { checkMolecule } from "../../molecule/create.ts";
import type { Molecule } from "../../molecule/molecule.ts";
import { fci } from "../../solvers/fci/fci.ts";
import { callWorker } from "./worker.ts";

/**
 * ⟨E(pq)⟩, ⟨E(pq)·E(rs)⟩ and so on to four factors, by rows, where E(pq) = Σ a†(pσ)·a(qσ). They are not in normal order.
 */
export type Pdms = readonly [Float64Array, Float64Array, Float64Array, Float64Array];

export interface PdmOptions {
  /** Over the molecule's modes. Its FCI state, by default. */
  readonly state?: State;
  readonly signal?: AbortSignal;
}

/** The 4-PDM then takes 344 MB. */
const MOST_ORBITALS = 9;
/** Of a state's weight, on other numbers of electrons. */
const MOST_STRAY = 1e-6;

export function checkPdmSize(molecule: Molecule): void {
  checkMolecule(molecule);
  const { orbitals } = molecule.space;
  if (molecule.integrals.kind !== "restricted") {
    throw new InputError("PDMs are summed over spins, and so need restricted orbitals; use rhf or rohf");
  }
  if (orbitals <= MOST_ORBITALS) return;
  throw new InputError(
    `the 4-PDM of ${orbitals} orbitals is past the limit of ${MOST_ORBITALS}; choose a smaller active space`,
  );
}

/** The fermionic state that a circuit without symbols makes. */
export function stateOfCircuit(molecule: Molecule, circuit: Circuit, mapping?: Mapping): State {
  const modes = molecule.reference.length;
  if (circuit.qubits !== modes) {
    throw new InputError(`the circuit has ${circuit.qubits} qubits; give one for each of the ${modes} spin orbitals`);
  }
  const { re, im } = stateVector(circuit);
  const state: Record<string, Complex> = {};
  for (let index = 0; index < re.length; index++) {
    const key = index.toString(2).padStart(modes, "0");
    const at = Number.parseInt(mapOccupation([...key].map(Number), { mapping }).join(""), 2);
    if (re[at] || im[at]) state[key] = complex(re[at], im[at]);
  }
  return state;
}

/** A determinant as a string of each spin, and the sign that moving its α creators to the front gives. */
function split(key: string): { strings: number[]; counts: number[]; sign: number } {
  const [strings, counts] = [
    [0, 0],
    [0, 0],
  ];
  let sign = 1;
  for (const [mode, bit] of [...key].entries()) {
    if (bit === "0") continue;
    if (mode % 2 === 0 && counts[1] % 2) sign = -sign;
    strings[mode % 2] |= 1 << (mode >> 1);
    counts[mode % 2]++;
  }
  return { strings, counts, sign };
}

/** The 1- to 4-particle density matrices of a state, which is normalised first. A complex state gives their real parts. */
export async function pdms(molecule: Molecule, options: PdmOptions = {}): Promise<Pdms> {
  checkPdmSize(molecule);
  checkKeys(options, ["state", "signal"], "pdms");
  const { state = fci(molecule).state, signal } = options;
  const { reference, space } = molecule;
  checkState(state, reference.length);
  const electrons = spinCounts(reference);
  const all = Object.entries(state).map(([key, amplitude]) => ({ ...split(key), key, amplitude }));
  const kept = all.filter(({ key, counts }) => key.length === reference.length && `${counts}` === `${electrons}`);
  const [total, weight] = [all, kept].map((terms) =>
    terms.reduce((sum, term) => sum + modulus(term.amplitude) ** 2, 0),
  );
  if (!(weight > (1 - MOST_STRAY) * total)) {
    throw new InputError(
      `the state is not one of ${electrons[0]} α and ${electrons[1]} β electrons in ${space.orbitals} orbitals; give one of this molecule, and check any mapping`,
    );
  }
  const strings = [0, 1].map((spin) => kept.map((term) => term.strings[spin]));
  const amplitudes = [realPart, imaginaryPart].map((part) =>
    Float64Array.from(kept, ({ sign, amplitude }) => (sign * part(amplitude)) / Math.sqrt(weight)),
  );
  return callWorker("pdms", { orbitals: space.orbitals, electrons, strings, amplitudes }, { signal });
}

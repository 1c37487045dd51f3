import { checkKeys, InputError } from "@mitflow/core";
import { flatten } from "../../algebra/dense.ts";
import { filledModes } from "../../fermions/state.ts";
import {
  normalOrder,
  type Rdms,
  readRdms,
  type SummedRdms,
  sumSpins,
  valueOfSummed,
} from "../../integrals/densities.ts";
import { MOST_ORBITALS, type RestrictedIntegrals } from "../../integrals/integrals.ts";
import type { Molecule } from "../../molecule/molecule.ts";
import { fci } from "../../solvers/fci/fci.ts";
import { checkPdmSize, type Pdms, pdms } from "./pdms.ts";
import { solvedOf } from "./solved.ts";
import { callWorker } from "./worker.ts";

export interface Correction {
  /** The total: the density matrices' own energy, and the correction. */
  readonly energy: number;
  readonly correction: number;
}

type Cancellable = { readonly signal?: AbortSignal };

/** Measured matrices may miss their trace by this fraction. Those in another convention miss it by more. */
const TRACE_TOLERANCE = 0.02;

/** Everything that a correction refuses a molecule for, before any state is computed. */
export function prepareCorrection(molecule: Molecule, method: "nevpt2" | "ac0") {
  const name = method.toUpperCase();
  const solved = solvedOf(molecule, name);
  const { integrals } = molecule;
  if (integrals.kind !== "restricted") throw new InputError(`${name} needs restricted orbitals; use rhf or rohf`);
  const size = solved.orbitals[0].energies.length;
  if (method === "nevpt2") checkPdmSize(molecule);
  else if (size > MOST_ORBITALS) {
    throw new InputError(`AC0 on ${size} orbitals is past the limit of ${MOST_ORBITALS}; choose a smaller basis`);
  }
  return { solved, integrals, electrons: filledModes(molecule.reference).length };
}

/** The sum of the entries (p, p, q, q, …) must be `expected`. */
function checkTrace(matrix: Float64Array, n: number, expected: number, what: string): void {
  const trace = (start: number, size: number): number => {
    if (size === 1) return matrix[start];
    const stride = size / (n * n);
    return Array.from({ length: n }, (_, p) => trace(start + p * (n + 1) * stride, stride)).reduce((a, b) => a + b);
  };
  const found = trace(0, matrix.length);
  if (Math.abs(found - expected) <= TRACE_TOLERANCE * Math.max(1, expected)) return;
  throw new InputError(
    `the trace of ${what} is ${found.toPrecision(4)}, not ${expected}; give it for the active electrons, in the manual's convention`,
  );
}

const rdmsOfPdms = ([oneBody, products]: readonly Float64Array[], n: number): SummedRdms => ({
  oneBody,
  twoBody: normalOrder(products.slice(), oneBody, n),
});

const corrected = (integrals: RestrictedIntegrals, rdms: SummedRdms, correction: number): Correction => ({
  energy: valueOfSummed(integrals, rdms) + correction,
  correction,
});

/** Strongly contracted NEVPT2, for the orbitals outside the active space. The PDMs are CASCI's by default. */
export async function nevpt2(
  molecule: Molecule,
  options: { readonly pdms?: Pdms } & Cancellable = {},
): Promise<Correction> {
  const { solved, integrals, electrons } = prepareCorrection(molecule, "nevpt2");
  checkKeys(options, ["pdms", "signal"], "nevpt2");
  const { signal, pdms: given = await pdms(molecule, { signal }) } = options;
  if (!Array.isArray(given) || given.length !== 4) {
    throw new InputError("NEVPT2 needs four PDMs; give the 1-, 2-, 3- and 4-PDM in a list");
  }
  const n = integrals.orbitals;
  const matrices = given.map((matrix, k) => flatten(matrix, n, 2 * k + 2, `the ${k + 1}-PDM`));
  for (const [k, matrix] of matrices.entries()) checkTrace(matrix, n, electrons ** (k + 1), `the ${k + 1}-PDM`);
  const request = { solved, oneBody: integrals.oneBody, pdms: matrices };
  return corrected(integrals, rdmsOfPdms(matrices, n), await callWorker("nevpt2", request, { signal }));
}

function summed(rdms: Rdms | SummedRdms | Pdms, n: number): SummedRdms {
  if (Array.isArray(rdms)) {
    return rdmsOfPdms([flatten(rdms[0], n, 2, "the 1-PDM"), flatten(rdms[1], n, 4, "the 2-PDM")], n);
  }
  const { oneBody, twoBody } = (rdms ?? {}) as Rdms;
  const bySpin = oneBody?.length === 2 && twoBody?.length === 3;
  if (!bySpin) return { oneBody: flatten(oneBody, n, 2, "the 1-RDM"), twoBody: flatten(twoBody, n, 4, "the 2-RDM") };
  return sumSpins(readRdms({ oneBody, twoBody }, n));
}

/** The linearised adiabatic connection, which needs only the 1- and 2-RDM. They are CASCI's by default. */
export async function ac0(
  molecule: Molecule,
  options: { readonly rdms?: Rdms | SummedRdms | Pdms } & Cancellable = {},
): Promise<Correction> {
  const { solved, integrals, electrons } = prepareCorrection(molecule, "ac0");
  checkKeys(options, ["rdms", "signal"], "ac0");
  const { signal, rdms: given = fci(molecule).rdms } = options;
  const n = integrals.orbitals;
  const rdms = summed(given, n);
  checkTrace(rdms.oneBody, n, electrons, "the 1-RDM");
  checkTrace(rdms.twoBody, n, electrons * (electrons - 1), "the 2-RDM");
  const request = { solved, oneBody: integrals.oneBody, irreps: molecule.space.irreps, electrons, rdms };
  return corrected(integrals, rdms, await callWorker("ac0", request, { signal }));
}

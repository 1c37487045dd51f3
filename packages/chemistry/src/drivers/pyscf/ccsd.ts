import { checkKeys, DataNode, schema } from "@mitflow/core";
import { checkTermCount, type FermionOperator, type LadderTerm, sumLadderTerms } from "../../fermions/operator.ts";
import type { Rdms } from "../../integrals/densities.ts";
import { bySpin } from "../../integrals/integrals.ts";
import type { Molecule } from "../../molecule/molecule.ts";
import { referenceFock } from "../../molecule/reference.ts";
import { hfEnergy } from "../../solvers/hf.ts";
import { iterationsSchema, toleranceSchema } from "./options.ts";
import { callWorker } from "./worker.ts";

export interface CcsdOptions {
  readonly maxIterations?: number;
  /** On the energy, in hartree. */
  readonly tolerance?: number;
  readonly signal?: AbortSignal;
}

export interface CcsdResult {
  /** The total energy. */
  readonly energy: number;
  /** What it adds to the reference's energy. */
  readonly correlation: number;
  /** T, over the molecule's own modes, such that the state is exp(T)|reference⟩. */
  readonly amplitudes: FermionOperator;
  /** From the Λ equations, without relaxing the orbitals. They give the energy exactly. */
  readonly rdms: Rdms;
}

interface Answer {
  readonly correlation: number;
  /** Rows of modes and an amplitude: the singles, then the doubles. */
  readonly excitations: readonly Float64Array[];
  readonly rdms: Rdms;
}

export const ccsdKeys = () => ({
  maxIterations: iterationsSchema().optional(),
  tolerance: toleranceSchema().optional(),
});

async function solve(molecule: Molecule, options: CcsdOptions, whole: boolean): Promise<Answer & { energy: number }> {
  const start = hfEnergy(molecule);
  checkKeys(options, [...Object.keys(ccsdKeys()), "signal"], "ccsd");
  const { signal, ...settings } = options;
  const { maxIterations = 200, tolerance = 1e-10 } = new DataNode(settings).parse(schema.mapping(ccsdKeys()));
  const { integrals, reference } = molecule;
  const { oneBody, twoBody } = bySpin(integrals);
  const fock = referenceFock(molecule);
  const request = { reference, oneBody, twoBody: integrals.kind === "restricted" ? [twoBody[0]] : twoBody, fock };
  const answer = await callWorker<Answer>("ccsd", { ...request, maxIterations, tolerance, whole }, { signal });
  return { ...answer, energy: start + answer.correlation };
}

function* termsOf(tables: readonly Float64Array[]): Generator<LadderTerm> {
  let count = 0;
  for (const [order, table] of tables.entries()) {
    const width = 2 * order + 2;
    count += table.length / (width + 1);
    checkTermCount(count);
    for (let at = 0; at < table.length; at += width + 1) {
      const modes = [...table.subarray(at, at + width)];
      yield [modes.map((mode, k) => ({ mode, creates: k <= order })), table[at + width]];
    }
  }
}

/** Coupled cluster with singles and doubles, by PySCF, from any molecule's integrals and reference. */
export async function ccsd(molecule: Molecule, options: CcsdOptions = {}): Promise<CcsdResult> {
  const { energy, correlation, excitations, rdms } = await solve(molecule, options, true);
  return { energy, correlation, amplitudes: sumLadderTerms(termsOf(excitations)), rdms };
}

/** It spares the Λ equations and the density matrices. */
export const ccsdEnergy = async (molecule: Molecule, options: CcsdOptions = {}): Promise<number> =>
  (await solve(molecule, options, false)).energy;

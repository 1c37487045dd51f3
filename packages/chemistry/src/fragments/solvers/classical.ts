import { DataNode, rememberStep, schema } from "@mitflow/core";
import { type CcsdOptions, ccsd, ccsdEnergy, ccsdKeys } from "../../drivers/pyscf/ccsd.ts";
import { fciMilliseconds } from "../../solvers/fci/fci.ts";
import type { FragmentSolver } from "../contract.ts";
import { work } from "../jobs.ts";
import { byHf } from "./wave-functions.ts";

const HF: FragmentSolver = Object.freeze({ name: "hf", solve: byHf });

const MP2 = Object.freeze<FragmentSolver>({
  name: "mp2",
  solve: (problem, context) => work(context, "mp2", problem, problem.molecule.space.orbitals ** 5 / 1e5),
});

const FCI = Object.freeze<FragmentSolver>({
  name: "fci",
  solve: (problem, context) => work(context, "fci", problem, fciMilliseconds(problem.molecule)),
});

/** RHF, or ROHF for an open shell. */
export const hfSolver = (): FragmentSolver => HF;

/** Observables come from the unrelaxed RDMs. */
export const mp2Solver = (): FragmentSolver => MP2;

/** The lowest state with the problem's spin. */
export const fciSolver = (): FragmentSolver => FCI;

/** PySCF's CCSD. Observables come from the unrelaxed RDMs. */
export function ccsdSolver(options: Omit<CcsdOptions, "signal"> = {}): FragmentSolver {
  const settings = new DataNode(options).parse(schema.mapping(ccsdKeys()));
  return {
    name: "ccsd",
    solve: ({ molecule, observables }, context) =>
      rememberStep(context, ["ccsd", molecule, observables.length, settings], async () => {
        const { signal } = context;
        if (observables.length === 0) return { energy: await ccsdEnergy(molecule, { ...settings, signal }) };
        const { energy, rdms } = await ccsd(molecule, { ...settings, signal });
        return { energy, rdms };
      }),
  };
}

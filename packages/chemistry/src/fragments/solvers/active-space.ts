import { InputError } from "@mitflow/core";
import { checkFreezing, foldCore, restrictTo } from "../../analysis/freeze.ts";
import { type PartitionOptions, partitionOf } from "../../drivers/partition.ts";
import type { RestrictedIntegrals } from "../../integrals/integrals.ts";
import { referenceLevels } from "../../molecule/reference.ts";
import { checkSolver, type FragmentProblem, type FragmentSolver } from "../contract.ts";
import { calibrationsOf } from "../nodes.ts";
import { readSolution } from "../solution.ts";

/** A dimer freezes and keeps what its two monomers do together, so that their energies can be subtracted. */
function scaled(options: PartitionOptions, fragments: number): PartitionOptions {
  const { frozenCore, activeSpace, activeOrbitals } = options;
  if (fragments === 1) return options;
  if (activeOrbitals) {
    throw new InputError('"activeOrbitals" cannot name the orbitals of both monomers and dimers; use "activeSpace"');
  }
  if (!activeSpace) return { frozenCore: fragments * Number(frozenCore) };
  return { activeSpace: { electrons: fragments * activeSpace.electrons, orbitals: fragments * activeSpace.orbitals } };
}

function activeProblem(
  problem: FragmentProblem,
  options: PartitionOptions,
  warn: (message: string) => void,
): FragmentProblem {
  const { molecule, observables, fragments } = problem;
  const levels = referenceLevels(molecule);
  const rising = [...levels.energies.keys()];
  const { core, active } = partitionOf({ ...levels, rising, coreSize: () => 0 }, scaled(options, fragments), warn);
  const partition = { core, active: active.toSorted((p, q) => p - q) };
  return {
    molecule: restrictTo(molecule, partition),
    observables: observables.map((observable) => foldCore(observable, partition) as RestrictedIntegrals),
    fragments,
  };
}

/** Runs a solver on some of each problem's Hartree-Fock orbitals. The others stay filled or empty. */
export function activeSpaceSolver(inner: FragmentSolver, options: PartitionOptions): FragmentSolver {
  checkSolver(inner);
  checkFreezing(options);
  if (options.frozenCore === true) {
    throw new InputError('a fragment\'s orbitals belong to no atoms; give "frozenCore" a count of orbitals');
  }
  const settings = structuredClone(options);
  const solver: FragmentSolver = {
    name: `${inner.name} in an active space`,
    usesShots: inner.usesShots,
    async solve(whole, context) {
      const problem = activeProblem(whole, settings, context.warn);
      const solution = await inner.solve(problem, context);
      const values = readSolution(solution, problem, inner.name);
      return { ...(problem.observables.length ? { values } : { energy: values[0] }), cost: solution.cost };
    },
  };
  calibrationsOf.set(solver, calibrationsOf.get(inner) ?? []);
  return solver;
}

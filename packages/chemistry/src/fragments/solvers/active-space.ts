import { InputError } from "@mitflow/core";
import { checkFreezing, foldCore, orbitalEnergies } from "../../analysis/freeze.ts";
import { type PartitionOptions, partitionOf } from "../../drivers/partition.ts";
import type { RestrictedIntegrals } from "../../integrals/integrals.ts";
import { checkSolver, type FragmentProblem, type FragmentSolver } from "../contract.ts";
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
  const { integrals, space, reference } = molecule;
  const energies = orbitalEnergies(molecule);
  const filling = energies.map((_, p) => reference[2 * p] + reference[2 * p + 1]);
  const found = partitionOf(
    { filling, energies, rising: [...energies.keys()], coreSize: () => 0 },
    scaled(options, fragments),
    warn,
  );
  const active = found.active.toSorted((p, q) => p - q);
  const partition = { core: found.core, active };
  return {
    molecule: {
      integrals: foldCore(integrals, partition),
      space: { ...space, orbitals: active.length, irreps: active.map((p) => space.irreps[p]) },
      reference: active.flatMap((p) => reference.slice(2 * p, 2 * p + 2)),
    },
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
  return {
    name: `${inner.name} in an active space`,
    usesShots: inner.usesShots,
    async solve(whole, context) {
      const problem = activeProblem(whole, settings, context.warn);
      const solution = await inner.solve(problem, context);
      const values = readSolution(solution, problem, inner.name);
      return { ...(problem.observables.length ? { values } : { energy: values[0] }), cost: solution.cost };
    },
  };
}

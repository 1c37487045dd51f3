import { type Cost, InputError, type Port, type TaskContext, type Uncertain } from "@mitflow/core";
import { type Estimate, mitExPorts } from "@mitflow/mitigation";
import type { Rdms } from "../integrals/densities.ts";
import type { RestrictedIntegrals } from "../integrals/integrals.ts";
import type { Molecule } from "../molecule/molecule.ts";

/** A piece of a system, in the field of the rest. */
export interface FragmentProblem {
  /** In its own canonical RHF or ROHF orbitals, the fullest first. Its constant holds the energy of the rest. */
  readonly molecule: Molecule;
  /** Operators in the same orbitals, whose values in the ground state are wanted. With none, the energy is wanted. */
  readonly observables: readonly RestrictedIntegrals[];
  /** How many fragments it joins: 2 for a dimer, and otherwise 1. */
  readonly fragments: number;
}

/** Measured numbers, such as estimates, bring their errors and costs with them. */
export interface FragmentSolution {
  /** The molecule's total energy. Needed if there are no observables, unless `rdms` is given. */
  readonly energy?: number | Uncertain;
  /** One for each observable. Needed if there are any, unless `rdms` is given. */
  readonly values?: readonly (number | Uncertain)[];
  readonly rdms?: Rdms;
  /** What was spent besides what the measured numbers remember. */
  readonly cost?: Cost;
}

export interface FragmentSolver {
  readonly name: string;
  /** Whether it runs circuits, so that a plan says that the cost is not yet known. */
  readonly usesShots?: boolean;
  solve(problem: FragmentProblem, context: TaskContext): FragmentSolution | Promise<FragmentSolution>;
}

export function checkSolver(solver: FragmentSolver | undefined, key = "solver"): void {
  if (typeof solver?.solve === "function" && typeof solver.name === "string") return;
  throw new InputError(
    `"${key}" is not a fragment solver; give one such as fciSolver(), or an object with a name and a solve function`,
  );
}

/** A total is an estimate to the tasks that read it, and prints without its working. */
export const totalPort = <Total extends Estimate>(): Port<Total> => ({
  type: mitExPorts.estimate.type,
  accepts: mitExPorts.estimate.accepts,
  summary: ({ terms: _terms, details: _details, origins: _origins, ...shown }) => shown,
});

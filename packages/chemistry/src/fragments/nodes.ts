import {
  type Calibrated,
  type Cost,
  calibrating,
  InputError,
  MitTask,
  type MitTaskOptions,
  NO_COST,
  port,
  runInside,
  subcontext,
  type TaskContext,
  TaskGraph,
  type Uncertain,
  type Values,
} from "@mitflow/core";
import { checkMolecule } from "../molecule/create.ts";
import type { Molecule } from "../molecule/molecule.ts";
import type { FragmentSolver } from "./contract.ts";
import { lowdinSites, type Sites } from "./fragment.ts";
import { scfMilliseconds, work } from "./jobs.ts";
import { isRigid, type LocalSystem, type Piece } from "./mean-field.ts";
import { charge, readSolution } from "./solution.ts";
import { hfSolver } from "./solvers/classical.ts";

/** Whether to use Löwdin orbitals, which by default a molecule with atoms does. */
const localizes = (molecule: Molecule, localize?: boolean): boolean => localize ?? molecule.meanField !== undefined;

export function sitesOf(molecule: Molecule, localize?: boolean): Sites {
  checkMolecule(molecule);
  const isLocal = localizes(molecule, localize) || "orbitalAtoms" in molecule;
  return isLocal ? lowdinSites(molecule) : { orbitals: molecule.space.orbitals };
}

export const localSystemOf = (
  molecule: Molecule,
  localize: boolean | undefined,
  context: TaskContext,
): Promise<LocalSystem> =>
  work(
    context,
    "localSystem",
    { molecule, localize: localizes(molecule, localize) },
    2 * scfMilliseconds(molecule.space.orbitals),
  );

/** Gives the name of the piece to an error about it. */
export async function about<T>(name: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.reason}`, error.place) : error;
  }
}

/** Converges the piece's own mean field, and hands it to the solver. */
export async function solvePiece(piece: Piece, given: FragmentSolver, context: TaskContext): Promise<Uncertain[]> {
  const problem = await work(context, "canonicalProblem", piece, scfMilliseconds(piece.integrals.orbitals));
  const solver = isRigid(problem.molecule) ? hfSolver() : given;
  const solution = await solver.solve(problem, context);
  const [first, ...others] = readSolution(solution, problem, solver.name);
  const { cost } = solution;
  if (cost && ![cost.shots, cost.circuits].every((count) => count >= 0 && Number.isFinite(count))) {
    throw new InputError(`the solver ${solver.name} gave a cost that is not two counts; return { shots, circuits }`);
  }
  return [cost ? charge(first, { [`${context.seed}/cost`]: cost }) : first, ...others];
}

/** One round of a loop: a graph with a node for each fragment, which all run at once. */
export async function runRound<Result>(
  context: TaskContext,
  label: string,
  solves: readonly ((context: TaskContext) => Promise<Result>)[],
): Promise<Result[]> {
  const outputs = { result: port<Result>("result") };
  const graph = TaskGraph.build<object, Record<number, Result>>({ name: label, inputs: {} }, (_, add) => {
    const wires = solves.map((solve, i) => {
      const name = `fragment ${i}`;
      const run = async (_: object, own: TaskContext) => ({ result: await about(name, () => solve(own)) });
      return add(calibrating(new MitTask({ name, inputs: {}, outputs, run })), {}).result;
    });
    return { ...wires };
  });
  return Object.values(await runInside(graph, {}, subcontext(context, label), context.warn));
}

/** The cost of a first node, at which a plan checks the molecule and stops. */
export const checking =
  (check: (molecule: Molecule) => unknown) =>
  ({ molecule }: { molecule: Molecule }): Cost => {
    check(molecule);
    return NO_COST;
  };

/** What our own solvers calibrate. */
export const calibrationsOf = new WeakMap<FragmentSolver, readonly Calibrated[]>();

/** A node that calls solvers. If they use shots it has a say in the run's calibrations, and a plan lists it as unknown. */
export function solvingTask<I extends Values, O extends Values>(
  solvers: readonly FragmentSolver[],
  options: MitTaskOptions<I, O>,
): MitTask<I, O> {
  if (!solvers.some(({ usesShots }) => usesShots)) return new MitTask(options);
  const known = solvers.flatMap((solver) => calibrationsOf.get(solver) ?? []);
  return calibrating(new MitTask({ ...options, cost: () => NO_COST }), known);
}

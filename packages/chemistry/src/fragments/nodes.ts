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

/**
 * What our own solvers calibrate. Their nodes wait for each other to agree on that. A user's solver takes no part, since
 * it may make one fragment wait for another.
 */
export const calibrationsOf = new WeakMap<FragmentSolver, readonly Calibrated[]>();

function seatedFor<I extends Values, O extends Values>(
  solvers: readonly FragmentSolver[],
  task: MitTask<I, O>,
): MitTask<I, O> {
  const known = solvers.flatMap((solver) => calibrationsOf.get(solver) ?? []);
  return known.length > 0 ? calibrating(task, known) : task;
}

/** One round of a loop: a graph with a node for each fragment, which all run at once. `solvers` are those that they call. */
export async function runRound<Result>(
  context: TaskContext,
  label: string,
  solves: readonly ((context: TaskContext) => Promise<Result>)[],
  solvers: readonly FragmentSolver[] = [],
): Promise<Result[]> {
  const outputs = { result: port<Result>("result") };
  const graph = TaskGraph.build<object, Record<number, Result>>({ name: label, inputs: {} }, (_, add) => {
    const wires = solves.map((solve, i) => {
      const name = `fragment ${i}`;
      const run = async (_: object, own: TaskContext) => ({ result: await about(name, () => solve(own)) });
      return add(seatedFor(solvers.slice(i, i + 1), new MitTask({ name, inputs: {}, outputs, run })), {}).result;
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

/** A node that calls solvers. A plan never reaches it, so lists it as unknown if they use shots. */
export function solvingTask<I extends Values, O extends Values>(
  solvers: readonly FragmentSolver[],
  options: MitTaskOptions<I, O>,
): MitTask<I, O> {
  const cost = solvers.some(({ usesShots }) => usesShots) ? () => NO_COST : undefined;
  return seatedFor(solvers, new MitTask({ ...options, cost }));
}

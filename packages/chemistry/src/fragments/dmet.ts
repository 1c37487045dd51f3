import {
  InputError,
  MitTask,
  plural,
  port,
  type RunOptions,
  type TaskContext,
  TaskGraph,
  Uncertain,
} from "@mitflow/core";
import { Estimate } from "@mitflow/mitigation";
import { largest, plusScaled } from "../algebra/dense.ts";
import { diis } from "../algebra/diis.ts";
import { matrixOf, rowsOf } from "../algebra/matrices.ts";
import { type Molecule, moleculePort } from "../molecule/molecule.ts";
import { NOISE_MARGIN } from "./chemical-potential.ts";
import { totalPort } from "./contract.ts";
import { checkGap, groundState, potentialMatrix } from "./correlation-potential.ts";
import { type DmetProblem, type DmetSettings, type Round, Rounds } from "./dmet-rounds.ts";
import { describeFragments, divideOrbitals, type Fragment } from "./fragment.ts";
import { work } from "./jobs.ts";
import { checking, localSystemOf, sitesOf, solvingTask } from "./nodes.ts";
import { fockOf } from "./operators.ts";
import { type CorrelationPattern, checkPattern, parametersOf } from "./pattern.ts";
import { BATH_THRESHOLD, checkClosedShell, checkShared, type LoopOptions, type SharedOptions } from "./settings.ts";
import { charge } from "./solution.ts";

export interface DmetOptions extends SharedOptions, LoopOptions {
  /** Every orbital must be in exactly one. */
  readonly fragments: readonly Fragment[];
  /** In hartree. By default it is fitted, so that the fragments hold all the electrons. */
  readonly chemicalPotential?: number;
  /** The entries of a potential that is fitted so that the mean field's density is the solvers'. None by default. */
  readonly correlationPotential?: CorrelationPattern;
  /** A bath orbital that the density couples to its fragment more weakly than this is left out. */
  readonly bathThreshold?: number;
}

/** The total energy, with the cost of every round. */
export interface DmetResult extends Estimate {
  /** The Hartree-Fock energy. */
  readonly meanFieldEnergy: number;
  readonly chemicalPotential: number;
  /** How often each fragment was solved. */
  readonly rounds: number;
  /** Each one's share of the electronic energy and of the electrons in the last round, and the size of its problem. */
  readonly fragments: readonly { energy: number; stderr: number; electrons: number; orbitals: number; bath: number }[];
  /** The fitted matrix, and the largest difference that it leaves between the two densities. */
  readonly correlationPotential?: readonly (readonly number[])[];
  readonly mismatch?: number;
}

type Solved = { last: Round; energy: Uncertain } & Pick<DmetResult, "correlationPotential" | "mismatch">;

const KEYS = ["fragments", "chemicalPotential", "correlationPotential", "bathThreshold", "threshold", "maxRounds"];
const DIIS_VECTORS = 6;

/** Solves the fragments and refits the potential in turn, until a fit leaves the mean field's density as it was. */
async function selfConsistent(
  problem: DmetProblem,
  settings: DmetSettings,
  rounds: Rounds,
  context: TaskContext,
): Promise<Solved> {
  const { system, parameters } = problem;
  const n = system.integrals.orbitals;
  const model = { fock: fockOf(system.integrals, system.density[0]), pairs: system.electrons[0], parameters };
  const mix = diis(DIIS_VECTORS);
  let values: Float64Array = new Float64Array(parameters.length);
  for (let fits = 1; ; fits++) {
    const state = groundState(model, values);
    checkGap(state);
    const solved = await rounds.solve(state.density);
    const targets = Float64Array.from(solved.last.targets, ({ value }) => value);
    const noise = largest(solved.last.targets.map(Uncertain.stderr));
    const fitted = await work(
      context,
      "fitPotential",
      { ...model, start: values, targets },
      (parameters.length + n) ** 3 / 2e3,
    );
    const change = largest(plusScaled(groundState(model, fitted).means, -1, state.means));
    const allowed = settings.threshold + NOISE_MARGIN * noise;
    if (change <= allowed) {
      const mismatch = largest(plusScaled(state.means, -1, targets));
      if (mismatch > 10 * allowed) {
        context.warn(
          `no correlation potential of this pattern gives the solvers' density; the nearest misses it by ${mismatch.toExponential(1)}`,
        );
      }
      return { ...solved, correlationPotential: rowsOf(matrixOf(potentialMatrix(model, values), n)), mismatch };
    }
    if (fits >= settings.maxRounds) {
      throw new InputError(
        `the correlation potential did not converge in ${plural(fits, "round")}: the density still changes by ${change.toExponential(1)}; raise "maxRounds" or "threshold", or use a pattern with fewer parameters`,
      );
    }
    // Extrapolation would magnify the noise of measured densities.
    values = noise > 0 ? fitted : mix(fitted, plusScaled(fitted, -1, values));
  }
}

async function solveDmet(problem: DmetProblem, settings: DmetSettings, context: TaskContext): Promise<DmetResult> {
  const rounds = new Rounds(problem, settings, context);
  const { last, energy, ...fit } = problem.parameters.length
    ? await selfConsistent(problem, settings, rounds, context)
    : await rounds.solve(problem.system.density[0]);
  return {
    ...Estimate.from(charge(energy, rounds.spent)),
    meanFieldEnergy: problem.system.energy,
    chemicalPotential: last.potential,
    rounds: rounds.count,
    fragments: last.fragments.map(({ energy: share, electrons, embedding: { size, integrals } }) => ({
      energy: share.value,
      stderr: Uncertain.stderr(share),
      electrons: electrons.value,
      orbitals: size,
      bath: integrals.orbitals - size,
    })),
    ...fit,
  };
}

/** Density matrix embedding on RHF, as a task. */
export function dmetTask(options: DmetOptions): TaskGraph<{ molecule: Molecule }, { result: DmetResult }> {
  checkShared(options, KEYS, "dmet");
  const { localize, chemicalPotential, threshold = 1e-5, maxRounds = 30, bathThreshold = BATH_THRESHOLD } = options;
  if (chemicalPotential !== undefined && !Number.isFinite(chemicalPotential)) {
    throw new InputError(
      `"chemicalPotential" is ${chemicalPotential}; give hartrees, or leave it out to have it fitted`,
    );
  }
  if (options.correlationPotential !== undefined) checkPattern(options.correlationPotential);
  const pattern = structuredClone(options.correlationPotential);
  const fragments = describeFragments(options.fragments, ["solver"]);
  const solvers = fragments.map(({ solver }) => solver ?? options.solver);
  const settings = { solvers, chemicalPotential, threshold, maxRounds, bathThreshold };

  const inputs = { molecule: moleculePort };
  const prepared = { problem: port<DmetProblem>("DMET problem") };
  const divide = (molecule: Molecule) => {
    const parts = divideOrbitals(fragments, sitesOf(molecule, localize));
    checkClosedShell(molecule, "DMET");
    return { parts, parameters: pattern ? parametersOf(pattern, parts) : [] };
  };
  const prepare = new MitTask({
    name: "localize",
    inputs,
    outputs: prepared,
    cost: checking(divide),
    run: async ({ molecule }, context) => ({
      problem: { ...divide(molecule), system: await localSystemOf(molecule, localize, context) },
    }),
  });
  const solve = solvingTask(solvers, {
    name: "solve",
    inputs: prepared,
    outputs: { result: totalPort<DmetResult>() },
    run: async ({ problem }, context) => ({ result: await solveDmet(problem, settings, context) }),
  });
  return TaskGraph.build({ name: "dmet", inputs }, (wires, add) => add(solve, add(prepare, wires)));
}

export const dmet = async (molecule: Molecule, options: DmetOptions, run?: RunOptions): Promise<DmetResult> =>
  (await dmetTask(options).run({ molecule }, run).outputs).result;

import { InputError, MitTask, port, type RunOptions, TaskGraph, Uncertain, type Wire } from "@mitflow/core";
import { Estimate } from "@mitflow/mitigation";
import { type Molecule, moleculePort } from "../molecule/molecule.ts";
import { checkSolver, type FragmentSolver, totalPort } from "./contract.ts";
import { describeFragments, divideOrbitals, type Fragment, type FragmentDescription } from "./fragment.ts";
import { convergeMonomers, type MonomerField, monomersOf, pieceOf } from "./monomers.ts";
import { about, checking, localSystemOf, sitesOf, solvePiece, solvingTask } from "./nodes.ts";
import { checkClosedShell, checkShared, type LoopOptions, type SharedOptions } from "./settings.ts";
import { total } from "./solution.ts";

type Pair = readonly [number, number];

export interface FmoOptions extends SharedOptions, LoopOptions {
  /** Every orbital must be in exactly one. */
  readonly fragments: readonly Fragment[];
  /** The pairs of fragments to solve together. All by default. */
  readonly dimers?: readonly Pair[];
  /** For the dimers, and for the monomers that are subtracted from them. `solver` by default. */
  readonly dimerSolver?: FragmentSolver;
}

/** The total energy: `monomerField` plus every monomer's and dimer's `energy`. */
export interface FmoResult extends Estimate {
  /** The Hartree-Fock energy. */
  readonly meanFieldEnergy: number;
  /** The same with each monomer's electrons kept in its own orbitals. */
  readonly monomerField: number;
  /** The rounds that the monomers' field took. */
  readonly rounds: number;
  /** What each one's solver adds. */
  readonly monomers: readonly { energy: number; stderr: number; electrons: number }[];
  /** What solving two together adds to solving them apart. */
  readonly dimers: readonly { fragments: Pair; energy: number; stderr: number }[];
}

interface Converged {
  readonly field: MonomerField;
  readonly rounds: number;
  readonly meanFieldEnergy: number;
}

/** The graph has a node for every pair, and is built before the fragments can be checked against the molecule. */
const MOST_FRAGMENTS = 100;

const convergedPort = port<Converged>("monomers' field");
const energyPort = port<Uncertain>("fragment energy");

function pairsOf(given: FmoOptions["dimers"], count: number): Pair[] {
  if (given === undefined)
    return [...Array(count).keys()].flatMap((i) => [...Array(count).keys()].slice(i + 1).map((j): Pair => [i, j]));
  if (!Array.isArray(given)) throw new InputError('"dimers" is not a list; give pairs of fragments, as in [[0, 1]]');
  const seen = new Set<string>();
  return Array.from(given, (pair: Pair): Pair => {
    const fits =
      Array.isArray(pair) && pair.length === 2 && pair.every((i) => Number.isInteger(i) && i >= 0 && i < count);
    if (!fits || pair[0] === pair[1]) {
      throw new InputError(`${JSON.stringify(pair)} is no dimer; give two different fragments, from 0 to ${count - 1}`);
    }
    const sorted: Pair = [Math.min(...pair), Math.max(...pair)];
    if (seen.has(String(sorted))) throw new InputError(`"dimers" lists [${sorted.join(", ")}] twice; list it once`);
    seen.add(String(sorted));
    return sorted;
  });
}

function checkFragments(fragments: readonly FragmentDescription[]): void {
  if (fragments.length > MOST_FRAGMENTS) {
    throw new InputError(`${fragments.length} fragments are past the limit of ${MOST_FRAGMENTS}; use fewer`);
  }
  for (const [i, { electrons = 0 }] of fragments.entries()) {
    if (Number.isInteger(electrons) && electrons >= 0 && electrons % 2 === 0) continue;
    throw new InputError(
      `fragment ${i} has ${electrons} electrons, but monomers are closed shells; give an even number`,
    );
  }
}

/** A node that gives what its solver's energy for these monomers adds to that of their field. */
const solveTask = (name: string, members: readonly number[], solver: FragmentSolver) =>
  solvingTask([solver], {
    name,
    inputs: { converged: convergedPort },
    outputs: { energy: energyPort },
    async run({ converged: { field } }, context) {
      const [energy] = await about(name, () => solvePiece(pieceOf(field, members), solver, context));
      return { energy: { value: energy.value - field.energy, origins: energy.origins } };
    },
  });

const shown = (number: Uncertain) => ({ energy: number.value, stderr: Uncertain.stderr(number) });

/** Its inputs are the monomers' energies, and for each dimer its own and its two monomers' by the same solver. */
function totalTask(keys: readonly string[], pairs: readonly Pair[]) {
  return new MitTask<Record<string, unknown>, { result: FmoResult }>({
    name: "total",
    inputs: { converged: convergedPort, ...Object.fromEntries(keys.map((key) => [key, energyPort])) },
    outputs: { result: totalPort<FmoResult>() },
    run({ converged, ...solved }) {
      const { field, rounds, meanFieldEnergy } = converged as Converged;
      const energies = solved as Record<string, Uncertain>;
      const monomers = field.monomers.map((_, i) => energies[`monomer ${i}`]);
      const apart = (i: number): Uncertain => energies[`baseline ${i}`] ?? monomers[i];
      const dimers = pairs.map(([i, j]) =>
        Uncertain.sum([energies[`dimer ${i}-${j}`], apart(i), apart(j)], [1, -1, -1]),
      );
      const parts = [Uncertain.exact(field.energy), ...monomers, ...dimers];
      const result = {
        ...Estimate.from(total(parts)),
        meanFieldEnergy,
        monomerField: field.energy,
        rounds,
        monomers: monomers.map((energy, i) => ({ ...shown(energy), electrons: field.monomers[i].electrons })),
        dimers: dimers.map((energy, k) => ({ fragments: pairs[k], ...shown(energy) })),
      };
      return { result };
    },
  });
}

/** The fragment molecular orbital method, as a task with a node for each monomer and dimer. */
export function fmoTask(options: FmoOptions): TaskGraph<{ molecule: Molecule }, { result: FmoResult }> {
  checkShared(options, ["fragments", "dimers", "dimerSolver", "threshold", "maxRounds"], "fmo");
  const { solver, dimerSolver = solver, localize, threshold = 1e-6, maxRounds = 30 } = options;
  checkSolver(dimerSolver, "dimerSolver");
  const fragments = describeFragments(options.fragments, ["solver", "electrons"]);
  checkFragments(fragments);
  const pairs = pairsOf(options.dimers, fragments.length);
  const solvers = fragments.map((fragment) => fragment.solver ?? solver);
  const baselines = [...new Set(pairs.flat())].filter((i) => solvers[i] !== dimerSolver);
  const tasks = [
    ...solvers.map((own, i) => solveTask(`monomer ${i}`, [i], own)),
    ...baselines.map((i) => solveTask(`baseline ${i}`, [i], dimerSolver)),
    ...pairs.map((pair) => solveTask(`dimer ${pair.join("-")}`, pair, dimerSolver)),
  ];

  const inputs = { molecule: moleculePort };
  const divide = (molecule: Molecule) => {
    const parts = divideOrbitals(fragments, sitesOf(molecule, localize));
    checkClosedShell(molecule, "FMO");
    return parts;
  };
  const converge = new MitTask({
    name: "field",
    inputs,
    outputs: { converged: convergedPort },
    cost: checking(divide),
    async run({ molecule }, context) {
      const system = await localSystemOf(molecule, localize, context);
      const monomers = monomersOf(system, divide(molecule), fragments, context.warn);
      return {
        converged: {
          ...(await convergeMonomers(system, monomers, { threshold, maxRounds }, context)),
          meanFieldEnergy: system.energy,
        },
      };
    },
  });
  return TaskGraph.build({ name: "fmo", inputs }, (wires, add) => {
    const field = add(converge, wires);
    const energies: Record<string, Wire<Uncertain>> = Object.fromEntries(
      tasks.map((task) => [task.name, add(task, field).energy]),
    );
    return add(totalTask(Object.keys(energies), pairs), { ...field, ...energies });
  });
}

export const fmo = async (molecule: Molecule, options: FmoOptions, run?: RunOptions): Promise<FmoResult> =>
  (await fmoTask(options).run({ molecule }, run).outputs).result;

import { checkWhole, InputError, MitTask, plural, port, type RunOptions, TaskGraph } from "@mitflow/core";
import { Estimate } from "@mitflow/mitigation";
import { splitElectrons } from "../fermions/state.ts";
import { type Molecule, moleculePort } from "../molecule/molecule.ts";
import type { Embedding } from "./bath.ts";
import { totalPort } from "./contract.ts";
import { describeFragment, type Fragment, orbitalsOf } from "./fragment.ts";
import { scfMilliseconds, work } from "./jobs.ts";
import { about, checking, localSystemOf, sitesOf, solvePiece, solvingTask } from "./nodes.ts";
import { BATH_THRESHOLD, checkShared, type SharedOptions } from "./settings.ts";

export interface ImpurityOptions extends SharedOptions {
  readonly fragment: Fragment;
  /** 2S + 1 of the fragment and its bath. The molecule's by default. */
  readonly multiplicity?: number;
  readonly bathThreshold?: number;
}

/** The total energy: the solver's for the fragment and its bath, and the mean field's for the rest. */
export interface ImpurityResult extends Estimate {
  /** The Hartree-Fock energy. */
  readonly meanFieldEnergy: number;
  /** The fragment's orbitals, the bath's, and the electrons in both. */
  readonly orbitals: number;
  readonly bath: number;
  readonly electrons: number;
}

function withMultiplicity(orbitals: number, electrons: number, multiplicity: number): readonly [number, number] {
  const most = Math.min(electrons, 2 * orbitals - electrons) + 1;
  if (multiplicity <= most && (most - multiplicity) % 2 === 0) {
    return splitElectrons(orbitals, electrons, multiplicity - 1);
  }
  throw new InputError(
    `the fragment and its bath hold ${plural(electrons, "electron")} in ${plural(orbitals, "orbital")}, so cannot have multiplicity ${multiplicity}; give an ${most % 2 ? "odd" : "even"} one up to ${most}`,
  );
}

/** Density matrix embedding of one fragment in an RHF or ROHF mean field, as a task. */
export function impurityDmetTask(
  options: ImpurityOptions,
): TaskGraph<{ molecule: Molecule }, { result: ImpurityResult }> {
  checkShared(options, ["fragment", "multiplicity", "bathThreshold"], "impurity DMET");
  const { solver, localize, multiplicity, bathThreshold: threshold = BATH_THRESHOLD } = options;
  if (multiplicity !== undefined) checkWhole(multiplicity, "multiplicity", 1, 101);
  const fragment = describeFragment(options.fragment, "the fragment", []);
  const select = (molecule: Molecule) => orbitalsOf(fragment, sitesOf(molecule, localize), "the fragment");

  const inputs = { molecule: moleculePort };
  const embedded = { embedding: port<Embedding>("embedding"), meanFieldEnergy: port<number>("number") };
  const embed = new MitTask({
    name: "embed",
    inputs,
    outputs: embedded,
    cost: checking(select),
    async run({ molecule }, context) {
      const system = await localSystemOf(molecule, localize, context);
      const request = { system, parts: [select(molecule)], threshold };
      const [embedding] = await work(context, "embedAll", request, scfMilliseconds(system.integrals.orbitals));
      return { embedding, meanFieldEnergy: system.energy };
    },
  });
  const solve = solvingTask([solver], {
    name: "solve",
    inputs: embedded,
    outputs: { result: totalPort<ImpurityResult>() },
    async run({ embedding: { integrals, density, size, electrons: own }, meanFieldEnergy }, context) {
      const count = own[0] + own[1];
      const electrons = multiplicity ? withMultiplicity(integrals.orbitals, count, multiplicity) : own;
      const [energy] = await about("the fragment and its bath", () =>
        solvePiece({ integrals, density, electrons }, solver, context),
      );
      return {
        result: {
          ...Estimate.from(energy),
          meanFieldEnergy,
          orbitals: size,
          bath: integrals.orbitals - size,
          electrons: count,
        },
      };
    },
  });
  return TaskGraph.build({ name: "impurity-dmet", inputs }, (wires, add) => add(solve, add(embed, wires)));
}

export const impurityDmet = async (
  molecule: Molecule,
  options: ImpurityOptions,
  run?: RunOptions,
): Promise<ImpurityResult> => (await impurityDmetTask(options).run({ molecule }, run).outputs).result;

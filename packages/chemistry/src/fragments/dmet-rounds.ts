import { type Cost, type TaskContext, Uncertain } from "@mitflow/core";
import { plusScaled } from "../algebra/dense.ts";
import { type Embedding, fragmentCount, fragmentEnergy } from "./bath.ts";
import { findChemicalPotential, type Slopes, slopesBetween, type Tally } from "./chemical-potential.ts";
import type { FragmentSolver } from "./contract.ts";
import { scfMilliseconds, work } from "./jobs.ts";
import type { LocalSystem } from "./mean-field.ts";
import { runRound, solvePiece } from "./nodes.ts";
import { closedShell, type Observable } from "./operators.ts";
import type { Parameter } from "./pattern.ts";
import { total } from "./solution.ts";
import { hfSolver } from "./solvers/classical.ts";

/** A DMET calculation that has been checked. */
export interface DmetProblem {
  readonly system: LocalSystem;
  readonly parts: readonly (readonly number[])[];
  readonly parameters: readonly Parameter[];
}

export interface DmetSettings {
  readonly solvers: readonly FragmentSolver[];
  readonly chemicalPotential: number | undefined;
  readonly threshold: number;
  readonly maxRounds: number;
  readonly bathThreshold: number;
}

export interface Round extends Tally {
  readonly fragments: readonly { energy: Uncertain; electrons: Uncertain; embedding: Embedding }[];
  /** For each parameter, the mean of the solvers' densities over its entries. */
  readonly targets: readonly Uncertain[];
}

/** The step in chemical potential, in hartree, over which the mean field's slopes are taken. */
const PROBE = 1e-3;

/** For each parameter with entries in the fragment, the operator that gives their share of its mean. */
function probesOf(
  { parameters }: DmetProblem,
  part: readonly number[],
  n: number,
): { parameter: number; operator: Observable }[] {
  return parameters.flatMap((entries, parameter) => {
    const own = entries.filter(([p]) => part.includes(p));
    if (own.length === 0) return [];
    const oneBody = new Float64Array(n * n);
    for (const [p, q] of own) oneBody[part.indexOf(p) * n + part.indexOf(q)] = 1 / entries.length;
    return [{ parameter, operator: { oneBody } }];
  });
}

/** Runs the rounds of one calculation, and remembers what they spent. */
export class Rounds {
  count = 0;
  readonly spent: Record<string, Cost> = {};
  readonly #problem: DmetProblem;
  readonly #settings: DmetSettings;
  readonly #context: TaskContext;
  #potential: number;

  constructor(problem: DmetProblem, settings: DmetSettings, context: TaskContext) {
    this.#problem = problem;
    this.#settings = settings;
    this.#context = context;
    this.#potential = settings.chemicalPotential ?? 0;
  }

  /** Makes the baths of one spin's density, and finds the chemical potential for them, starting from the last one. */
  async solve(density: Float64Array): Promise<{ last: Round; energy: Uncertain }> {
    const { system, parts } = this.#problem;
    const { chemicalPotential, bathThreshold, threshold, maxRounds } = this.#settings;
    const request = { system: { ...system, density: closedShell(density) }, parts, threshold: bathThreshold };
    const embeddings = await work(this.#context, "embedAll", request, scfMilliseconds(system.integrals.orbitals));
    const solve = (potential: number) => this.#paidRound(embeddings, potential);
    if (chemicalPotential !== undefined) {
      const last = await solve(chemicalPotential);
      return { last, energy: last.energy };
    }
    const guess = (potential: number) => this.#meanFieldSlopes(embeddings, potential);
    const found = await findChemicalPotential({ start: this.#potential, threshold, maxRounds, solve, guess });
    this.#potential = found.last.potential;
    return found;
  }

  async #paidRound(embeddings: readonly Embedding[], potential: number): Promise<Round> {
    const round = await this.#round(`round ${this.count++}`, embeddings, potential, this.#settings.solvers);
    for (const { origins } of [round.energy, round.excess, ...round.targets]) Object.assign(this.spent, origins);
    this.#context.progress(this.count / (this.count + 2), round.energy.value);
    return round;
  }

  async #meanFieldSlopes(embeddings: readonly Embedding[], potential: number): Promise<Slopes> {
    const solvers = embeddings.map(() => hfSolver());
    const [below, above] = await Promise.all(
      [-1, 1].map((sign) => this.#round(`slope ${sign}`, embeddings, potential + sign * PROBE, solvers)),
    );
    return slopesBetween(below, above);
  }

  async #round(
    label: string,
    embeddings: readonly Embedding[],
    potential: number,
    solvers: readonly FragmentSolver[],
  ): Promise<Round> {
    const { system, parts, parameters } = this.#problem;
    const probes = embeddings.map(({ integrals }, i) => probesOf(this.#problem, parts[i], integrals.orbitals));
    const solves = embeddings.map((embedding, i) => (context: TaskContext) => {
      const { integrals, electrons, density } = embedding;
      const count = fragmentCount(embedding);
      const shifted = { ...integrals, oneBody: plusScaled(integrals.oneBody, -potential, count.oneBody) };
      const observables = [fragmentEnergy(embedding), count, ...probes[i].map(({ operator }) => operator)];
      return solvePiece({ integrals: shifted, electrons, density, observables }, solvers[i], context);
    });
    const results = await runRound(this.#context, label, solves, solvers);
    const shares = parameters.map((): Uncertain[] => []);
    for (const [i, own] of probes.entries())
      for (const [k, { parameter }] of own.entries()) shares[parameter].push(results[i][2 + k]);
    return {
      potential,
      energy: total([Uncertain.exact(system.integrals.constant), ...results.map(([energy]) => energy)]),
      excess: total([Uncertain.exact(-2 * system.electrons[0]), ...results.map(([, electrons]) => electrons)]),
      fragments: results.map(([energy, electrons], i) => ({ energy, electrons, embedding: embeddings[i] })),
      targets: shares.map(total),
    };
  }
}

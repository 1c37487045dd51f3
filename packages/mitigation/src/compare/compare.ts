import {
  basicPorts,
  causeOf,
  checkKeys,
  checkWhole,
  InputError,
  LIMITS,
  MitTask,
  Random,
  type RunOptions,
  seedFor,
  TaskGraph,
} from "@mitflow/core";
import type { MitEx, ObservableExperiment } from "../mitex/contract.ts";
import { type IdealOptions, idealBackend, idealEstimates, UNMEASURED } from "../technique/ideal.ts";
import { checkStack } from "../technique/stack.ts";
import { shotsWithin } from "./budget.ts";
import { errorsOf, type Score, scoreOf, type Trials } from "./scores.ts";

type Problem = Pick<ObservableExperiment, "circuit" | "values" | "operator">;

export interface CompareOptions extends IdealOptions, RunOptions {
  readonly problems: Readonly<Record<string, Problem>>;
  readonly strategies: Readonly<Record<string, MitEx>>;
  /** The most that one estimate may spend in all. */
  readonly shots: number;
  /** How many times to repeat each estimate. 20 by default. */
  readonly seeds?: number;
  onProgress?(fraction: number, strategy: string): void;
}

export interface RankedStrategy extends Score {
  readonly name: string;
  /** Each problem's own score, the `shots` that were asked for to fit the budget, and each seed's error. */
  readonly problems: Readonly<Record<string, Score & { readonly asked: number; readonly errors: readonly number[] }>>;
  readonly warnings: readonly string[];
}

export interface Comparison {
  readonly seed: number;
  /** Each problem's noiseless value. */
  readonly ideal: Readonly<Record<string, number>>;
  /** By rising root-mean-square error. */
  readonly ranking: readonly RankedStrategy[];
  /** The strategies that refused a problem, failed on one of the seeds, or knew the answer without measuring it. */
  readonly refused: readonly { readonly name: string; readonly problem: string; readonly reason: string }[];
}

export const DEFAULT_SEEDS = 20;
/** This many seeds run at once, which keeps a pool busy and memory small. */
const SEEDS_AT_ONCE = 4;
const ROUNDING = 1e-12;

async function trueValues({ problems, strategies, ideal }: CompareOptions, run: RunOptions): Promise<number[]> {
  const [stack] = Object.values(strategies).map((graph) => checkStack({ name: "a comparison" }, graph, "MitEx"));
  const backend = idealBackend("a comparison", { ideal }, stack);
  const task = new MitTask({
    name: "ideal",
    inputs: {},
    outputs: { values: basicPorts.list(basicPorts.number) },
    run: async (_, context) => ({
      values: (await idealEstimates(backend, Object.values(problems), context)).map(({ value }) => value),
    }),
  });
  return [...(await TaskGraph.of(task).run({}, run).outputs).values];
}

interface Attempt {
  readonly graph: MitEx;
  readonly seeds: readonly number[];
  readonly run: RunOptions;
  readonly warnings: Set<string>;
  onSeeds(count: number): void;
}

async function tryProblem(problem: Problem, budget: number, { graph, seeds, run, warnings, onSeeds }: Attempt) {
  const estimate = async (shots: number, seed: number, heard = warnings): Promise<Trials["estimates"][number]> => {
    const running = graph.run({ experiments: [{ ...problem, shots }] }, { ...run, seed });
    running.events.subscribe((event) => event.type === "warning" && heard.add(event.message));
    const [{ value, stderr, shots: spent, circuits }] = (await running.outputs).estimates;
    return { value, stderr, shots: spent, circuits };
  };
  const asked = await shotsWithin(budget, async (shots) => {
    const plan = await graph.plan({ experiments: [{ ...problem, shots }] }, { seed: seeds[0], signal: run.signal });
    return plan.unknown.length ? (await estimate(shots, seeds[0], new Set())).shots : plan.shots;
  });
  const estimates: Trials["estimates"][number][] = [];
  while (estimates.length < seeds.length) {
    const batch = seeds.slice(estimates.length, estimates.length + SEEDS_AT_ONCE);
    // Waiting for them all makes the error that is reported the same on every executor.
    for (const outcome of await Promise.allSettled(batch.map((seed) => estimate(asked, seed)))) {
      if (outcome.status === "rejected") throw outcome.reason;
      estimates.push(outcome.value);
    }
    onSeeds(batch.length);
  }
  return { asked, estimates };
}

/** Runs each strategy on each problem, at one total budget and over several seeds, and ranks them by their error. */
export async function compareStrategies(options: CompareOptions): Promise<Comparison> {
  const keys = [
    "problems",
    "strategies",
    "shots",
    "seeds",
    "ideal",
    "seed",
    "executor",
    "signal",
    "cache",
    "onProgress",
  ];
  checkKeys(options, keys, "compareStrategies");
  const { shots, seeds: repeats = DEFAULT_SEEDS, executor, signal, cache, onProgress } = options;
  const [problems, strategies] = [Object.entries(options.problems ?? {}), Object.entries(options.strategies ?? {})];
  if (problems.length === 0 || strategies.length === 0) {
    throw new InputError('there is nothing to compare; give "problems" and "strategies" at least one entry each');
  }
  checkWhole(shots, "shots", 1, LIMITS.shots);
  checkWhole(repeats, "seeds", 2, 100_000);
  const seed = seedFor(options);
  const run = { seed, executor, signal, cache };
  const truths = await trueValues(options, run).catch((error) => {
    throw causeOf(error);
  });

  const ranking: RankedStrategy[] = [];
  const refused: Comparison["refused"][number][] = [];
  for (const [index, [name, graph]] of strategies.entries()) {
    const warnings = new Set<string>();
    const trials: (Trials & { asked: number })[] = [];
    let done = 0;
    const onSeeds = (count: number): void => {
      done += count / (repeats * problems.length);
      onProgress?.((index + done) / strategies.length, name);
    };
    try {
      for (const [k, [label, problem]] of problems.entries()) {
        const random = new Random(`${seed}/${name}/${label}`);
        const seeds = Array.from({ length: repeats }, () => random.integer(2 ** 48));
        trials.push({
          truth: truths[k],
          ...(await tryProblem(problem, shots, { graph, seeds, run, warnings, onSeeds })),
        });
      }
    } catch (error) {
      const cause = causeOf(error);
      if (!(cause instanceof InputError)) throw error;
      refused.push({ name, problem: problems[trials.length][0], reason: cause.reason });
      continue;
    }
    // An error of 0 that owes nothing to the device would win, and say nothing of other circuits.
    const reason = [...warnings].sort().find((warning) => warning.endsWith(UNMEASURED));
    const known = trials.findIndex(({ estimates }) => estimates.every(({ stderr }) => stderr < ROUNDING));
    if (reason && known >= 0) {
      refused.push({ name, problem: problems[known][0], reason });
      continue;
    }
    const own = trials.map((each, k) => [
      problems[k][0],
      { ...scoreOf([each]), asked: each.asked, errors: errorsOf(each) },
    ]);
    ranking.push({ name, ...scoreOf(trials), problems: Object.fromEntries(own), warnings: [...warnings].sort() });
  }
  const ideal = Object.fromEntries(problems.map(([label], k) => [label, truths[k]]));
  return { seed, ideal, ranking: ranking.sort((a, b) => a.rmse - b.rmse), refused };
}

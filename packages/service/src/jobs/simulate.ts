import { expectedSeconds, type SimulatorOptions, simulator } from "@mitflow/backends";
import {
  type BackendResult,
  deriveSeed,
  type Experiment,
  InputError,
  type JobContext,
  type JobFunction,
  type TaskContext,
} from "@mitflow/core";
import { LimitError } from "./program.ts";

/** An exact engine is preferred to an approximation for as long as it is expected to take less than this. */
const EXACT_SECONDS = 10;
/** The cost model may be this far out, so only the clock judges tasks that are nearer to the limit. */
const ESTIMATE_MARGIN = 5;

/** Infinite if no engine can do it. */
export function secondsFor(experiment: Experiment, options: SimulatorOptions): number {
  try {
    return expectedSeconds(experiment, options);
  } catch (error) {
    if (error instanceof InputError) return Number.POSITIVE_INFINITY;
    throw error;
  }
}

export interface Method extends Pick<SimulatorOptions, "noise"> {
  readonly bondDimension: number;
  /** When to use an exact engine in place of a matrix product state of that bond dimension. */
  readonly exact: "never" | "if quick" | "if possible";
}

/** Refuses work that would clearly pass the run time limit. */
export function chooseEngine(experiment: Experiment, method: Method, limit: number): SimulatorOptions {
  const { noise, bondDimension, exact } = method;
  // No cut through this few qubits has a bond above the cap, so nothing would be truncated.
  const lossless = 2 ** Math.floor(experiment.circuit.qubits / 2) <= bondDimension;
  let options: SimulatorOptions = { noise };
  let seconds = exact === "never" && !lossless ? Number.POSITIVE_INFINITY : secondsFor(experiment, options);
  if (seconds > (exact === "if possible" ? limit : Math.min(limit, EXACT_SECONDS))) {
    const chain = { noise, bondDimension, engine: "mps" } as const;
    // With nothing else left, the engine's own refusal is the one to report.
    const chainSeconds = (Number.isFinite(seconds) ? secondsFor : expectedSeconds)(experiment, chain);
    if (chainSeconds < seconds) [options, seconds] = [chain, chainSeconds];
  }
  if (seconds > ESTIMATE_MARGIN * limit) {
    throw new LimitError(
      `the task would take about ${Number(seconds.toPrecision(2))} s, past the run time limit of ${limit} s; ` +
        "use fewer repeats or a smaller circuit",
    );
  }
  return options;
}

/** Runs the simulator's own jobs on this thread, one after another. */
export function simulate(
  experiments: readonly Experiment[],
  options: SimulatorOptions,
  job: JobContext,
): Promise<readonly BackendResult[]> {
  let last: Promise<unknown> = Promise.resolve();
  const context: TaskContext = {
    path: "task",
    seed: deriveSeed(job.seed, "shots"),
    random: job.random,
    run: { seed: 0 },
    // Cancellation arrives through the job's checkpoints.
    signal: new AbortController().signal,
    progress: () => {},
    warn: job.warn,
    execute<Data, Result>({ local, data }: { local?: JobFunction<Data, Result>; data: Data }): Promise<Result> {
      const result = last.then(() => (local as JobFunction<Data, Result>)(data, job));
      last = result;
      return result;
    },
  };
  return simulator(options).run(experiments, context);
}

export const weightsOf = (result: BackendResult): Readonly<Record<string, number>> =>
  "counts" in result ? result.counts : result.probabilities;

export interface Product {
  readonly results: unknown;
  readonly metrics: unknown;
}

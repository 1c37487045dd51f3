import {
  type Backend,
  type BackendResult,
  checkAllBound,
  checkChoice,
  checkKeys,
  checkShots,
  type Detail,
  deriveSeed,
  type Experiment,
  ensureMeasured,
  InputError,
  type NoiseModel,
  type Shots,
  type SymbolValues,
  type TaskContext,
} from "@mitflow/core";
import { ENGINE_NAMES, type EngineName, Histogram, type HistogramData, histogramToRecord } from "@mitflow/sim";
import { SIMULATOR_MODULE, simulateBatches, simulateRebinding, simulationOf } from "./jobs.ts";
import { packJobs, runPacks } from "./pack-jobs.ts";

export const SIMULATOR_ENGINES = ["auto", ...ENGINE_NAMES] as const;

export interface SimulatorOptions {
  /** None by default. */
  readonly noise?: NoiseModel;
  /** `auto`, the default, picks the cheapest for each circuit. */
  readonly engine?: EngineName | "auto";
}

export interface Simulator extends Backend {
  /**
   * Prepares one circuit on one thread, and runs it for as long as `next` supplies values for its symbols. `next` gets
   * the result of the values that it gave last, and nothing the first time.
   */
  rebind(
    experiment: Pick<Experiment, "circuit" | "shots">,
    next: (last: BackendResult | undefined) => SymbolValues | undefined | Promise<SymbolValues | undefined>,
    context: TaskContext,
  ): Promise<void>;
}

function toResult(batches: readonly HistogramData[], shots: Shots, details: readonly Detail[]): BackendResult {
  let [merged] = batches;
  if (batches.length > 1) {
    const sum = new Histogram(merged.bits);
    for (const batch of batches) sum.addAll(batch);
    merged = sum;
  }
  const weights = histogramToRecord(merged);
  return shots === "exact" ? { probabilities: weights, details } : { counts: weights, details };
}

/** mitflow's own simulator, as a backend. Its work goes to the run's executor. */
export function simulator(given: SimulatorOptions = {}): Simulator {
  checkKeys(given, ["noise", "engine"], "simulator");
  const { noise, engine = "auto" } = given;
  checkChoice(engine, SIMULATOR_ENGINES, "engine");
  if (noise !== undefined && !noise?.customGates) {
    throw new InputError('"noise" is not a noise model; make one with NoiseModel.create or NoiseModel.read');
  }
  const options = { noise, engine };
  const detailsByEngines = new Map<string, readonly Detail[]>();

  const plan = ({ circuit, shots, auxiliary }: Experiment, warn: (message: string) => void) => {
    const simulation = simulationOf(circuit, options);
    const { engines, batches, milliseconds } = simulation.plan(shots);
    if (!auxiliary) for (const warning of simulation.warnings) warn(warning);
    if (engine !== "auto" && engines.some((used) => used !== engine)) {
      warn(`the ${engine} engine has no exact form with gate noise, so the density matrix was used`);
    }
    const details = detailsByEngines.get(String(engines)) ?? [{ stage: "simulator", engines }];
    detailsByEngines.set(String(engines), details);
    return { batches, milliseconds, details };
  };

  return {
    name: "simulator",

    check(experiments, { warn }) {
      for (const experiment of experiments) plan(experiment, warn);
    },

    async run(experiments, context) {
      const plans = experiments.map((experiment) => plan(experiment, context.warn));
      const items = experiments.flatMap(({ circuit, values = {}, shots }, i) =>
        Array.from({ length: plans[i].batches }, (_, index) => ({
          order: { circuit, values, shots, index, seed: deriveSeed(context.seed, `${i}/${index}`) },
          milliseconds: plans[i].milliseconds,
        })),
      );
      const histograms = await runPacks(
        packJobs(items),
        ({ items: packed, milliseconds }, onProgress) => {
          const data = { options, batches: packed.map(({ order }) => order) };
          const job = {
            module: SIMULATOR_MODULE,
            export: "simulateBatches",
            local: simulateBatches,
            data,
            milliseconds,
          };
          return context.execute(job, { onProgress });
        },
        context.progress,
      );
      let next = 0;
      return plans.map(({ batches, details }, i) => {
        next += batches;
        return toResult(histograms.slice(next - batches, next), experiments[i].shots, details);
      });
    },

    async rebind({ circuit: written, shots }, next, context) {
      checkShots(shots);
      const circuit = ensureMeasured(written);
      const { details } = plan({ circuit, shots }, context.warn);
      let failure: { readonly error: unknown } | undefined;
      // An error would lose its class on the way through the worker, so it ends the job and is thrown here.
      const answer = async (last: readonly HistogramData[] | undefined): Promise<SymbolValues | undefined> => {
        try {
          const values = await next(last && toResult(last, shots, details));
          if (values) checkAllBound(circuit, values);
          return values;
        } catch (error) {
          failure = { error };
          return undefined;
        }
      };
      const data = { options, circuit, shots };
      await context.execute(
        { module: SIMULATOR_MODULE, export: "simulateRebinding", local: simulateRebinding, data },
        { answer },
      );
      if (failure) throw failure.error;
    },
  };
}

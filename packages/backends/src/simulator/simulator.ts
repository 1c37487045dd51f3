import {
  type Backend,
  type BackendResult,
  checkAllBound,
  checkKeys,
  checkShots,
  deriveSeed,
  type Experiment,
  ensureMeasured,
  type JobContext,
  type SymbolValues,
  type TaskContext,
} from "@mitflow/core";
import type { BatchResult, SimulationOptions } from "@mitflow/sim";
import { compilerFor, DEVICE_KEYS } from "../compile/compiler.ts";
import { BUILT_IN_MODULE } from "../pool/protocol.ts";
import { batchesJob, runBatches, simulateRebinding, simulationOf } from "./jobs.ts";
import { readOptions, SIMULATOR_KEYS, type SimulatorOptions } from "./options.ts";
import { packJobs, runPacks } from "./pack-jobs.ts";
import { toResult } from "./result.ts";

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

/** For each operation of a circuit, to unpack, lower and plan it. */
const PLANNING_MILLISECONDS = 1.5e-3;

/** mitflow's own simulator, as a backend. Its work goes to the run's executor. */
export function simulator(given: SimulatorOptions = {}): Simulator {
  checkKeys(given, [...SIMULATOR_KEYS, ...DEVICE_KEYS], "simulator");
  const bare = simulatorOf(readOptions(given));
  const compiler = compilerFor(given);
  if (!compiler) return bare;
  const warnings = bare.noise ? compiler.modelWarnings(bare.noise) : [];
  return {
    ...bare,
    compiler,
    noiseless: false,
    check(experiments, context) {
      for (const warning of warnings) context.warn(warning);
      bare.check?.(experiments.map(compiler.prepare), context);
    },
    async run(experiments, context) {
      for (const warning of warnings) context.warn(warning);
      const compiled = experiments.map(compiler.prepare);
      return (await bare.run(compiled, context)).map((result, i) => compiler.describe(result, compiled[i].circuit));
    },
    async rebind({ circuit: written, shots }, next, context) {
      for (const warning of warnings) context.warn(warning);
      const circuit = compiler.compile(ensureMeasured(written));
      await bare.rebind({ circuit, shots }, (last) => next(last && compiler.describe(last, circuit)), context);
    },
  };
}

/** Runs circuits as they are written. */
function simulatorOf(options: SimulationOptions): Simulator {
  const { engine } = options;

  const plan = ({ circuit, shots, auxiliary }: Experiment, warn: (message: string) => void) => {
    const simulation = simulationOf(circuit, options);
    const planned = simulation.plan(shots);
    if (!auxiliary) for (const warning of simulation.warnings) warn(warning);
    if (engine !== "auto" && planned.engines.some((used) => used !== engine)) {
      warn(`the ${engine} engine has no exact form for this circuit and its noise, so the density matrix was used`);
    }
    const { engines, batches, milliseconds, onceMilliseconds } = planned;
    return { shots, engines, batches, milliseconds, onceMilliseconds };
  };

  return {
    name: "simulator",
    noise: options.noise,
    noiseless: !options.noise && !options.bondDimension && (engine === "auto" || engine === "statevector"),
    get ideal() {
      return simulator();
    },

    check(experiments, { warn }) {
      for (const experiment of experiments) plan(experiment, warn);
    },

    async run(experiments, context) {
      const plans = experiments.map((experiment) => plan(experiment, context.warn));
      const items = experiments.flatMap(({ circuit, values = {}, shots }, i) =>
        Array.from({ length: plans[i].batches }, (_, index) => ({
          order: { circuit, values, shots, index, seed: deriveSeed(context.seed, `${i}/${index}`) },
          milliseconds:
            plans[i].milliseconds - (circuit === experiments[i - 1]?.circuit ? plans[i].onceMilliseconds : 0),
        })),
      );
      const packs = packJobs(items);
      const operations = experiments.reduce(
        (sum, { circuit }, i) => sum + (circuit === experiments[i - 1]?.circuit ? 0 : circuit.operations.length),
        0,
      );
      const histograms = await runPacks(
        packs,
        ({ items: packed, milliseconds }, onProgress) => {
          const orders = packed.map(({ order }) => order);
          const job = {
            module: BUILT_IN_MODULE,
            export: "simulateBatches",
            local: (_: unknown, own: JobContext) => runBatches(options, orders, own),
            data: batchesJob(options, orders),
            milliseconds,
            preparedMilliseconds: packs.length === 1 ? operations * PLANNING_MILLISECONDS : 0,
          };
          return context.execute(job, { onProgress });
        },
        context.progress,
      );
      let next = 0;
      return plans.map((planned) => {
        next += planned.batches;
        return toResult(histograms.slice(next - planned.batches, next), planned, context.warn);
      });
    },

    async rebind({ circuit: written, shots }, next, context) {
      checkShots(shots);
      const circuit = ensureMeasured(written);
      const planned = plan({ circuit, shots }, context.warn);
      let failure: { readonly error: unknown } | undefined;
      // An error would lose its class on the way through the worker, so it ends the job and is thrown here.
      const answer = async (last: readonly BatchResult[] | undefined): Promise<SymbolValues | undefined> => {
        try {
          const values = await next(last && toResult(last, planned, context.warn));
          if (values) checkAllBound(circuit, values);
          return values;
        } catch (error) {
          failure = { error };
          return undefined;
        }
      };
      const data = { options, circuit, shots };
      await context.execute(
        { module: BUILT_IN_MODULE, export: "simulateRebinding", local: simulateRebinding, data },
        { answer },
      );
      if (failure) throw failure.error;
    },
  };
}

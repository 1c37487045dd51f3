import {
  type Backend,
  bindCircuit,
  checkKeys,
  checkWhole,
  deriveSeed,
  type Experiment,
  formatCount,
  InputError,
  type JobHost,
  jobContext,
  LIMITS,
  PauliErrorSampler,
} from "@mitflow/core";
import { BUILT_IN_MODULE } from "../pool/protocol.ts";
import { simulationOf } from "../simulator/jobs.ts";
import { readOptions, SIMULATOR_KEYS, type SimulatorOptions } from "../simulator/options.ts";
import { runPacks } from "../simulator/pack-jobs.ts";
import { toResult } from "../simulator/result.ts";
import { simulator } from "../simulator/simulator.ts";
import { type TranspileJob, transpileShots } from "./job.ts";
import { type CircuitPass, type ModulePass, orderFor } from "./pass.ts";

/** The simulator's options apply to the circuits that the pass returns. */
export interface TranspilerOptions extends Pick<SimulatorOptions, (typeof SIMULATOR_KEYS)[number]> {
  /** A module's pass and `pauliErrorPass` run on the executor. Any other function runs on the calling thread. */
  readonly pass: CircuitPass<undefined> | ModulePass;
  /** The most shots in one job. 1,000 by default. */
  readonly batchShots?: number;
}

const MILLISECONDS_AN_OPERATION = 2e-3;

/** A simulator that runs each shot on its own circuit, which a pass makes from the one given. */
export function transpilerBackend(given: TranspilerOptions): Backend {
  checkKeys(given ?? {}, ["pass", "batchShots", ...SIMULATOR_KEYS], "transpilerBackend");
  const { pass: written, batchShots = 1000, ...rest } = given ?? {};
  if (typeof written === "object") checkKeys(written ?? {}, ["module", "export", "data"], "a pass");
  const pass = orderFor(written);
  const options = readOptions(rest);
  checkWhole(batchShots, "batchShots", 1);
  const shotsOf = ({ shots }: Experiment): number => {
    if (shots === "exact") throw new InputError("a pass is applied shot by shot; give a number of shots, not exact");
    if (shots <= LIMITS.pieces * batchShots) return shots;
    throw new InputError(`this would make more than ${formatCount(LIMITS.pieces)} batches; use fewer shots`);
  };

  return {
    name: "transpiler",
    noise: "pauliErrors" in pass && !options.noise ? pass.pauliErrors : undefined,
    ideal: simulator(),

    check(experiments, { warn }) {
      for (const experiment of experiments) {
        shotsOf(experiment);
        if (!("pauliErrors" in pass)) continue;
        new PauliErrorSampler(experiment.circuit, pass.pauliErrors).warnings(experiment.auxiliary).forEach(warn);
        simulationOf(experiment.circuit, options).plan(1);
      }
    },

    async run(experiments, context) {
      const jobs = experiments.map((experiment, i) => {
        const circuit = bindCircuit(experiment.circuit, experiment.values ?? {});
        const total = shotsOf(experiment);
        return Array.from({ length: Math.ceil(total / batchShots) }, (_, index): TranspileJob => {
          const shots = Math.min(batchShots, total - index * batchShots);
          const seed = deriveSeed(context.seed, `${i}/${index}`);
          return { pass, options, circuit, shots, seed, auxiliary: experiment.auxiliary };
        });
      });
      const packs = jobs.flat().map((job) => ({
        items: [job],
        milliseconds: job.shots * job.circuit.operations.length * MILLISECONDS_AN_OPERATION,
      }));
      const histograms = await runPacks(
        packs,
        async ({ items: [data] }, onProgress) => {
          if ("local" in pass) {
            const { seed, signal, warn } = context;
            const host: JobHost = { seed, signal, warn, progress: onProgress, answer() {} };
            return [await transpileShots(data, jobContext(host))];
          }
          // What a pass costs is unknown, so the job gives no estimate, and a pool always takes it.
          const loads = "module" in pass ? pass.module : undefined;
          const job = { module: BUILT_IN_MODULE, export: "transpileShots", local: transpileShots, data, loads };
          return [await context.execute(job, { onProgress })];
        },
        context.progress,
      );
      return jobs.map(({ length }, i) => {
        const batches = histograms.splice(0, length);
        const engines = [...new Set(batches.flatMap((batch) => batch.engines))];
        return toResult(batches, { shots: experiments[i].shots, engines }, context.warn);
      });
    },
  };
}

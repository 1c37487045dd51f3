import {
  type Backend,
  checkAllBound,
  checkKeys,
  checkShots,
  type Distribution,
  deriveSeed,
  distributionFromResult,
  type Experiment,
  ensureMeasured,
  InputError,
  MitTask,
  NO_COST,
  plural,
  type TaskContext,
  TaskGraph,
} from "@mitflow/core";
import { memoize } from "../technique/memoize.ts";
import { marked } from "../technique/stack.ts";
import { type DistributionsPort, type ExperimentsPort, type MitRes, mitResPorts } from "./contract.ts";
import { isPaidFor, measureOnce } from "./once.ts";

const measured = memoize(ensureMeasured);

/** Keeps circuits that were one object one object, so that a backend prepares them once. */
export function withMeasurements(experiment: Experiment): Experiment {
  const circuit = measured(experiment.circuit);
  return circuit === experiment.circuit ? experiment : { ...experiment, circuit };
}

/** The one node that spends shots. */
export function execute(backend: Backend): MitTask<ExperimentsPort, DistributionsPort> {
  if (typeof backend?.run !== "function") throw new InputError("this is not a backend; pass one, such as simulator()");
  const measure = async (experiments: readonly Experiment[], context: TaskContext): Promise<Distribution[]> => {
    const results = experiments.length ? await backend.run(experiments.map(withMeasurements), context) : [];
    if (results.length !== experiments.length) {
      throw new Error(
        `the backend "${backend.name}" gave ${plural(results.length, "result")} for ${experiments.length}`,
      );
    }
    return results.map((result, i) => distributionFromResult(result, deriveSeed(context.seed, i)));
  };
  const task = new MitTask({
    name: "execute",
    inputs: { experiments: mitResPorts.experiments },
    outputs: { distributions: mitResPorts.distributions },
    cost({ experiments }, context) {
      let total = 0;
      for (const experiment of experiments) {
        checkKeys(experiment, ["circuit", "values", "shots", "auxiliary"], "an experiment");
        checkShots(experiment.shots);
        checkAllBound(experiment.circuit, experiment.values);
        if (experiment.shots !== "exact") total += experiment.shots;
      }
      backend.check?.(experiments.map(withMeasurements), context);
      return isPaidFor(backend, experiments, context) ? NO_COST : { circuits: experiments.length, shots: total };
    },
    run: async ({ experiments }, context) => ({
      distributions: await measureOnce(backend, experiments, context, measure),
    }),
  });
  return marked(task, { backend });
}

/** The MitRes that only runs circuits. One without measurements has all its qubits measured. */
export function mitRes(backend: Backend): MitRes {
  return TaskGraph.of(execute(backend), "mitres");
}

import { type Cost, MitTask, type TaskContext, TaskError, TaskGraph } from "@mitflow/core";
import { type MitEx, mitExPorts, type ObservableExperiment } from "@mitflow/mitigation";
import { BATCH, GRAPH_SEARCHES } from "./graph-search.ts";
import { experimentAt, type Prepared } from "./prepare.ts";

/** A batch of experiments, and how often it is run. */
interface Batch {
  readonly experiments: readonly ObservableExperiment[];
  readonly times: number;
}

const addCosts = (costs: readonly Cost[]): Cost => ({
  circuits: costs.reduce((sum, { circuits }) => sum + circuits, 0),
  shots: costs.reduce((sum, { shots }) => sum + shots, 0),
});

/** The batches of a whole run. For l-bfgs, whose length is not known, they are those of its first gradient. */
function batchesOf(problem: Prepared): Batch[] {
  const { start, form, settings } = problem;
  const { optimizer, maxIterations, shots, finalShots } = settings;
  const batch = (size: number, times: number, each = shots): Batch[] =>
    size && times ? [{ experiments: Array(size).fill(experimentAt(problem, start, each)), times }] : [];
  const last = batch(1, form && finalShots === "exact" ? 0 : 1, finalShots);
  if (form || start.length === 0) return last;
  const evaluations = GRAPH_SEARCHES[optimizer].evaluations(problem);
  if (optimizer === "l-bfgs") return [...batch(1, evaluations), ...last];
  const full = batch(BATCH, maxIterations * Math.floor(evaluations / BATCH));
  return [...full, ...batch(evaluations % BATCH, maxIterations), ...last];
}

/**
 * What the problems will cost, from a plan of the graph at their starting points. A batch that repeats is planned twice,
 * and the cheaper copy, which pays for no calibration, gives the price of each further run.
 */
export async function forecast(graph: MitEx, problems: readonly Prepared[], context: TaskContext): Promise<Cost> {
  const batches = problems.flatMap(batchesOf);
  const copiesOf = (i: number): string[] => (batches[i].times > 1 ? [`${i}a`, `${i}b`] : [`${i}a`]);
  const all = TaskGraph.build({ name: "forecast", inputs: {} }, (_, add) => {
    for (const [i, { experiments }] of batches.entries()) {
      const outputs = { experiments: mitExPorts.observableExperiments };
      const source = add(new MitTask({ name: "batch", inputs: {}, outputs, run: () => ({ experiments }) }), {});
      for (const name of copiesOf(i)) add(graph, source, name);
    }
    return {};
  });
  const plan = await all.plan({}, { seed: context.run.seed, signal: context.signal }).catch((error) => {
    throw error instanceof TaskError ? error.cause : error;
  });
  for (const { message } of plan.warnings) context.warn(message);
  const repeats = batches.map(({ times }, i): Cost => {
    const copies = copiesOf(i).map((name) => addCosts(plan.steps.filter(({ path }) => path.startsWith(`${name}/`))));
    const further = (key: keyof Cost): number => (times - copies.length) * Math.min(...copies.map((copy) => copy[key]));
    return { circuits: further("circuits"), shots: further("shots") };
  });
  const byAdjoint = { circuits: problems.filter(({ form }) => form).length, shots: 0 };
  return addCosts([plan, ...repeats, byAdjoint]);
}

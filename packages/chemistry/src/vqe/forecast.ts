import { type Cost, MitTask, type Plan, planInside, type Shots, type TaskContext, TaskGraph } from "@mitflow/core";
import { type MitEx, mitExPorts, type ObservableExperiment } from "@mitflow/mitigation";
import { BATCH, GRAPH_SEARCHES } from "./graph-search.ts";
import { experimentAt, type Prepared } from "./prepare.ts";

/** A batch of experiments, and how often it is run. */
export interface Batch {
  readonly graph: MitEx;
  readonly experiments: readonly ObservableExperiment[];
  readonly times: number;
}

const addCosts = (costs: readonly Cost[]): Cost => ({
  circuits: costs.reduce((sum, { circuits }) => sum + circuits, 0),
  shots: costs.reduce((sum, { shots }) => sum + shots, 0),
});

const batchOf = (graph: MitEx, problem: Prepared, size: number, times: number, shots: Shots): Batch[] =>
  size && times ? [{ graph, experiments: Array(size).fill(experimentAt(problem, problem.start, shots)), times }] : [];

/** The batches of a search. For l-bfgs, whose length is not known, they are those of its first gradient. */
export function searchBatches(graph: MitEx, problem: Prepared): Batch[] {
  const { start, form, settings } = problem;
  const { optimizer, maxIterations, shots } = settings;
  if (form || start.length === 0) return [];
  const batch = (size: number, times: number): Batch[] => batchOf(graph, problem, size, times, shots);
  const evaluations = GRAPH_SEARCHES[optimizer].evaluations(problem);
  if (optimizer === "l-bfgs") return batch(1, evaluations);
  const full = batch(BATCH, maxIterations * Math.floor(evaluations / BATCH));
  return [...full, ...batch(evaluations % BATCH, maxIterations)];
}

function finalBatch(graph: MitEx, problem: Prepared): Batch[] {
  const { finalShots } = problem.settings;
  return batchOf(graph, problem, 1, problem.form && finalShots === "exact" ? 0 : 1, finalShots);
}

const copiesOf = ({ times }: Batch, index: number): string[] =>
  times > 1 ? [`${index}a`, `${index}b`] : [`${index}a`];

/** Plans the batches side by side, which also tells the run of every calibration that they will need. */
export function planBatches(batches: readonly Batch[], context: TaskContext): Promise<Plan> {
  const outputs = { experiments: mitExPorts.observableExperiments };
  const all = TaskGraph.build({ name: "forecast", inputs: {} }, (_, add) => {
    for (const [i, batch] of batches.entries()) {
      const { graph, experiments } = batch;
      const source = add(new MitTask({ name: "batch", inputs: {}, outputs, run: () => ({ experiments }) }), {});
      for (const name of copiesOf(batch, i)) add(graph, source, name);
    }
    return {};
  });
  return planInside(all, context);
}

/**
 * What the problems will cost, from a plan of the graph at their starting points. A batch that repeats is planned twice,
 * and the cheaper copy, which pays for no calibration, gives the price of each further run.
 */
export async function forecast(graph: MitEx, problems: readonly Prepared[], context: TaskContext): Promise<Cost> {
  const batches = problems.flatMap((problem) => [...searchBatches(graph, problem), ...finalBatch(graph, problem)]);
  const plan = await planBatches(batches, context);
  for (const { message } of plan.warnings) context.warn(message);
  const costOf = (name: string): Cost =>
    addCosts(plan.steps.filter(({ path }) => path.startsWith(`${context.path}/${name}/`)));
  const repeats = batches.map((batch, i): Cost => {
    const copies = copiesOf(batch, i).map(costOf);
    const further = (key: keyof Cost): number =>
      (batch.times - copies.length) * Math.min(...copies.map((copy) => copy[key]));
    return { circuits: further("circuits"), shots: further("shots") };
  });
  const byAdjoint = { circuits: problems.filter(({ form }) => form).length, shots: 0 };
  return addCosts([plan, ...repeats, byAdjoint]);
}

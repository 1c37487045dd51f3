import {
  atPlace,
  type Cost,
  calibrating,
  calibrationsIn,
  checkKeys,
  expecting,
  InputError,
  MitTask,
  NO_COST,
  port,
  type RunOptions,
  subcontext,
  type TaskContext,
  TaskGraph,
} from "@mitflow/core";
import type { MitEx } from "@mitflow/mitigation";
import { type VqeProblem, type VqeResult, vqePorts } from "./contract.ts";
import { forecast } from "./forecast.ts";
import { checkOptions, optimizerOf, VQE_KEYS, type VqeOptions } from "./options.ts";
import { isBare, type Prepared, prepare } from "./prepare.ts";
import { conclude, type Found, search } from "./solve.ts";

export type VqeTask = TaskGraph<{ problems: readonly VqeProblem[] }, { results: readonly VqeResult[] }>;

const prepared = port<readonly Prepared[]>("prepared problems");
const found = port<readonly Found[]>("searches");
const cost = port<Cost>("cost");

/** Each of several problems has a path of its own, and so its own random streams. */
const contextFor = (context: TaskContext, index: number, count: number): TaskContext =>
  count === 1 ? context : subcontext(context, String(index));

function searchAll(graph: MitEx, problems: readonly Prepared[], context: TaskContext): Promise<Found[]> {
  const fractions = problems.map(() => 0);
  return Promise.all(
    problems.map((problem, i) => {
      const own = contextFor(context, i, problems.length);
      return search(graph, problem, own, (fraction, value) => {
        own.progress(fraction, value);
        fractions[i] = fraction;
        if (own !== context) context.progress(fractions.reduce((a, b) => a + b) / fractions.length);
      });
    }),
  );
}

/** The variational eigensolver on `graph`, as a task: problems in, and one result for each out. They run in parallel. */
export function vqeTask(graph: MitEx, given: VqeOptions): VqeTask {
  if (!graph?.wiring || !graph.outputs.estimates) {
    throw new InputError("vqe works on a MitEx; give it one, such as mitEx(mitRes(backend))");
  }
  checkOptions(given);
  const options = { ...given };
  const bare = isBare(graph);
  const check = new MitTask({
    name: "check",
    inputs: { problems: vqePorts.problems },
    outputs: { prepared, cost },
    async run({ problems }, context) {
      const all = problems.map((problem, i) =>
        atPlace(undefined, () => prepare(problem, options, bare), problems.length > 1 ? `problem ${i}: ` : ""),
      );
      return { prepared: all, cost: await forecast(graph, all, context) };
    },
  });
  const calibrations = calibrationsIn(graph);
  if (calibrations.length) expecting(calibrating(check, calibrations), graph, options.finalShots ?? options.shots);
  const minimize = new MitTask({
    name: "minimize",
    inputs: { prepared, cost },
    outputs: { found },
    cost: (inputs) => inputs.cost,
    run: async (inputs, context) => ({ found: await searchAll(graph, inputs.prepared, context) }),
  });
  const measure = new MitTask({
    name: "measure",
    inputs: { prepared, found },
    outputs: { results: vqePorts.results },
    // A plan never reaches this node, so with a cost it is listed as unknown, which only l-bfgs is.
    cost: optimizerOf(options) === "l-bfgs" ? () => NO_COST : undefined,
    async run({ prepared: problems, found: searches }, context) {
      const count = problems.length;
      const results = problems.map((problem, i) =>
        conclude(graph, problem, searches[i], contextFor(context, i, count), count > 1 ? ` on problem ${i}` : ""),
      );
      return { results: await Promise.all(results) };
    },
  });
  return TaskGraph.build({ name: "vqe", inputs: { problems: vqePorts.problems } }, (inputs, add) => {
    const checked = add(check, inputs);
    return add(measure, { prepared: checked.prepared, ...add(minimize, checked) });
  });
}

/** Solves one problem on a MitEx. */
export async function vqe(graph: MitEx, request: VqeProblem & VqeOptions, run?: RunOptions): Promise<VqeResult> {
  checkKeys(request ?? {}, ["circuit", "operator", "initial", ...VQE_KEYS], "vqe");
  const { circuit, operator, initial, ...options } = request ?? {};
  const { results } = await vqeTask(graph, options).run({ problems: [{ circuit, operator, initial }] }, run).outputs;
  return results[0];
}

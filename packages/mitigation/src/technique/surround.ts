import { basicPorts, type LeafTask, MitTask, type Port, type Task, type TaskContext, TaskGraph } from "@mitflow/core";
import { marked, type Traits } from "./stack.ts";

type Batch<Job> = { readonly experiments: readonly Job[] };
type Ports<Values> = { readonly [Name in keyof Values]: Port<Values[Name]> };

/** What to do before and after an inner graph, for a whole batch of experiments. */
export interface Steps<Job, Results, Notes, Outputs> {
  readonly name: string;
  readonly traits?: Traits;
  /** Applied to the node that constructs. */
  mark?(task: Pick<LeafTask, "run">): void;
  readonly nodes: readonly [construct: string, combine: string];
  readonly ports: {
    readonly experiments: Port<readonly Job[]>;
    readonly results: Ports<Results>;
    readonly outputs: Ports<Outputs>;
  };
  /** `notes` are plain data for `combine`. */
  construct(
    experiments: readonly Job[],
    context: TaskContext,
  ): (Batch<Job> & { readonly notes: Notes }) | Promise<Batch<Job> & { readonly notes: Notes }>;
  combine(results: Results, notes: Notes, context: TaskContext): Outputs;
}

/** The graph that constructs experiments, runs them on `inner`, and combines their results. */
export function surround<Job, Results extends object, Notes, Outputs extends object>(
  inner: Task<Batch<Job>, Results>,
  { name, traits, mark, nodes, ports, construct, combine }: Steps<Job, Results, Notes, Outputs>,
): TaskGraph<Batch<Job>, Outputs> {
  type Wires = Record<string, unknown>;
  const inputs = { experiments: ports.experiments };
  const first = new MitTask<Batch<Job>, Batch<Job> & { readonly notes: unknown }>({
    name: nodes[0],
    inputs,
    outputs: { ...inputs, notes: basicPorts.any },
    run: ({ experiments }, context) => construct(experiments, context),
  });
  mark?.(first);
  // The compiler cannot follow wires whose names are type parameters.
  const middle = inner as Task<Batch<Job>, Wires>;
  const last = new MitTask<Wires, Wires>({
    name: nodes[1],
    inputs: { ...ports.results, notes: basicPorts.any },
    outputs: ports.outputs,
    run: ({ notes, ...results }, context) => combine(results as Results, notes as Notes, context) as Wires,
  });
  const graph: unknown = TaskGraph.build({ name, inputs }, (given, add) => {
    const { experiments, notes } = add(traits ? marked(first, { traits }) : first, given);
    return add(last, { ...add(middle, { experiments }), notes });
  });
  return graph as TaskGraph<Batch<Job>, Outputs>;
}

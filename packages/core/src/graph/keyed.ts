import { digestOf } from "../cache/digest.ts";
import { keyOf, type RunCache } from "../cache/run-cache.ts";
import { sourcesFor } from "./compose.ts";
import type { RunEvent, RunScope } from "./node-context.ts";
import { port } from "./port.ts";
import { compileSchedule, type Schedule } from "./schedule.ts";
import { type AnyTask, flattenWiring, type LeafTask, type Wiring } from "./wiring.ts";

/* A task with a cache key, which may be a whole graph, is one step of a run that has a cache, and one entry of it. */

type Outputs = Record<string, unknown>;
type Warning = Extract<RunEvent, { type: "warning" }>;

export interface Keyed {
  /** A hash of all that the task closes over. */
  readonly key: string;
  /** What runs on a miss. Its paths are below the step's own, which is the empty one. */
  readonly schedule: Schedule;
}

const graphKeys = new WeakMap<object, string>();

/** For a graph, which must be a new object. Graphs that are made from it have no key. */
export const setGraphKey = (graph: object, key: string): void => void graphKeys.set(graph, key);

export function keyedOf(task: AnyTask): Keyed | undefined {
  if ("wiring" in task) {
    const key = graphKeys.get(task);
    return key === undefined ? undefined : { key, schedule: scheduleWithKeys(task.wiring) };
  }
  const key = task.cacheKey === undefined ? undefined : digestOf([task.name, String(task.run), task.cacheKey]);
  if (key === undefined) return undefined;
  const nodes = [{ name: "", task, inputs: sourcesFor(task.inputs) }];
  return { key, schedule: compileSchedule({ inputs: task.inputs, nodes, outputs: sourcesFor(task.outputs, "") }) };
}

function sealed(task: AnyTask): AnyTask {
  const keyed = keyedOf(task);
  const { name, inputs, outputs } = task;
  if (keyed) return { name, inputs, outputs, keyed, run() {} } satisfies LeafTask;
  return "wiring" in task ? { name, inputs, outputs, wiring: sealAll(task.wiring) } : task;
}

const sealAll = (wiring: Wiring): Wiring => ({
  ...wiring,
  nodes: wiring.nodes.map((node) => ({ ...node, task: sealed(node.task) })),
});

export const scheduleWithKeys = (wiring: Wiring): Schedule => compileSchedule(flattenWiring(sealAll(wiring)));

const below = (path: string, inner: string): string => (path && inner ? `${path}/${inner}` : path || inner);

const leafPaths = ({ steps }: Schedule, path: string): string[] =>
  steps.flatMap(({ path: own, task }) =>
    task.keyed ? leafPaths(task.keyed.schedule, below(path, own)) : below(path, own),
  );

/** The kept outputs at once, or a promise of what `run` gives. Every node gives its events in either case. */
export function runKeyed(
  { key: taskKey, schedule }: Keyed,
  { path, inputs, scope }: { readonly path: string; readonly inputs: object; readonly scope: RunScope },
  run: (schedule: Schedule, scope: RunScope) => Promise<Outputs>,
): Outputs | Promise<Outputs> {
  const cache = scope.cache as RunCache;
  // Inputs come in the order in which they were finished.
  const sorted = Object.entries(inputs).sort(([a], [b]) => (a < b ? -1 : 1));
  const key = keyOf("task", taskKey, path, scope.seed, sorted, schedule.outputNames);
  const kept = key && cache.read<{ outputs: Outputs; warnings: Warning[] }>(key, path);
  if (kept) {
    for (const warning of kept.warnings) scope.emit(warning);
    for (const leaf of leafPaths(schedule, path)) {
      scope.emit({ type: "started", path: leaf });
      scope.emit({ type: "cached", path: leaf });
      scope.emit({ type: "finished", path: leaf, milliseconds: 0 });
    }
    return kept.outputs;
  }
  const warnings: Warning[] = [];
  const emit = (event: RunEvent): void => {
    if (event.type === "warning") warnings.push(event);
    scope.emit(event);
  };
  const steps = schedule.steps.map((step) => ({ ...step, path: below(path, step.path) }));
  // The nodes check their own inputs, and so name themselves in an error.
  const ports = path ? Object.fromEntries(sorted.map(([name]) => [name, port("any")])) : schedule.inputs;
  return run({ ...schedule, steps, inputs: ports }, { ...scope, outer: scope.outer ?? scope, within: key, emit }).then(
    (outputs) => {
      if (key && digestOf(outputs)) cache.write(key, { outputs, warnings }, path);
      else cache.notify(path, "its inputs or outputs are not plain data, so its result is not kept");
      return outputs;
    },
  );
}

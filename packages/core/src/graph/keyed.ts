import { digestOf } from "../cache/digest.ts";
import { keyOf, type RunCache } from "../cache/run-cache.ts";
import { sourcesFor } from "./compose.ts";
import type { Minute } from "./meeting.ts";
import type { RunEvent, RunScope } from "./node-context.ts";
import { port } from "./port.ts";
import { compileSchedule, type Schedule } from "./schedule.ts";
import { type AnyTask, flattenWiring, type LeafTask, type Wiring } from "./wiring.ts";

/* A task with a cache key, which may be a whole graph, is one step of a run that has a cache, and one entry of it. */

type Outputs = Record<string, unknown>;
type Warning = Extract<RunEvent, { type: "warning" }>;

interface Entry {
  readonly outputs: Outputs;
  readonly warnings: readonly Warning[];
  /** Other tasks have a say in its calibrations, so the entry holds only while those come out as they did. */
  readonly minutes: readonly Minute[];
}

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

/** The kept outputs, or what `run` gives. Every node gives its events in either case. */
export function runKeyed(
  { key: taskKey, schedule }: Keyed,
  { path, inputs, scope }: { readonly path: string; readonly inputs: object; readonly scope: RunScope },
  run: (schedule: Schedule, scope: RunScope) => Promise<Outputs>,
): Outputs | Promise<Outputs> {
  const cache = scope.cache as RunCache;
  // Inputs come in the order in which they were finished.
  const sorted = Object.entries(inputs).sort(([a], [b]) => (a < b ? -1 : 1));
  const key = keyOf("task", taskKey, path, scope.seed, sorted, schedule.outputNames);
  const leaves = leafPaths(schedule, path);

  const reuse = ({ outputs, warnings }: Entry): Outputs => {
    for (const warning of warnings) scope.emit(warning);
    for (const leaf of leaves) {
      scope.emit({ type: "started", path: leaf });
      scope.emit({ type: "cached", path: leaf });
      scope.emit({ type: "finished", path: leaf, milliseconds: 0 });
    }
    return outputs;
  };

  const compute = async (): Promise<Outputs> => {
    const warnings: Warning[] = [];
    const emit = (event: RunEvent): void => {
      if (event.type === "warning") warnings.push(event);
      scope.emit(event);
    };
    const steps = schedule.steps.map((step) => ({ ...step, path: below(path, step.path) }));
    // The nodes check their own inputs, and so name themselves in an error.
    const ports = path ? Object.fromEntries(sorted.map(([name]) => [name, port("any")])) : schedule.inputs;
    const inner = { ...scope, outer: scope.outer ?? scope, within: key, emit };
    const outputs = await run({ ...schedule, steps, inputs: ports }, inner);
    const minutes = await scope.meeting.minutesOf(scope.meeting.seatsAmong(leaves));
    if (key && digestOf(outputs)) cache.write(key, { outputs, warnings, minutes } satisfies Entry, path);
    else cache.notify(path, "its inputs or outputs are not plain data, so its result is not kept");
    return outputs;
  };

  const kept = key && cache.read<Entry>(key, path);
  if (!kept) return compute();
  if (kept.minutes.length === 0) return reuse(kept);
  return scope.meeting.replay(kept.minutes).then((holds) => (holds ? reuse(kept) : compute()));
}

import { createHash } from "node:crypto";
import {
  type Backend,
  calibratedBackends,
  type Distribution,
  deriveSeed,
  digestOf,
  type Experiment,
  Random,
  type TaskContext,
} from "@mitflow/core";
import { nameOf } from "./backend-names.ts";

/*
 * A batch of auxiliary experiments, such as a calibration, says something of the device and nothing of the user's
 * circuit. So equal batches are measured once for each run and backend, and every node that asks gets that result.
 */

interface Shared {
  /** The node that a plan charges for it. */
  readonly payer: string;
  result?: Promise<readonly Distribution[]>;
  readonly warnings: string[];
}

const byRun = new WeakMap<object, Map<Backend, Map<string, Shared>>>();

/**
 * Names a backend in the seeds of its batches, whichever node asks first. The order in which backends were `met` can
 * depend on timing, so it only parts those that nothing else tells apart.
 */
function labelOf(backend: Backend, met: readonly Backend[], context: TaskContext): string {
  const position = [...new Set(calibratedBackends(context))].indexOf(backend);
  const known = nameOf(backend) ?? (position < 0 ? undefined : String(position));
  if (known) return known;
  const describe = ({ name, noise }: Backend): string => `${name} ${digestOf(noise)}`;
  const own = describe(backend);
  return `${own} ${met.filter((other) => other === backend || describe(other) === own).indexOf(backend)}`;
}

function find(
  backend: Backend,
  experiments: readonly Experiment[],
  context: TaskContext,
): [string, Shared] | undefined {
  if (experiments.length === 0 || !experiments.every(({ auxiliary }) => auxiliary)) return undefined;
  const key = createHash("sha256").update(JSON.stringify(experiments)).digest("hex");
  const byBackend = byRun.get(context.run) ?? new Map<Backend, Map<string, Shared>>();
  const batches = byBackend.get(backend) ?? new Map<string, Shared>();
  const shared = batches.get(key) ?? { payer: context.path, warnings: [] };
  byRun.set(context.run, byBackend.set(backend, batches.set(key, shared)));
  return [`${labelOf(backend, [...byBackend.keys()], context)} ${key}`, shared];
}

/** Whether another node of the run has already asked for these experiments. */
export function isPaidFor(backend: Backend, experiments: readonly Experiment[], context: TaskContext): boolean {
  return (find(backend, experiments, context)?.[1].payer ?? context.path) !== context.path;
}

export async function measureOnce(
  backend: Backend,
  experiments: readonly Experiment[],
  context: TaskContext,
  measure: (experiments: readonly Experiment[], context: TaskContext) => Promise<readonly Distribution[]>,
): Promise<readonly Distribution[]> {
  const found = find(backend, experiments, context);
  if (!found) return measure(experiments, context);
  const [name, shared] = found;
  // The seed comes from the content, so that it does not matter which node asks first.
  const seed = deriveSeed(context.run.seed, name);
  const { path, run, signal, progress, warn, execute } = context;
  const asksFirst = !shared.result;
  shared.result ??= measure(experiments, {
    path,
    run,
    signal,
    progress,
    warn(message) {
      shared.warnings.push(message);
      warn(message);
    },
    execute,
    seed,
    random: new Random(seed),
  });
  const result = await shared.result;
  // Each node has the warnings, since a cache may keep its result when the first to ask is gone from the graph.
  if (!asksFirst) shared.warnings.forEach((message) => void warn(message));
  return result;
}

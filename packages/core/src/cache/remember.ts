import { NodeContext, type RunScope } from "../graph/node-context.ts";
import type { TaskContext } from "../graph/task.ts";
import { keyOf, type RunCache } from "./run-cache.ts";

/* How a long node keeps its steps, so that a run that is killed within it loses little. */

export const cacheOf = (context: Pick<TaskContext, "run">): RunCache | undefined =>
  (context.run as Partial<RunScope>).cache;

/**
 * Keeps a step whose result is settled by `data`, the node's path, the run's calibrations, and what the task around the
 * node closes over. So it keeps nothing unless that task has a cache key.
 */
export async function rememberStep<T>(
  context: TaskContext,
  data: unknown,
  compute: (warn: (message: string) => void) => Promise<T>,
  warn: (message: string) => void = context.warn,
): Promise<T> {
  const cache = cacheOf(context);
  const within = cache && NodeContext.scopeOf(context).within;
  if (!within) return compute(warn);
  const agreed = await NodeContext.scopeOf(context).meeting.agreedFor(context.path);
  return cache.through(keyOf("step", within, context.path, agreed, data), { path: context.path, warn }, compute);
}

export interface Log<Item> {
  /** What earlier runs added. */
  readonly kept: readonly Item[];
  add(items: readonly Item[]): void;
  /** Writes what `add` has held back. */
  flush(): void;
}

const FLUSH_MILLISECONDS = 250;

/** A list that only grows, and whose items `data` alone settles. Each piece is keyed by where it starts. */
export function openLog<Item>(context: TaskContext, data: unknown): Log<Item> | undefined {
  const cache = cacheOf(context);
  const name = cache && keyOf("log", data);
  if (!cache || !name) return undefined;
  const keyAt = (start: number): string => keyOf(name, start) as string;
  const kept: Item[] = [];
  for (;;) {
    const piece = cache.read<Item[]>(keyAt(kept.length), context.path);
    if (!piece) break;
    for (const item of piece) kept.push(item);
  }
  let [length, flushed] = [kept.length, performance.now()];
  const held: Item[] = [];
  const flush = (): void => {
    if (held.length) cache.write(keyAt(length), held, context.path);
    length += held.splice(0).length;
    flushed = performance.now();
  };
  const add = (items: readonly Item[]): void => {
    for (const item of items) held.push(item);
    if (performance.now() - flushed > FLUSH_MILLISECONDS) flush();
  };
  return { kept, add, flush };
}

import { setMaxListeners } from "node:events";
import { Observable, Subject } from "rxjs";
import { RunCache } from "../cache/run-cache.ts";
import { Store } from "../cache/store.ts";
import { InputError, warnProcess } from "../errors/errors.ts";
import { checkKeys } from "../errors/options.ts";
import type { Executor } from "../execution/executor.ts";
import { inlineExecutor } from "../execution/inline-executor.ts";
import { drawSeed } from "../random/random.ts";
import { type Keyed, runKeyed } from "./keyed.ts";
import { Meeting } from "./meeting.ts";
import type { RunEvent, RunScope } from "./node-context.ts";
import type { Schedule } from "./schedule.ts";
import { Scheduler } from "./scheduler.ts";
import type { Cost } from "./task.ts";

export interface RunOptions {
  /** Drawn at random by default, and with a cache once for its directory. */
  readonly seed?: number;
  /** Runs the nodes' jobs. By default they run on the calling thread. */
  readonly executor?: Executor;
  readonly signal?: AbortSignal;
  /** A directory that keeps results, so that a later run need not repeat them. */
  readonly cache?: string;
}

export interface Run<O> {
  readonly seed: number;
  /** Rejects with a TaskError for the first node that fails, or with the signal's reason. */
  readonly outputs: Promise<O>;
  /** Subscribe before the next `await` to see them all. It completes when the run ends, in whatever way. */
  readonly events: Observable<RunEvent>;
}

export interface Plan extends Cost {
  readonly steps: readonly (Cost & { readonly path: string })[];
  /** Paths of the nodes whose cost depends on results, and is not in the totals. */
  readonly unknown: readonly string[];
  readonly warnings: readonly { readonly path: string; readonly message: string }[];
}

/** Gives `work` a scope whose signal aborts with the caller's, or when `work` fails. */
export async function withScope<T>(
  options: RunOptions & Pick<RunScope, "seed" | "meeting">,
  emit: RunScope["emit"],
  work: (scope: RunScope) => Promise<T>,
): Promise<T> {
  const { seed, meeting, signal, executor = inlineExecutor() } = options;
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed is ${seed}; give a whole number below 2^53`);
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const forward = (): void => controller.abort(signal?.reason);
  if (signal?.aborted) forward();
  signal?.addEventListener("abort", forward);
  try {
    return await work({ seed, meeting, executor, signal: controller.signal, emit });
  } catch (error) {
    controller.abort(error);
    throw error;
  } finally {
    signal?.removeEventListener("abort", forward);
  }
}

/** It throws if the cache cannot be written. */
function openRun({ seed, cache }: RunOptions): { readonly store: Store | undefined; readonly seed: number } {
  const store = cache === undefined ? undefined : new Store(cache);
  return { store, seed: seed ?? store?.seed() ?? drawSeed() };
}

export const seedFor = (options: RunOptions): number => openRun(options).seed;

/** With a cache, `sealed` runs in place of the flat schedule. It is a `Keyed` if the whole graph has a cache key. */
export function startRun(
  flat: Schedule,
  inputs: object,
  options: RunOptions,
  sealed: Schedule | Keyed = flat,
): Run<object> {
  checkKeys(options, ["seed", "executor", "signal", "cache"], "run");
  const { store, seed } = openRun(options);
  const subject = new Subject<RunEvent>();
  const emit = (event: RunEvent): void => {
    if (subject.observed) subject.next(event);
    else if (event.type === "warning") warnProcess(`${event.path}: ${event.message}`);
  };
  const cache = store && new RunCache(store, (path, message) => emit({ type: "warning", path, message }));
  const run = (own: Schedule, scope: RunScope) => new Scheduler(own, scope, "run").run(inputs);
  const work = async (bare: RunScope): Promise<object> => {
    const scope = { ...bare, cache };
    scope.signal.throwIfAborted();
    return "key" in sealed ? runKeyed(sealed, { path: "", inputs, scope }, run) : run(sealed, scope);
  };
  const outputs = Promise.resolve()
    .then(() => withScope({ ...options, seed, meeting: new Meeting(flat, "run") }, emit, work))
    .finally(() => subject.complete());
  const events = new Observable<RunEvent>((subscriber) => {
    // A subscriber hears of a failure, and may come to `outputs` only later.
    outputs.catch(() => {});
    return subject.subscribe(subscriber);
  });
  return { seed, outputs, events };
}

/** What a plan that a node makes has in common with the run around it. */
type Inside = Pick<RunScope, "meeting" | "outer">;

export async function planRun(schedule: Schedule, inputs: object, options: RunOptions, inside?: Inside): Promise<Plan> {
  checkKeys(options, ["seed", "signal"], "plan");
  const { meeting = new Meeting(schedule, "plan"), outer } = inside ?? {};
  const warnings: { path: string; message: string }[] = [];
  const emit = (event: RunEvent): void => {
    if (event.type === "warning") warnings.push({ path: event.path, message: event.message });
  };
  const costs = await withScope({ ...options, seed: options.seed ?? drawSeed(), meeting }, emit, async (scope) => {
    const scheduler = new Scheduler(schedule, { ...scope, outer }, "plan");
    await scheduler.run(inputs);
    return scheduler.costs;
  });
  const steps = schedule.steps.flatMap(({ path }, step) => {
    const cost = costs.get(step);
    return cost?.circuits ? [{ path, ...cost }] : [];
  });
  return {
    circuits: steps.reduce((sum, { circuits }) => sum + circuits, 0),
    shots: steps.reduce((sum, { shots }) => sum + shots, 0),
    steps,
    unknown: schedule.steps.filter(({ task }, step) => task.cost && !costs.has(step)).map(({ path }) => path),
    warnings,
  };
}

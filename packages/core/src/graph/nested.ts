import { TaskError } from "../errors/errors.ts";
import { NodeContext, type RunEvent } from "./node-context.ts";
import type { Values } from "./port.ts";
import { withScope } from "./run.ts";
import { compileSchedule, type Schedule } from "./schedule.ts";
import { Scheduler } from "./scheduler.ts";
import type { TaskContext } from "./task.ts";
import type { TaskGraph } from "./task-graph.ts";
import { flattenWiring, type Wiring } from "./wiring.ts";

const schedules = new WeakMap<Wiring, Schedule>();

/** The context that a node named `label` would have inside this one. */
export const subcontext = (context: TaskContext, label: string): TaskContext =>
  new NodeContext(`${context.path}/${label}`, NodeContext.scopeOf(context));

/**
 * Runs a graph as if it stood at the context's path: its nodes share the run's executor, signal and calibrations, and
 * their paths give them their random streams. Of its events only the warnings come out. It throws what its node threw.
 */
export async function runInside<I extends Values, O extends Values>(
  { wiring }: TaskGraph<I, O>,
  inputs: I,
  context: TaskContext,
  warn: (message: string) => void,
): Promise<O> {
  const schedule = schedules.get(wiring) ?? compileSchedule(flattenWiring(wiring));
  schedules.set(wiring, schedule);
  const steps = schedule.steps.map((step) => ({ ...step, path: `${context.path}/${step.path}` }));
  const { seed, executor, signal, cache, within } = NodeContext.scopeOf(context);
  const emit = (event: RunEvent): void => {
    if (event.type === "warning") warn(event.message);
  };
  try {
    return (await withScope({ seed, executor, signal }, emit, (scope) =>
      new Scheduler({ ...schedule, steps }, { ...scope, cache, within, outer: context.run }, "run").run(inputs),
    )) as O;
  } catch (error) {
    throw error instanceof TaskError ? error.cause : error;
  }
}

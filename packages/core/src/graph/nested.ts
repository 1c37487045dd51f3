import { causeOf } from "../errors/errors.ts";
import { Meeting } from "./meeting.ts";
import { NodeContext, type RunEvent } from "./node-context.ts";
import type { Values } from "./port.ts";
import { type Plan, planRun, withScope } from "./run.ts";
import { compileSchedule, type Schedule } from "./schedule.ts";
import { Scheduler } from "./scheduler.ts";
import type { TaskContext } from "./task.ts";
import type { TaskGraph } from "./task-graph.ts";
import { flattenWiring, type Wiring } from "./wiring.ts";

const schedules = new WeakMap<Wiring, Schedule>();

/** The context that a node named `label` would have inside this one. */
export const subcontext = (context: TaskContext, label: string): TaskContext =>
  new NodeContext(`${context.path}/${label}`, NodeContext.scopeOf(context));

/** The graph's schedule with the context's path in front of its own, and its meeting as a part of the run's. */
function placeInside(
  wiring: Wiring,
  context: TaskContext,
  mode: "run" | "plan",
): { schedule: Schedule; meeting: Meeting } {
  const own = schedules.get(wiring) ?? compileSchedule(flattenWiring(wiring));
  schedules.set(wiring, own);
  const steps = own.steps.map((step) => ({ ...step, path: `${context.path}/${step.path}` }));
  const host = { meeting: NodeContext.scopeOf(context).meeting, path: context.path };
  return { schedule: { ...own, steps }, meeting: new Meeting(own, mode, host) };
}

function throwCause(error: unknown): never {
  throw causeOf(error);
}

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
  const { schedule, meeting } = placeInside(wiring, context, "run");
  const { seed, executor, signal, cache, within } = NodeContext.scopeOf(context);
  const emit = (event: RunEvent): void => {
    if (event.type === "warning") warn(event.message);
  };
  return (await withScope({ seed, executor, signal, meeting }, emit, (scope) =>
    new Scheduler(schedule, { ...scope, cache, within, outer: context.run }, "run").run(inputs),
  ).catch(throwCause)) as O;
}

/** The plan of what `runInside` would do. It leaves out a calibration that another node of the run pays for. */
export function planInside({ wiring }: TaskGraph<object, object>, context: TaskContext): Promise<Plan> {
  const { schedule, meeting } = placeInside(wiring, context, "plan");
  const { run, signal } = context;
  return planRun(schedule, {}, { seed: run.seed, signal }, { meeting, outer: run }).catch(throwCause);
}

import type { Backend, Shots } from "../execution/backend.ts";
import type { Schedule } from "./schedule.ts";
import { type AnyTask, flattenWiring, type LeafTask } from "./wiring.ts";

/* Which nodes of a graph have a seat at its meeting about calibrations, and in which wave. The graph alone settles that. */

/** What is known of a calibration before its task runs. */
export interface Calibrated {
  readonly backend: Backend;
  readonly topic: string;
  /** The user chose its shots. */
  readonly fixed: boolean;
}

/** Marks are on the function, which a copy of the task with a cache key shares. */
const seated = new WeakMap<object, readonly Calibrated[]>();
const expectations = new WeakMap<object, readonly (readonly [topic: string, shots: number])[]>();

/** Gives a task a seat. It brings its demands by `shareCalibration`, or those of the first graph that it runs inside. */
export function calibrating<Task extends Pick<LeafTask, "run">>(task: Task, known: readonly Calibrated[]): Task {
  seated.set(task.run, known);
  return task;
}

export function calibrationsIn(graph: AnyTask): Calibrated[] {
  const leaves = "wiring" in graph ? flattenWiring(graph.wiring).nodes.map(({ task }) => task) : [graph];
  return leaves.flatMap(({ run }) => seated.get(run) ?? []);
}

/** Says that a task will give `graph` so many shots, so that a calibration measured before it starts is fit for it. */
export function expecting<Task extends Pick<LeafTask, "run">>(task: Task, graph: AnyTask, shots: Shots): Task {
  if (shots === "exact") return task;
  const topics = calibrationsIn(graph).flatMap(({ topic, fixed }) => (fixed ? [] : [topic]));
  expectations.set(
    task.run,
    topics.map((topic) => [topic, shots]),
  );
  return task;
}

/** Where a node stands among the seats. */
export interface Standing {
  /** The most seats on any path that leads to it. For a seat, that is its wave. */
  readonly depth: number;
  readonly isSeat: boolean;
  /** A plan stops at it, or before it. */
  readonly isBeyondPlan: boolean;
}

export interface Seating {
  /** By path. It is empty if there are no seats. */
  readonly places: ReadonlyMap<string, Standing>;
  /** The number of seats in each wave. */
  readonly sizes: readonly number[];
  /** In the order of the graph. */
  readonly backends: readonly Backend[];
  readonly expected: readonly (Standing & { readonly topic: string; readonly shots: number })[];
}

function seat({ steps, arity, inputLinks }: Schedule): Seating {
  const waiting = arity.slice();
  for (const { step } of inputLinks) waiting[step]--;
  const order = [...steps.keys()].filter((step) => waiting[step] === 0);
  const places = steps.map(({ task }) => ({ depth: 0, isSeat: seated.has(task.run), isBeyondPlan: !!task.cost }));
  const sizes: number[] = [];
  for (const at of order) {
    const { depth, isSeat, isBeyondPlan } = places[at];
    if (isSeat) sizes[depth] = (sizes[depth] ?? 0) + 1;
    for (const { step } of steps[at].links) {
      if (step === steps.length) continue;
      places[step].depth = Math.max(places[step].depth, depth + Number(isSeat));
      places[step].isBeyondPlan ||= isBeyondPlan;
      if (--waiting[step] === 0) order.push(step);
    }
  }
  return {
    places: new Map(steps.map(({ path }, step) => [path, places[step]])),
    sizes,
    backends: steps.flatMap(({ task }) => seated.get(task.run) ?? []).map(({ backend }) => backend),
    expected: steps.flatMap(({ task }, step) =>
      (expectations.get(task.run) ?? []).map(([topic, shots]) => ({ ...places[step], topic, shots })),
    ),
  };
}

const NOBODY: Seating = { places: new Map(), sizes: [], backends: [], expected: [] };
const seatings = new WeakMap<Schedule, Seating>();

export function seatingOf(schedule: Schedule): Seating {
  let seating = seatings.get(schedule);
  seating ??= schedule.steps.some(({ task }) => seated.has(task.run)) ? seat(schedule) : NOBODY;
  seatings.set(schedule, seating);
  return seating;
}

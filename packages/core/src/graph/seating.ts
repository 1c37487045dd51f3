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
export function calibrating<Task extends Pick<LeafTask, "run">>(task: Task, known: readonly Calibrated[] = []): Task {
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

export interface Seating {
  /** Each seat's wave, by its path. No seat depends on one of its own wave or of a later one. */
  readonly seats: ReadonlyMap<string, number>;
  /** For every node, the last wave that it sits in or depends on, or -1. */
  readonly hears: ReadonlyMap<string, number>;
  /** The number of seats in each wave. */
  readonly sizes: readonly number[];
  /** In the order of the graph. */
  readonly backends: readonly Backend[];
  /** The most shots that are expected for each topic. */
  readonly expected: ReadonlyMap<string, number>;
}

/**
 * A node's depth counts the nodes before it that spend, and then the seats before it. So no seat waits for a result
 * that it does not need, short of one from an earlier stage, and a plan reaches all of a wave or none of it.
 */
function seat({ steps, arity, inputLinks }: Schedule): Seating {
  const waiting = arity.slice();
  for (const { step } of inputLinks) waiting[step]--;
  const order = [...steps.keys()].filter((step) => waiting[step] === 0);
  const depths = steps.map(() => 0);
  const heard = steps.map(() => -1);
  for (const at of order) {
    const { task, links } = steps[at];
    if (seated.has(task.run)) heard[at] = depths[at];
    const after = depths[at] + (task.cost ? steps.length : Number(seated.has(task.run)));
    for (const { step } of links) {
      if (step === steps.length) continue;
      depths[step] = Math.max(depths[step], after);
      heard[step] = Math.max(heard[step], heard[at]);
      if (--waiting[step] === 0) order.push(step);
    }
  }
  const levels = [...new Set(heard)].filter((depth) => depth >= 0).sort((a, b) => a - b);
  const hears = new Map(steps.map(({ path }, step) => [path, levels.indexOf(heard[step])]));
  const seats = new Map([...hears].filter((_, step) => seated.has(steps[step].task.run)));
  const sizes = levels.map(() => 0);
  for (const wave of seats.values()) sizes[wave]++;
  const expected = new Map<string, number>();
  for (const [topic, shots] of steps.flatMap(({ task }) => expectations.get(task.run) ?? [])) {
    expected.set(topic, Math.max(shots, expected.get(topic) ?? 0));
  }
  const backends = steps.flatMap(({ task }) => seated.get(task.run) ?? []).map(({ backend }) => backend);
  return { seats, hears, sizes, backends, expected };
}

const NOBODY: Seating = { seats: new Map(), hears: new Map(), sizes: [], backends: [], expected: new Map() };
const seatings = new WeakMap<Schedule, Seating>();

export function seatingOf(schedule: Schedule): Seating {
  let seating = seatings.get(schedule);
  seating ??= schedule.steps.some(({ task }) => seated.has(task.run)) ? seat(schedule) : NOBODY;
  seatings.set(schedule, seating);
  return seating;
}

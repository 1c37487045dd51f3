import { compile } from "../statevector/compile.ts";
import { resetState, type State } from "../statevector/measure.ts";
import type { StateOperation } from "../statevector/operation.ts";
import type { Course } from "./course.ts";
import { allocateStates, copyState } from "./snapshots.ts";

/** Shots that share a state, and what was last done to that state for their sake. */
export interface Group {
  readonly shots: number;
  readonly operations: readonly StateOperation[];
  /** The step from which they go on. */
  readonly from: number;
}

/** Says where groups part, and what becomes of them. */
export interface Tree<G extends Group> {
  readonly root: G;
  /** The step before which the group must next be split, or the number of steps if there is none. */
  nextSplit(group: G): number;
  split(group: G, position: number, state: State): G[];
  finish(group: G, state: State): void;
}

/** The operations that made a state what it is, last first, for when there is no room to keep a copy. */
interface History {
  readonly position: number;
  readonly group: Group;
  readonly earlier: History | undefined;
}

/**
 * Shots travel together for as long as the same things happen to them. Where they part, the smaller groups go on with
 * a copy of the state, so at most log2(shots) copies are held.
 */
export function followBranches<G extends Group>(
  course: Course,
  tree: Tree<G>,
  onProgress: (done: number) => void,
): void {
  const { steps, qubits } = course.part;
  const states = allocateStates(
    qubits,
    steps.some(({ kind }) => kind !== "gate"),
  );
  const postponed: [G, History | undefined][] = [[tree.root, undefined]];
  const total = tree.root.shots;
  let done = 0;

  const take = (state: State, { operations }: Group): void => {
    if (operations.length) state.machine.run(compile(operations, qubits), state.address);
  };
  const follow = (depth: number, first: G, past: History | undefined): void => {
    const state = states[depth];
    for (let group = first, history = past; group; ) {
      const position = tree.nextSplit(group);
      course.advance(state, group.from, position);
      if (position === steps.length) {
        tree.finish(group, state);
        done += group.shots;
        onProgress(done / total);
        return;
      }
      const earlier = history;
      const extended = ({ shots, operations, from }: G): History | undefined =>
        operations.length ? { position, group: { shots, operations, from }, earlier } : earlier;
      const [largest, ...others] = tree.split(group, position, state).sort((a, b) => b.shots - a.shots);
      for (const other of others) {
        if (depth + 1 === states.length) postponed.push([other, extended(other)]);
        else {
          copyState(states[depth + 1], state);
          take(states[depth + 1], other);
          follow(depth + 1, other, extended(other));
        }
      }
      group = largest;
      if (!group) return;
      take(state, group);
      history = extended(group);
    }
  };

  for (let next = postponed.pop(); next; next = postponed.pop()) {
    const [group, history] = next;
    const events: History[] = [];
    for (let event = history; event; event = event.earlier) events.push(event);
    resetState(states[0]);
    let at = 0;
    for (const event of events.reverse()) {
      course.advance(states[0], at, event.position);
      take(states[0], event.group);
      at = event.group.from;
    }
    course.advance(states[0], at, group.from);
    follow(0, group, history);
  }
}

import type { Step } from "../program/program.ts";

/** Steps, and how a pure state of any form goes through them. Its methods change the state in place. */
export interface Track<State, Effect> {
  readonly steps: readonly Step[];
  start(): State;
  copy(state: State): State;
  /** Runs the steps from `from` up to `to` as they go without errors, and may report positions on the way. */
  advance(state: State, from: number, to: number, reached: (position: number) => void): void;
  take(state: State, position: number, effect: Effect): void;
}

/** Shots that share a state. */
export interface Branch<Effect> {
  readonly shots: number;
  /** What is done to the state as they part from the others. */
  readonly effect?: Effect;
  /** The step from which they then go on. */
  readonly from: number;
}

/** Says where branches part, and what becomes of them. */
export interface Tree<State, B> {
  readonly root: B;
  /** The step before which the branch must next be split, or the number of steps if there is none. */
  nextSplit(branch: B): number;
  split(branch: B, position: number, state: State): B[];
  /** May use the state up. */
  finish(branch: B, state: State): void;
}

export interface Following {
  /** How many copies of the state may be held. A branch that finds no room starts again from the beginning. */
  readonly copies: number;
  onProgress(fraction: number): void;
}

/** The effects that made a state what it is, last first. */
interface History<Effect> {
  readonly position: number;
  readonly effect: Effect | undefined;
  readonly from: number;
  readonly earlier: History<Effect> | undefined;
}

/**
 * Shots travel together for as long as the same things happen to them. Where they part, the smaller branches go on with
 * a copy of the state, so at most log2(shots) copies are held.
 */
export function followTree<State, Effect, B extends Branch<Effect>>(
  track: Track<State, Effect>,
  tree: Tree<State, B>,
  { copies, onProgress }: Following,
): void {
  const end = track.steps.length;
  const waiting: [B, History<Effect> | undefined][] = [[tree.root, undefined]];
  const total = tree.root.shots * (end + 1);
  /** Shots times the steps that they have passed, the finish being one more. */
  let passed = 0;
  const report = (more: number): void => onProgress(Math.min(1, (passed + more) / total));
  const take = (state: State, position: number, effect: Effect | undefined): State => {
    if (effect) track.take(state, position, effect);
    return state;
  };

  const go = (state: State, first: B, past: History<Effect> | undefined, depth: number): void => {
    for (let branch = first, history = past; ; ) {
      const { shots, from } = branch;
      const position = tree.nextSplit(branch);
      track.advance(state, from, position, (reached) => report(shots * (reached - from)));
      passed += shots * (position - from);
      if (position === end) {
        tree.finish(branch, state);
        passed += shots;
        report(0);
        return;
      }
      const earlier = history;
      const leave = ({ shots: count, effect, from: next }: B): History<Effect> | undefined => {
        passed += count * (next - position);
        return effect || next > position ? { position, effect, from: next, earlier } : earlier;
      };
      const [largest, ...others] = tree.split(branch, position, state).sort((a, b) => b.shots - a.shots);
      for (const other of others) {
        if (depth < copies) go(take(track.copy(state), position, other.effect), other, leave(other), depth + 1);
        else waiting.push([other, leave(other)]);
      }
      if (!largest) return;
      take(state, position, largest.effect);
      [branch, history] = [largest, leave(largest)];
    }
  };

  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [branch, history] = next;
    const events: History<Effect>[] = [];
    for (let event = history; event; event = event.earlier) events.push(event);
    const state = track.start();
    let at = 0;
    for (const { position, effect, from } of events.reverse()) {
      track.advance(state, at, position, () => report(0));
      take(state, position, effect);
      at = from;
    }
    if (at < branch.from) track.advance(state, at, branch.from, () => report(0));
    go(state, branch, history, 0);
  }
}

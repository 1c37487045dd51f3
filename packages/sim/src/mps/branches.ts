import { ErrorSites, InputError, type Matrix, type Random } from "@mitflow/core";
import type { Step } from "../program/program.ts";
import { type Effect, type Group, isDecision, type Way, waysAt } from "./ways.ts";

/** Steps, and how a pure state of any form goes through them. Its methods change the state in place. */
export interface Track<State> {
  readonly steps: readonly Step[];
  start(): State;
  copy(state: State): State;
  /** Runs the steps from `from` up to `to` as they go without errors, and may report positions on the way. */
  advance(state: State, from: number, to: number, reached: (position: number) => void): void;
  /** The state of the qubits of the step at this position. */
  density(state: State, position: number): Matrix;
  take(state: State, position: number, effect: Effect): void;
}

export interface Journey<State> {
  readonly shots: number;
  /** Without it, every outcome is followed with its probability, and the steps must have no noise. */
  readonly random: Random | undefined;
  /** How many copies of the state may be held. A branch that finds no room starts again from the beginning. */
  readonly copies: number;
  /** May use the state up. */
  finish(state: State, group: Group): void;
  onProgress(fraction: number): void;
}

interface Branch extends Way {
  readonly position: number;
  readonly parent?: Branch;
}

export const MOST_EXACT_BRANCHES = 2 ** 17;

/** Groups of shots share a state until they part. The smaller go on with copies, so few copies are held at once. */
export class Branches<State> {
  readonly #track: Track<State>;
  readonly #sites: ErrorSites;
  readonly #nextDecision: Int32Array;

  constructor(track: Track<State>) {
    const { steps } = track;
    this.#track = track;
    this.#sites = new ErrorSites(
      steps.map((step) => (step.kind === "noise" && !isDecision(step) ? step.channel.errorBound : 0)),
    );
    this.#nextDecision = new Int32Array(steps.length + 1).fill(steps.length);
    for (let i = steps.length - 1; i >= 0; i--) {
      this.#nextDecision[i] = isDecision(steps[i]) ? i : this.#nextDecision[i + 1];
    }
  }

  follow({ shots, random, copies, finish, onProgress }: Journey<State>): void {
    const track = this.#track;
    const end = track.steps.length;
    const waiting: Branch[] = [{ position: -1, shots, record: 0n }];
    let branches = 1;
    /** Shots times the steps that they have passed, the finish being one more. */
    let passed = 0;
    const report = (more: number): void => onProgress(Math.min(1, (passed + more) / (shots * (end + 1))));
    const take = (state: State, { position, effect }: Branch): State => {
      if (effect) track.take(state, position, effect);
      return state;
    };

    const go = (state: State, start: Branch, depth: number): void => {
      for (let branch: Branch | undefined = start; branch; ) {
        const parent: Branch = branch;
        const from = parent.position + 1;
        const position = Math.min(
          this.#nextDecision[from],
          random ? this.#sites.next(from, random, parent.shots) : end,
        );
        track.advance(state, from, position, (reached) => report(parent.shots * (reached - from)));
        passed += parent.shots * (position + 1 - from);
        if (position === end) {
          finish(state, parent);
          report(0);
          return;
        }
        const [largest, ...others] = waysAt(track.steps[position], parent, () => track.density(state, position), random)
          .map(({ shots, record, effect }): Branch => ({ shots, record, effect, position, parent }))
          .sort((a, b) => b.shots - a.shots);
        branches += others.length;
        if (!random && branches > MOST_EXACT_BRANCHES) {
          throw new InputError(
            "the measurements in mid-circuit have too many outcomes to follow; give a number of shots",
          );
        }
        for (const other of others) {
          if (depth < copies) go(take(track.copy(state), other), other, depth + 1);
          else waiting.push(other);
        }
        if (largest) take(state, largest);
        branch = largest;
      }
    };

    for (let branch = waiting.pop(); branch; branch = waiting.pop()) {
      const history: Branch[] = [];
      for (let earlier: Branch = branch; earlier.parent; earlier = earlier.parent) history.push(earlier);
      const state = track.start();
      for (const past of history.reverse()) {
        track.advance(state, (past.parent as Branch).position + 1, past.position, () => report(0));
        take(state, past);
      }
      go(state, branch, 0);
    }
  }
}

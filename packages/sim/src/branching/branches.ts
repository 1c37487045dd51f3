import { ErrorSites, InputError, type Matrix, type Random } from "@mitflow/core";
import { type Branch, type Following, followTree, type Track, type Tree } from "./follow.ts";
import { type Effect, type Group, isDecision, waysAt } from "./ways.ts";

export interface EventTrack<State> extends Track<State, Effect> {
  /** The state of the qubits of the step at this position. */
  density(state: State, position: number): Matrix;
}

export interface Journey<State> extends Following {
  readonly shots: number;
  /** Without it, every outcome is followed with its probability, and the steps must have no noise. */
  readonly random: Random | undefined;
  /** May use the state up. */
  finish(state: State, group: Group): void;
}

export const MOST_EXACT_BRANCHES = 2 ** 17;

/** Splits shots as errors and measurements come, which suits any circuit and any noise. */
export class Branches<State> {
  readonly #track: EventTrack<State>;
  /** Has, for each step, the chance that it singles out a shot. */
  readonly #sites: ErrorSites;
  readonly #nextDecision: Int32Array;

  constructor(track: EventTrack<State>) {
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

  follow(journey: Journey<State>): void {
    const { shots, random, finish } = journey;
    const track = this.#track;
    let branches = 1;
    const tree: Tree<State, Group & Branch<Effect>> = {
      root: { shots, record: 0n, effect: undefined, from: 0 },
      nextSplit: ({ from, shots: count }) =>
        Math.min(this.#nextDecision[from], random ? this.#sites.next(from, random, count) : track.steps.length),
      split(group, position, state) {
        const ways = waysAt(track.steps[position], group, () => track.density(state, position), random);
        branches += ways.length - 1;
        if (!random && branches > MOST_EXACT_BRANCHES) {
          throw new InputError(
            "the measurements in mid-circuit have too many outcomes to follow; give a number of shots",
          );
        }
        return ways.map(({ shots: count, record, effect }) => ({ shots: count, record, effect, from: position + 1 }));
      },
      finish: (group, state) => finish(state, group),
    };
    followTree(track, tree, journey);
  }
}

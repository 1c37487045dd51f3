import { ErrorSites, InputError, type Random } from "@mitflow/core";
import type { Part } from "../program/program.ts";
import type { Recorder } from "../results/recorder.ts";
import { listProbabilities, stateSampler } from "../statevector/measure.ts";
import type { Group, Tree } from "./branching.ts";
import { type Choice, choicesAt } from "./choices.ts";
import { type Course, isDecision } from "./course.ts";

const MOST_EXACT_BRANCHES = 2 ** 17;

/** Finds the steps at which a group of shots has something to decide. */
export class Events {
  /** Has, for each step, the chance that it singles out a shot. */
  readonly #sites: ErrorSites;
  readonly #nextDecision: Int32Array;

  constructor({ steps }: Part) {
    this.#sites = new ErrorSites(
      steps.map((step) => (step.kind === "noise" && !isDecision(step) ? step.channel.errorBound : 0)),
    );
    this.#nextDecision = new Int32Array(steps.length + 1).fill(steps.length);
    for (let i = steps.length - 1; i >= 0; i--) {
      this.#nextDecision[i] = isDecision(steps[i]) ? i : this.#nextDecision[i + 1];
    }
  }

  /** The first step from `from` on that is a decision, or that singles out any of `shots` shots. */
  next(from: number, shots: number, random: Random | undefined): number {
    return Math.min(this.#nextDecision[from], random ? this.#sites.next(from, random, shots) : this.#sites.count);
  }
}

/**
 * Splits shots as errors and measurements come, which suits any circuit and any noise. Without `random`, every outcome
 * of every measurement is followed with its probability; the part must then have no noise steps.
 */
export function eventTree(
  course: Course,
  events: Events,
  recorder: Recorder,
  shots: number,
  random: Random | undefined,
): Tree<Choice & Group> {
  const report = (basisState: number, weight: number): void => recorder.add(basisState, weight);
  let leaves = 0;
  return {
    root: { shots, record: 0n, operations: [], from: 0 },
    nextSplit: (group) => events.next(group.from, group.shots, random),
    split: (group, position, state) =>
      choicesAt(course, position, state, group, random).map(({ shots: count, record, operations }) => ({
        shots: count,
        record,
        operations,
        from: position + 1,
      })),
    finish(group, state) {
      recorder.setRecord(group.record);
      if (random) stateSampler(state, random)(group.shots, report);
      else if (++leaves <= MOST_EXACT_BRANCHES) listProbabilities(state, group.shots, report);
      else {
        throw new InputError(
          "the measurements in mid-circuit have too many outcomes to follow; give a number of shots",
        );
      }
    },
  };
}

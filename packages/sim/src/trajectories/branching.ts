import { InputError, type Random } from "@mitflow/core";
import type { Histogram } from "../results/histogram.ts";
import { Recorder } from "../results/recorder.ts";
import { compileUnfused } from "../statevector/compile.ts";
import { listProbabilities, resetState, type State, sampleState } from "../statevector/measure.ts";
import { type Choice, choicesAt } from "./choices.ts";
import type { Course } from "./course.ts";
import { allocateStates, copyState } from "./snapshots.ts";

/** The choice that a group of shots made at a step, and the choices before it. */
interface Branch extends Choice {
  readonly position: number;
  readonly parent?: Branch;
}

const MOST_EXACT_BRANCHES = 2 ** 17;

/**
 * Shots travel together for as long as the same things happen to them. Where they part, the smaller groups go on with
 * a copy of the state, so at most log2(shots) copies are held. Without `random`, every outcome of every measurement
 * is followed with its probability; the part must then have no noise steps.
 */
export function followBranches(
  course: Course,
  shots: number,
  random: Random | undefined,
  onProgress: (fraction: number) => void,
): Histogram {
  const { part } = course;
  const states = allocateStates(
    part.qubits,
    part.steps.some(({ kind }) => kind !== "gate"),
  );
  const recorder = new Recorder(part, random ? "sample" : "exact");
  const postponed: Branch[] = [{ position: -1, shots, record: 0n, operations: [] }];
  let done = 0;
  let leaves = 0;

  const take = (state: State, { operations }: Choice): void => {
    if (operations.length) state.machine.run(compileUnfused(operations, part.qubits), state.address);
  };
  const finish = (state: State, branch: Branch): void => {
    const report = (basisState: number, weight: number): void => recorder.add(basisState, weight);
    recorder.setRecord(branch.record);
    if (random) sampleState(state, branch.shots, random, report);
    else if (++leaves <= MOST_EXACT_BRANCHES) listProbabilities(state, branch.shots, report);
    else
      throw new InputError("the measurements in mid-circuit have too many outcomes to follow; give a number of shots");
    done += branch.shots;
    onProgress(done / shots);
  };
  const follow = (depth: number, start: Branch): void => {
    const state = states[depth];
    for (let branch = start; ; ) {
      const position = course.nextEvent(branch.position + 1, branch.shots, random);
      course.advance(state, branch.position + 1, position);
      if (position === part.steps.length) {
        finish(state, branch);
        return;
      }
      const parent = branch;
      const [largest, ...others] = choicesAt(course, position, state, branch, random)
        .map((choice): Branch => ({ ...choice, position, parent }))
        .sort((a, b) => b.shots - a.shots);
      for (const other of others) {
        if (depth + 1 === states.length) postponed.push(other);
        else {
          copyState(states[depth + 1], state);
          take(states[depth + 1], other);
          follow(depth + 1, other);
        }
      }
      if (!largest) return;
      take(state, largest);
      branch = largest;
    }
  };

  for (let branch = postponed.pop(); branch; branch = postponed.pop()) {
    const history: Branch[] = [];
    for (let earlier: Branch | undefined = branch; earlier?.parent; earlier = earlier.parent) history.push(earlier);
    resetState(states[0]);
    for (const choice of history.reverse()) {
      course.advance(states[0], (choice.parent as Branch).position + 1, choice.position);
      take(states[0], choice);
    }
    follow(0, branch);
  }
  return recorder.histogram;
}

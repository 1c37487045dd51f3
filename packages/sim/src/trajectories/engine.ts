import type { Random, SymbolValues } from "@mitflow/core";
import { Branches } from "../branching/branches.ts";
import { followTree } from "../branching/follow.ts";
import type { Group } from "../branching/ways.ts";
import { memoryLimit } from "../machine/machine.ts";
import type { Engine, Method, Request } from "../planning/engine.ts";
import type { Histogram } from "../results/histogram.ts";
import { Recorder } from "../results/recorder.ts";
import { stateBytes } from "../statevector/compile.ts";
import { listProbabilities, type State, stateSampler } from "../statevector/measure.ts";
import { absorbCliffords } from "./absorb.ts";
import { trajectoryEfforts } from "./efforts.ts";
import { FrameTrack, suitsFrames } from "./frames.ts";
import { patternTree } from "./pattern-tree.ts";
import { VectorTrack } from "./vector-track.ts";

/** Each shot with an error holds a frame, so more of them than this are taken in rounds. */
const MOST_FRAMES = 2 ** 18;
/** Below this many qubits, a gate takes less time to apply than to absorb. */
const ABSORB_FROM = 7;

/** Amplitudes, with one trajectory for each group of shots that the same things happen to. */
export const stateVectorEngine: Engine = (written) => {
  const bytes = stateBytes(written.qubits);
  const part = written.qubits >= ABSORB_FROM && bytes <= memoryLimit() ? absorbCliffords(written) : written;
  const efforts = trajectoryEfforts(part);
  let prepared: VectorTrack | undefined;
  let branches: Branches<State> | undefined;
  let frames: FrameTrack | undefined;

  /** `follow` gets the track, and how many copies of the state there is room for. */
  const record = (
    values: SymbolValues,
    recorder: Recorder,
    follow: (track: VectorTrack, copies: number) => void,
  ): Histogram => {
    prepared ??= new VectorTrack(part);
    try {
      follow(prepared, prepared.bind(values));
    } finally {
      prepared.release();
    }
    return recorder.histogram;
  };
  const followEvents = ({ values, onProgress }: Request, shots: number, random?: Random): Histogram => {
    const recorder = new Recorder(part, random ? "sample" : "exact");
    const report = (basisState: number, weight: number): void => recorder.add(basisState, weight);
    const finish = (state: State, group: Group): void => {
      recorder.setRecord(group.record);
      if (random) stateSampler(state, random)(group.shots, report);
      else listProbabilities(state, group.shots, report);
    };
    return record(values, recorder, (track, copies) => {
      branches ??= new Branches(track);
      branches.follow({ shots, random, copies, finish, onProgress });
    });
  };
  const followPatterns = ({ values, shots, random, onProgress }: Request): Histogram => {
    const recorder = new Recorder(part, "sample");
    return record(values, recorder, (track, copies) => {
      frames ??= new FrameTrack(part);
      const most = Math.floor(MOST_FRAMES / (1 - frames.cleanChance));
      for (let done = 0; done < shots; done += most) {
        const count = Math.min(most, shots - done);
        const tree = patternTree(part, frames, recorder, count, random);
        followTree(track, tree, { copies, onProgress: (fraction) => onProgress((done + fraction * count) / shots) });
      }
    });
  };

  const method = (gives: Method["gives"], effort: Method["effort"], run: Method["run"]): Method => ({
    engine: "statevector",
    gives,
    bytes,
    effort,
    run,
  });
  const events = method("counts", efforts.events, (request) => followEvents(request, request.shots, request.random));
  if (!part.steps.some(({ kind }) => kind === "noise")) {
    return [events, method("probabilities", efforts.exact, (request) => followEvents(request, 1))];
  }
  return suitsFrames(part) ? [events, method("counts", efforts.patterns, followPatterns)] : [events];
};

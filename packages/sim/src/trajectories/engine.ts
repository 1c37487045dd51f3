import type { SymbolValues } from "@mitflow/core";
import { memoryLimit } from "../machine/machine.ts";
import type { Engine, Method, Request } from "../planning/engine.ts";
import { isSymbolic } from "../program/program.ts";
import type { Histogram } from "../results/histogram.ts";
import { Recorder } from "../results/recorder.ts";
import { stateBytes } from "../statevector/compile.ts";
import { absorbCliffords } from "./absorb.ts";
import { followBranches } from "./branching.ts";
import { Course } from "./course.ts";
import { trajectoryEfforts } from "./efforts.ts";
import { Events, eventTree } from "./event-tree.ts";
import { FrameTrack, suitsFrames } from "./frames.ts";
import { patternTree } from "./pattern-tree.ts";

/** Each shot with an error holds a frame, so more of them than this are taken in rounds. */
const MOST_FRAMES = 2 ** 18;
/** Below this many qubits, a gate takes less time to apply than to absorb. */
const ABSORB_FROM = 7;

/** Amplitudes, with one trajectory for each group of shots that the same things happen to. */
export const stateVectorEngine: Engine = (written) => {
  const bytes = stateBytes(written.qubits);
  const part = written.qubits >= ABSORB_FROM && bytes <= memoryLimit() ? absorbCliffords(written) : written;
  const efforts = trajectoryEfforts(part);
  const symbolic = part.steps.some(isSymbolic);
  let course: Course | undefined;
  let events: Events | undefined;
  let track: FrameTrack | undefined;
  const courseFor = (values: SymbolValues): Course => {
    if (!course || symbolic) course = new Course(part, values);
    return course;
  };

  const followEvents = ({ values, shots, random, onProgress }: Request, mode: "exact" | "sample"): Histogram => {
    events ??= new Events(part);
    const [bound, recorder] = [courseFor(values), new Recorder(part, mode)];
    const tree = eventTree(
      bound,
      events,
      recorder,
      mode === "exact" ? 1 : shots,
      mode === "exact" ? undefined : random,
    );
    followBranches(bound, tree, onProgress);
    return recorder.histogram;
  };
  const followPatterns = ({ values, shots, random, onProgress }: Request): Histogram => {
    track ??= new FrameTrack(part);
    const [bound, recorder] = [courseFor(values), new Recorder(part, "sample")];
    const most = Math.floor(MOST_FRAMES / (1 - track.cleanChance));
    for (let done = 0; done < shots; done += most) {
      const count = Math.min(most, shots - done);
      const tree = patternTree(part, track, recorder, count, random);
      followBranches(bound, tree, (fraction) => onProgress((done + fraction * count) / shots));
    }
    return recorder.histogram;
  };

  const shared = { engine: "statevector", bytes } as const;
  const methods: Method[] = [
    { ...shared, gives: "counts", effort: efforts.events, run: (request) => followEvents(request, "sample") },
  ];
  if (!part.steps.some(({ kind }) => kind === "noise")) {
    methods.push({
      ...shared,
      gives: "probabilities",
      effort: efforts.exact,
      run: (request) => followEvents(request, "exact"),
    });
  } else if (suitsFrames(part))
    methods.push({ ...shared, gives: "counts", effort: efforts.patterns, run: followPatterns });
  return methods;
};

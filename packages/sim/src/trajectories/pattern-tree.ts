import type { Random } from "@mitflow/core";
import type { Branch, Tree } from "../branching/follow.ts";
import type { Part } from "../program/program.ts";
import type { Recorder } from "../results/recorder.ts";
import { type State, stateSampler } from "../statevector/measure.ts";
import { maskOf } from "../statevector/operation.ts";
import type { Frame, FrameTrack } from "./frames.ts";
import type { FrameEffect } from "./vector-track.ts";

/** Shots that have given every rotation so far the same sign. Those without an error are only counted. */
interface PatternGroup extends Branch<FrameEffect> {
  /** By falling position, so that the next to leave is the last. */
  readonly frames: Frame[];
}

const byPosition = (frames: Frame[]): Frame[] => frames.sort((a, b) => b.position - a.position);

/**
 * Under Pauli noise, an error passes through Clifford gates, flips the signs of some later rotations, and flips some
 * measured bits. Shots leave a group only where a sign differs, so each pattern of signs is simulated once, and
 * patterns share their common start. The state takes the frame of one leaver, and the others keep their difference.
 */
export function patternTree(
  part: Part,
  track: FrameTrack,
  recorder: Recorder,
  shots: number,
  random: Random,
): Tree<State, PatternGroup> {
  const end = part.steps.length;
  const measured = maskOf(part.finals.map(({ qubit }) => qubit));
  const struck = random.binomial(shots, 1 - track.cleanChance);
  const drawn = byPosition(Array.from({ length: struck }, () => track.draw(random)));
  return {
    root: { shots, frames: drawn, effect: undefined, from: 0 },
    nextSplit: ({ frames }) => frames.at(-1)?.position ?? end,

    split({ shots: count, frames }, position) {
      const leavers = frames.splice(frames.findLastIndex((frame) => frame.position > position) + 1);
      const { x, z } = leavers[0];
      for (const frame of leavers) {
        frame.x ^= x;
        frame.z ^= z;
        track.carry(frame, random);
      }
      return [
        { shots: count - leavers.length, frames, effect: undefined, from: position },
        {
          shots: leavers.length,
          frames: byPosition(leavers),
          effect: { kind: "frame" as const, x, z },
          from: position,
        },
      ].filter((group) => group.shots > 0);
    },

    finish({ shots: count, frames }, state) {
      const byFlips = new Map([[0, count - frames.length]]);
      for (const { x } of frames) byFlips.set(x & measured, (byFlips.get(x & measured) ?? 0) + 1);
      const sample = stateSampler(state, random);
      for (const [flips, share] of byFlips) {
        if (share > 0) sample(share, (basisState, hits) => recorder.add(basisState ^ flips, hits));
      }
    },
  };
}

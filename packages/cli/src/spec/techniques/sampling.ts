import { schema } from "@mitflow/core";
import { FRAMES, pauliNoise, shotSplit, twirl } from "@mitflow/mitigation";
import { readNoise } from "../backends.ts";
import { type Family, optionsOf } from "./family.ts";

/** Techniques that share an experiment's shots among several circuits. */
export const SAMPLING: Family = {
  onDistributions: {
    twirl: (inner, node) =>
      twirl(
        inner,
        optionsOf(node, { frames: schema.choice(FRAMES).optional(), instances: schema.wholeNumber(2).optional() }),
      ),
    "shot-split": (inner, node) => shotSplit(inner, optionsOf(node, { maxShots: schema.wholeNumber(1) })),
    "pauli-noise"(inner, node, { file }) {
      optionsOf(node, { noise: schema.anything() });
      return pauliNoise(inner, { noise: readNoise(node.child("noise"), file) });
    },
  },
};

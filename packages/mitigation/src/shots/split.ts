import {
  checkKeys,
  checkShots,
  checkWhole,
  Distribution,
  type Experiment,
  formatCount,
  InputError,
  LIMITS,
  MitTask,
  type TaskContext,
  TaskGraph,
} from "@mitflow/core";
import {
  type DistributionsPort,
  type ExperimentsPort,
  type MitRes,
  mitResPorts,
  type Pieces,
} from "../mitres/contract.ts";
import { checkStack, type Traits } from "../technique/stack.ts";
import { splitLike } from "./split-like.ts";

export type SplitTask = MitTask<ExperimentsPort, ExperimentsPort & { readonly pieces: Pieces }>;

export function checkPieces(count: number, remedy: string): void {
  if (count <= LIMITS.pieces) return;
  throw new InputError(`this would make more than ${formatCount(LIMITS.pieces)} circuits; ${remedy}`);
}

/** A task that turns each experiment into several, whose results `mergePieces` pools again. */
export function splitTask(
  name: string,
  split: (experiment: Experiment, context: TaskContext) => Experiment[],
): SplitTask {
  return new MitTask({
    name,
    inputs: { experiments: mitResPorts.experiments },
    outputs: { experiments: mitResPorts.experiments, pieces: mitResPorts.pieces },
    run({ experiments }, context) {
      const groups = experiments.map((experiment) => {
        checkShots(experiment.shots);
        return split(experiment, context);
      });
      return {
        experiments: groups.flat(),
        pieces: groups.map((group) => group.map(({ shots }) => (shots === "exact" ? 1 : shots))),
      };
    },
  });
}

export interface ShotSplitOptions {
  /** The most shots that one circuit may be sent with. */
  readonly maxShots: number;
}

export function splitShots(options: ShotSplitOptions): SplitTask {
  checkKeys(options, ["maxShots"], "shot splitting");
  const { maxShots } = options;
  checkWhole(maxShots, "maxShots", 1);
  return splitTask("split", (experiment) => {
    const { shots } = experiment;
    if (shots === "exact") return [experiment];
    checkPieces(shots / maxShots, 'raise "maxShots"');
    const count = Math.ceil(shots / maxShots);
    return Array.from({ length: count }, (_, i) => ({
      ...experiment,
      shots: Math.min(maxShots, shots - i * maxShots),
    }));
  });
}

export function mergePieces(): MitTask<DistributionsPort & { readonly pieces: Pieces }, DistributionsPort> {
  return new MitTask({
    name: "merge",
    inputs: { distributions: mitResPorts.distributions, pieces: mitResPorts.pieces },
    outputs: { distributions: mitResPorts.distributions },
    run: ({ distributions, pieces }) => ({
      distributions: splitLike(distributions, pieces).map((parts, i) => Distribution.merge(parts, pieces[i])),
    }),
  });
}

export function splitAndMerge(traits: Traits, split: SplitTask, inner: MitRes): MitRes {
  checkStack(traits, inner, "MitRes");
  return TaskGraph.of(split, traits.name).append(inner).append(mergePieces());
}

/** Caps the shots of each circuit that reaches `inner`, and pools the pieces. */
export function shotSplit(inner: MitRes, options: ShotSplitOptions): MitRes {
  return splitAndMerge({ name: "shot-split" }, splitShots(options), inner);
}

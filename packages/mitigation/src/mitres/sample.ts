import {
  type Cost,
  type Counts,
  type Detail,
  Distribution,
  type Experiment,
  INVERSE_REMEDY,
  isCircuit,
  type Probabilities,
  type RunOptions,
} from "@mitflow/core";
import { checkStack, stackOf } from "../technique/stack.ts";
import { type WidthCheck, widthCheck } from "../technique/whole-distributions.ts";
import type { MitRes } from "./contract.ts";

export interface Sample extends Cost {
  /** What the device returned. Absent when exact. */
  readonly counts?: Counts;
  /** The true distribution nearest to the mitigated one. Outcomes with no weight may be left out. */
  readonly probabilities: Probabilities;
  readonly details: readonly Detail[];
}

export function toSample(distribution: Distribution): Sample {
  const { counts, details } = distribution;
  const probabilities = Distribution.probabilities(distribution);
  return { ...(counts && { counts }), probabilities, ...Distribution.cost(distribution), details };
}

export function isSample(value: unknown): value is Sample {
  const { probabilities, circuits, details } = (value ?? {}) as Partial<Sample>;
  return typeof probabilities === "object" && typeof circuits === "number" && Array.isArray(details);
}

/** Refuses an experiment whose corrected probabilities could not be listed. */
export const sampleCheck = (graph: MitRes): WidthCheck | undefined => widthCheck(stackOf(graph), INVERSE_REMEDY);

/** Runs one experiment on a MitRes. */
export async function sample(graph: MitRes, experiment: Experiment, options?: RunOptions): Promise<Sample> {
  checkStack({ name: "sample" }, graph, "MitRes");
  if (isCircuit(experiment?.circuit)) sampleCheck(graph)?.(experiment);
  const { distributions } = await graph.run({ experiments: [experiment] }, options).outputs;
  return toSample(distributions[0]);
}

import type { JobContext, TaskContext } from "@mitflow/core";
import { chemistryJob } from "../jobs/job.ts";
import { finishInJob } from "../jobs/steps.ts";
import { embedAll } from "./bath.ts";
import { fitPotential } from "./correlation-potential.ts";
import { canonicalProblem, converge, localSystem, type System } from "./mean-field.ts";
import { onQubits } from "./solvers/on-qubits.ts";
import { byFci, byMp2 } from "./solvers/wave-functions.ts";

type Work<Data, Result> = (data: Data, context: JobContext) => Promise<Result>;

const stepwise =
  <Data, Result>(steps: (data: Data) => Generator<undefined, Result>): Work<Data, Result> =>
  (data, context) =>
    finishInJob(steps(data), context);

const WORK = {
  localSystem: stepwise(localSystem),
  embedAll: stepwise(embedAll),
  canonicalProblem: stepwise(canonicalProblem),
  fitPotential: stepwise(fitPotential),
  density: stepwise(function* (system: Omit<System, "density"> & Partial<System>) {
    return (yield* converge(system)).density[0];
  }),
  mp2: stepwise(byMp2),
  fci: stepwise(byFci),
  onQubits,
};

type Works = typeof WORK;

export const fragmentWork = (
  { name, data }: { name: keyof Works; data: unknown },
  context: JobContext,
): Promise<unknown> => WORK[name](data as never, context);

/** Runs one on the executor. */
export const work = <Name extends keyof Works>(
  context: TaskContext,
  name: Name,
  data: Parameters<Works[Name]>[0],
  milliseconds: number,
) =>
  context.execute(chemistryJob("fragmentWork", fragmentWork, { name, data }, milliseconds)) as ReturnType<Works[Name]>;

/** About what an SCF and a transformation of its integrals take. */
export const scfMilliseconds = (orbitals: number): number => orbitals ** 4 / 2e3 + orbitals ** 5 / 1e5;

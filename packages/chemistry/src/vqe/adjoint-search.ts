import { type JobContext, Random, type Seed } from "@mitflow/core";
import { Adjoint } from "../gradient/adjoint.ts";
import { isSmoothAt, valuesAt } from "../gradient/angles.ts";
import type { RealForm } from "../gradient/real-form.ts";
import { lbfgs, type Smooth } from "../optimizers/lbfgs.ts";
import type { Outcome, Point } from "../optimizers/search.ts";
import type { VqeStep } from "./contract.ts";

export interface AdjointSearch {
  readonly form: RealForm;
  readonly start: Point;
  readonly maxIterations: number;
  readonly tolerance: number;
  readonly seed: Seed;
  /** What an earlier run of this search evaluated, in order. Given this, the job tells its sender of each further one. */
  readonly known?: readonly Evaluation[];
}

export interface Evaluation {
  readonly value: number;
  readonly gradient: Point;
}

export interface AdjointOutcome extends Outcome {
  readonly evaluations: number;
  /** ⟨P⟩ for each of the form's terms, worked out afresh at the final point. */
  readonly means: readonly number[];
}

/** What the job tells its sender as it goes. */
export interface News {
  readonly steps: readonly (readonly [step: VqeStep, fraction: number])[];
  readonly fresh: readonly Evaluation[];
}

/** An iteration can be quicker than a message, so the news goes out this often. */
const NEWS_MILLISECONDS = 20;

/** A whole search as one job, so that its tables are made once and several searches fill several threads. */
export async function searchByAdjoint(search: AdjointSearch, context: JobContext): Promise<AdjointOutcome> {
  const { form, start, maxIterations, tolerance, seed, known } = search;
  const adjoint = new Adjoint(form);
  let evaluations = 0;
  const fresh: Evaluation[] = [];
  const energy: Smooth = async (point) => {
    await context.checkpoint();
    const values = valuesAt(form.symbols, point);
    // A start outside the formulas' domain is the user's to mend, so there the error comes through.
    if (point !== start && !isSmoothAt(form.angles, values)) return { value: Infinity, gradient: () => [] };
    const { value, gradient } = known?.[evaluations] ?? adjoint.evaluate(values);
    if (known && evaluations >= known.length) fresh.push({ value, gradient });
    evaluations++;
    return { value, gradient: () => gradient };
  };
  const steps: News["steps"][number][] = [];
  const tell = () => context.ask({ steps: steps.splice(0), fresh: fresh.splice(0) } satisfies News);
  let told = performance.now();
  const outcome = await lbfgs(energy, start, {
    maxIterations,
    tolerance,
    random: new Random(seed),
    async report(reading, fraction) {
      steps.push([{ ...reading, evaluations, shots: 0 }, fraction]);
      if (performance.now() - told < NEWS_MILLISECONDS) return;
      await tell();
      told = performance.now();
    },
  });
  await tell();
  return { ...outcome, evaluations, means: adjoint.termMeans(valuesAt(form.symbols, outcome.point)) };
}

/** About a hundred evaluations, at a few nanoseconds for each amplitude of each block and term. */
export const searchMilliseconds = ({ bits, blocks, terms }: RealForm): number =>
  1 + 2 ** bits * (blocks.length + terms.length / 8) * 1e-4;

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
}

export interface AdjointOutcome extends Outcome {
  readonly evaluations: number;
  /** ⟨P⟩ for each of the form's terms, worked out afresh at the final point. */
  readonly means: readonly number[];
}

/** What the job tells its sender of each iteration. */
export type News = readonly (readonly [step: VqeStep, fraction: number])[];

/** An iteration can be quicker than a message, so the news goes out this often. */
const NEWS_MILLISECONDS = 20;

/** A whole search as one job, so that its tables are made once and several searches fill several threads. */
export async function searchByAdjoint(search: AdjointSearch, context: JobContext): Promise<AdjointOutcome> {
  const { form, start, maxIterations, tolerance, seed } = search;
  const adjoint = new Adjoint(form);
  let evaluations = 0;
  const energy: Smooth = async (point) => {
    await context.checkpoint();
    const values = valuesAt(form.symbols, point);
    // A start outside the formulas' domain is the user's to mend, so there the error comes through.
    if (point !== start && !isSmoothAt(form.angles, values)) return { value: Infinity, gradient: () => [] };
    evaluations++;
    const { value, gradient } = adjoint.evaluate(values);
    return { value, gradient: () => gradient };
  };
  const news: News[number][] = [];
  let told = performance.now();
  const outcome = await lbfgs(energy, start, {
    maxIterations,
    tolerance,
    random: new Random(seed),
    async report(reading, fraction) {
      news.push([{ ...reading, evaluations, shots: 0 }, fraction]);
      if (performance.now() - told < NEWS_MILLISECONDS) return;
      await context.ask(news.splice(0));
      told = performance.now();
    },
  });
  await context.ask(news);
  return { ...outcome, evaluations, means: adjoint.termMeans(valuesAt(form.symbols, outcome.point)) };
}

/** About a hundred evaluations, at a few nanoseconds for each amplitude of each block and term. */
export const searchMilliseconds = ({ bits, blocks, terms }: RealForm): number =>
  1 + 2 ** bits * (blocks.length + terms.length / 8) * 1e-4;

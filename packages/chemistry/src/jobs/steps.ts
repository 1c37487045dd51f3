import type { JobContext } from "@mitflow/core";

/** Long work that pauses often, so that the same code serves a plain call and a job that can be cancelled. */
export type Steps<Result> = Generator<undefined, Result>;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export async function finishInJob<Result>(
  steps: Steps<Result>,
  context: Pick<JobContext, "checkpoint">,
): Promise<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await context.checkpoint();
  }
}

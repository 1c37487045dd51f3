import { openLog, plural, type TaskContext, Uncertain } from "@mitflow/core";
import { Estimate, type MitEx } from "@mitflow/mitigation";
import { valuesAt } from "../gradient/angles.ts";
import type { RealForm } from "../gradient/real-form.ts";
import { chemistryJob } from "../jobs/job.ts";
import type { Outcome } from "../optimizers/search.ts";
import { type Evaluation, type News, searchByAdjoint, searchMilliseconds } from "./adjoint-search.ts";
import type { VqeResult, VqeStep } from "./contract.ts";
import { GRAPH_SEARCHES } from "./graph-search.ts";
import { type Bill, EMPTY_BILL, Meter } from "./meter.ts";
import { experimentAt, type Prepared } from "./prepare.ts";

/** A search that has ended. */
export interface Found extends Outcome {
  readonly history: readonly VqeStep[];
  readonly bill: Bill;
  /** The final energy, if the search could work it out exactly. */
  readonly estimate?: Estimate;
}

function exactEstimate({ terms: written }: RealForm, means: readonly number[]): Estimate {
  const terms = written.map(({ pauli, coefficient }, k) => ({ pauli, coefficient, ...Uncertain.exact(means[k]) }));
  const value = terms.reduce((sum, term) => sum + term.coefficient * term.value, 0);
  return Estimate.from(Uncertain.exact(value), { terms, details: [{ stage: "adjoint" }] });
}

export async function search(
  graph: MitEx,
  problem: Prepared,
  context: TaskContext,
  progress: TaskContext["progress"],
): Promise<Found> {
  const { form, start, settings } = problem;
  const { optimizer, maxIterations, tolerance } = settings;
  const history: VqeStep[] = [];
  const record = (step: VqeStep, fraction: number): void => {
    history.push(step);
    progress(fraction, step.value);
  };
  if (start.length === 0) return { point: start, iterations: 0, history, bill: EMPTY_BILL };
  if (form) {
    // `maxIterations` only ends the search, so a run that raises it goes on from where the last one stopped.
    const course = { form, start, tolerance, seed: context.seed };
    const log = openLog<Evaluation>(context, ["adjoint", course]);
    const data = { ...course, maxIterations, known: log?.kept };
    const job = chemistryJob("searchByAdjoint", searchByAdjoint, data, searchMilliseconds(form));
    const answer = ({ steps, fresh }: News): void => {
      for (const [step, fraction] of steps) record(step, fraction);
      log?.add(fresh);
    };
    const { means, evaluations: searched, ...outcome } = await context.execute(job, { answer }).finally(log?.flush);
    const estimate = settings.finalShots === "exact" ? exactEstimate(form, means) : undefined;
    const evaluations = searched + (estimate ? 1 : 0);
    return { ...outcome, history, estimate, bill: { ...EMPTY_BILL, evaluations, circuits: evaluations } };
  }
  const meter = new Meter(graph, context);
  const outcome = await GRAPH_SEARCHES[optimizer].run(problem, meter, {
    maxIterations,
    tolerance,
    random: context.random,
    report: (reading, fraction) => record({ ...reading, evaluations: meter.evaluations, shots: meter.shots }, fraction),
  });
  return { ...outcome, history, bill: meter.bill };
}

/** The lowest energy that a noisy search saw is biased low, so the answer comes from shots that it never saw. */
export async function conclude(
  graph: MitEx,
  problem: Prepared,
  { point, iterations, doubt, history, bill, estimate: exact }: Found,
  context: TaskContext,
  subject: string,
): Promise<VqeResult> {
  const { optimizer, finalShots } = problem.settings;
  if (doubt) context.warn(`${optimizer} did not converge${subject} in ${plural(iterations, "iteration")}: ${doubt}`);
  const meter = new Meter(graph, context, bill);
  const estimate = exact ?? (await meter.measure([experimentAt(problem, point, finalShots)], "final"))[0];
  const { evaluations, shots, circuits } = meter.bill;
  return {
    value: estimate.value,
    stderr: estimate.stderr,
    parameters: valuesAt(problem.circuit.symbols, point),
    evaluations,
    iterations,
    converged: !doubt,
    optimizer,
    shots,
    circuits,
    history,
    estimate,
  };
}

import { type Backend, causeOf, type Executor, InputError, type TaskContext } from "@mitflow/core";
import type { ObservableExperiment } from "../mitex/contract.ts";
import type { Estimate } from "../mitex/estimate.ts";
import { mitEx } from "../mitex/mitex.ts";
import { mitRes } from "../mitres/mitres.ts";
import type { Stack } from "./stack.ts";

export interface IdealOptions {
  /** Gives the true values that the technique needs. By default, the noiseless simulator that the backend names. */
  readonly ideal?: Backend;
}

export function idealBackend(technique: string, { ideal }: IdealOptions, { backend }: Stack): Backend {
  const found = ideal ?? backend?.ideal;
  if (typeof found?.run === "function") return found;
  throw new InputError(`${technique} needs a noiseless simulator; pass one, as in { ideal: simulator() }`);
}

/** Wider operators are read term by term, since an exact distribution lists every outcome of the qubits measured. */
const GROUPED_QUBITS = 12;

/** Exact values, with their terms. They are worked out, not measured, so they cost nothing and a plan has them too. */
export async function idealEstimates(
  ideal: Backend,
  wanted: readonly Pick<ObservableExperiment, "circuit" | "values" | "operator">[],
  context: TaskContext,
): Promise<readonly Pick<Estimate, "value" | "terms">[]> {
  const grouping = wanted.every(({ operator }) => operator.qubits <= GROUPED_QUBITS) ? "qubitwise" : "none";
  const experiments = wanted.map(({ circuit, values, operator }) => ({
    circuit,
    values,
    operator,
    shots: "exact" as const,
  }));
  const executor: Executor = { execute: (job) => context.execute(job, { onProgress() {} }) };
  const run = mitEx(mitRes(ideal), { grouping }).run({ experiments }, { seed: 0, executor, signal: context.signal });
  run.events.subscribe((event) => event.type === "warning" && context.warn(event.message));
  try {
    return (await run.outputs).estimates;
  } catch (error) {
    const cause = causeOf(error);
    throw cause instanceof InputError ? new InputError(`the noiseless values cannot be found: ${cause.reason}`) : cause;
  }
}

/** Ends the warning of a technique that gives a value which it knew without measuring. A comparison looks for it. */
export const UNMEASURED = "nothing of the device";

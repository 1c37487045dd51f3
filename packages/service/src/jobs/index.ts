import { formatBytes, InputError, type JobContext, messageOf } from "@mitflow/core";
import { MOST_RESULT_BYTES } from "../config/limits.ts";
import { emulate, planEmulation } from "./emulate.ts";
import { compileFor, runCompiled } from "./hardware.ts";
import type { Order, Outcome, Verdict } from "./order.ts";
import { LimitError, readProgram } from "./program.ts";

/* The jobs of `mitflow:service`. Programs and noise models are read here and nowhere else, and only ever as data. */

/** Finds what can be known of a task without compiling or running it. */
export async function checkTask(order: Order, job: JobContext): Promise<Verdict> {
  await job.ask("start");
  try {
    const circuit = readProgram(order);
    if (order.settings.emulator) planEmulation(circuit, order);
    return {};
  } catch (error) {
    return error instanceof LimitError ? { refusal: error.message } : { failure: messageOf(error) };
  }
}

/** Asks first, so that the server knows when a worker has really taken the task, and can still withhold it. */
export async function runTask(order: Order, context: JobContext): Promise<Outcome> {
  if (!(await context.ask("start"))) throw new InputError("the task ended before it started");
  const start = performance.now();
  const warnings: string[] = [];
  const job = { ...context, progress: () => {}, warn: (message: string) => void warnings.push(message) };
  const written = readProgram(order);
  const circuit = order.settings.hardware ? compileFor(written, order) : written;
  const compiledMilliseconds = performance.now() - start;
  await job.checkpoint();
  const product = await (order.settings.hardware ? runCompiled : emulate)(circuit, order, job);
  const [results, metrics] = [product.results, product.metrics].map((value) => JSON.stringify(value));
  if (results.length + metrics.length > MOST_RESULT_BYTES) {
    throw new InputError(
      `the results and metrics pass the limit of ${formatBytes(MOST_RESULT_BYTES)}; use fewer repeats, bits or metrics`,
    );
  }
  return { results, metrics, warnings, compiledMilliseconds, totalMilliseconds: performance.now() - start };
}

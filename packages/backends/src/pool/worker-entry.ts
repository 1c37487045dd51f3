import { workerData } from "node:worker_threads";
import { confineModules, type JobFunction, jobContext, loadJobFunction } from "@mitflow/core";
import { type Assignment, assist, whenHelpIsUseful } from "@mitflow/sim";
import { type Endpoint, expose, wrap } from "comlink";
import { simulateBatches, simulateRebinding } from "../simulator/jobs.ts";
import { transpileShots } from "../transpiler/job.ts";
import { moduleGate } from "./allowed-modules.ts";
import {
  BUILT_IN_MODULE,
  failureReply,
  type PoolReply,
  type PoolRequest,
  type SenderCalls,
  type WorkerCalls,
} from "./protocol.ts";

const BUILT_IN_JOBS: Readonly<Record<string, JobFunction>> = { simulateBatches, simulateRebinding, transpileShots };
const PROGRESS_MILLISECONDS = 50;

// For the whole thread, since our own jobs load modules that their data names, such as a pass.
if (workerData?.allowed) confineModules(moduleGate(workerData.allowed));

/** What piscina calls on a worker thread. */
export default async function serve(request: PoolRequest | Assignment): Promise<PoolReply> {
  return "job" in request ? serveJob(request) : { value: assist(request) };
}

async function serveJob({ job, seed, port }: PoolRequest): Promise<PoolReply> {
  const controller = new AbortController();
  const sender = wrap<SenderCalls>(port as unknown as Endpoint);
  expose({ cancel: () => controller.abort() } satisfies WorkerCalls, port as unknown as Endpoint);
  let lastCall: Promise<void> | undefined;
  let lastProgress = Number.NEGATIVE_INFINITY;
  const context = jobContext({
    seed,
    signal: controller.signal,
    answer: (question) => sender.answer(question),
    warn(message) {
      lastCall = sender.warn(message);
    },
    progress(fraction) {
      if (performance.now() - lastProgress < PROGRESS_MILLISECONDS) return;
      lastProgress = performance.now();
      void sender.progress(fraction);
    },
  });
  whenHelpIsUseful((memory) => void sender.recruit(memory));
  try {
    const builtIn = job.module === BUILT_IN_MODULE ? BUILT_IN_JOBS[job.export] : undefined;
    if (builtIn) return { value: await builtIn(job.data as never, context) };
    // Cloned here, since piscina reports a reply that cannot be cloned as an error with no message.
    return { value: structuredClone(await (await loadJobFunction(job))(job.data, context)) };
  } catch (error) {
    return failureReply(error);
  } finally {
    whenHelpIsUseful(undefined);
    // The reply travels on another port, and must not overtake a warning.
    await lastCall;
    port.close();
  }
}

import { MessageChannel } from "node:worker_threads";
import { InputError, type Job, type JobHost, messageOf } from "@mitflow/core";
import type { Assignment } from "@mitflow/sim";
import { type Endpoint, expose, wrap } from "comlink";
import type { Piscina } from "piscina";
import { openReply, type PoolReply, type PoolRequest, type SenderCalls, type WorkerCalls } from "./protocol.ts";

export type Pool = Piscina<PoolRequest | Assignment, PoolReply>;

interface PoolHooks extends Pick<SenderCalls, "recruit"> {
  /** Called once the job's thread is free or gone. */
  onFree(): void;
}

/** A cancelled job that has not stopped by itself after this long has its thread ended. */
const GRACE_MILLISECONDS = 200;

/** Rejects as soon as the job is cancelled. */
export function send(
  pool: Pool,
  job: PoolRequest["job"],
  host: JobHost,
  { recruit, onFree }: PoolHooks,
): Promise<unknown> {
  const { signal, seed, progress, warn, answer } = host;
  const { port1, port2 } = new MessageChannel();
  expose({ progress, warn, answer, recruit } satisfies SenderCalls, port1 as unknown as Endpoint);
  const force = new AbortController();
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      void wrap<WorkerCalls>(port1 as unknown as Endpoint).cancel();
      timer = setTimeout(() => force.abort(), GRACE_MILLISECONDS);
      reject(signal.reason);
    };
    signal.addEventListener("abort", cancel);
    const request = { job: { module: job.module, export: job.export, data: job.data }, seed, port: port2 };
    pool
      .run(request, { transferList: [port2] as never, signal: force.signal })
      .catch((error): PoolReply => ({ error: describeLoss(error, job) }))
      .then(openReply)
      .then(resolve, reject)
      .finally(() => {
        signal.removeEventListener("abort", cancel);
        clearTimeout(timer);
        port1.close();
        onFree();
      });
  });
}

function describeLoss(error: unknown, job: Pick<Job, "export">): Error {
  const message = messageOf(error);
  if (/could not be cloned/.test(message)) {
    return new InputError(`the job "${job.export}" was given more than plain data: ${message}`);
  }
  return new Error(`the worker thread died during the job "${job.export}" (${message})`, { cause: error });
}

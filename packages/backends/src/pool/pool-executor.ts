import { availableParallelism } from "node:os";
import { MessageChannel } from "node:worker_threads";
import { checkKeys, type Executor, InputError, inlineExecutor, type Job, type JobHost, messageOf } from "@mitflow/core";
import { type Endpoint, expose, wrap } from "comlink";
import type { Piscina } from "piscina";
import { Places } from "./places.ts";
import { openReply, type PoolReply, type PoolRequest, type SenderCalls, type WorkerCalls } from "./protocol.ts";

export interface PoolOptions {
  /** One for each core by default. */
  readonly threads?: number;
  /** Sends even the smallest jobs to the threads. By default, work that takes less than their start-up skips them. */
  readonly always?: boolean;
}

export interface PoolExecutor extends Executor {
  /** Stops the threads, and fails any jobs that they hold. Idle threads do not keep a process alive. */
  close(): Promise<void>;
}

const MOST_THREADS = 1024;
const START_UP_MILLISECONDS = 75;
const ROUND_TRIP_MILLISECONDS = 0.3;
/** A cancelled job that has not stopped by itself after this long has its thread ended. */
const GRACE_MILLISECONDS = 200;
const IDLE_MILLISECONDS = 60_000;

type Pool = Piscina<PoolRequest, PoolReply>;

async function startPool(threads: number): Promise<Pool> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina<PoolRequest, PoolReply>({
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: IDLE_MILLISECONDS,
  });
  // A thread that dies with a job fails that job. One that dies idle is replaced when next needed.
  pool.on("error", (error) => process.emitWarning(`an idle worker thread died: ${messageOf(error)}`, "MitflowWarning"));
  return pool;
}

/** Rejects as soon as the job is cancelled, and calls `onFree` once its thread is free or gone. */
function send(pool: Pool, job: PoolRequest["job"], host: JobHost, onFree: () => void): Promise<unknown> {
  const { signal, seed, progress, warn, answer } = host;
  const { port1, port2 } = new MessageChannel();
  expose({ progress, warn, answer } satisfies SenderCalls, port1 as unknown as Endpoint);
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

/** Runs jobs on a piscina pool, which starts when it is first worth it. */
export function poolExecutor(options: PoolOptions = {}): PoolExecutor {
  checkKeys(options, ["threads", "always"], "poolExecutor");
  const { threads = availableParallelism(), always = false } = options;
  if (!(Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) {
    throw new InputError(`"threads" is ${threads}, but must be a whole number from 1 to ${MOST_THREADS}`);
  }
  const inline = inlineExecutor();
  // piscina starts a thread only when handed a job, so jobs in its own queue would wait for ever once all had died.
  const places = new Places(threads);
  let pool: Promise<Pool> | undefined;
  let spentInline = 0;
  return {
    async execute<Data, Result>(job: Job<Data, Result>, host: JobHost): Promise<Result> {
      const { milliseconds = Number.POSITIVE_INFINITY } = job;
      const tiny = milliseconds < ROUND_TRIP_MILLISECONDS;
      if (!always && (tiny || (!pool && spentInline + milliseconds < START_UP_MILLISECONDS))) {
        if (!tiny) spentInline += milliseconds;
        return inline.execute(job, host);
      }
      pool ??= startPool(threads);
      const wanted = pool;
      const started = await wanted;
      await places.take(host.signal);
      if (pool !== wanted || host.signal.aborted) {
        places.release();
        throw host.signal.reason ?? new Error(`the pool was closed before the job "${job.export}" could start`);
      }
      return (await send(started, job, host, () => places.release())) as Result;
    },
    async close() {
      const started = pool;
      pool = undefined;
      await (await started)?.destroy();
    },
  };
}

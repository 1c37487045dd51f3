import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import {
  checkKeys,
  checkWhole,
  type Executor,
  inlineExecutor,
  type Job,
  type JobHost,
  messageOf,
  warnProcess,
} from "@mitflow/core";
import { whenHelpIsUseful } from "@mitflow/sim";
import { Assistants, type Leader } from "./assistants.ts";
import { Places } from "./places.ts";
import type { PoolRequest } from "./protocol.ts";
import { type Pool, send } from "./send.ts";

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
/** A lone job stays on the calling thread if it is short, and only a few times the work that sending would repeat. */
const SENDING_PAYS_FROM = 10;
const LONGEST_LED_MILLISECONDS = 150;
const LINGER_MILLISECONDS = 20;
const IDLE_MILLISECONDS = 60_000;

async function startPool(threads: number, allowed: readonly string[] | undefined): Promise<Pool> {
  const { Piscina } = await import("piscina");
  const pool: Pool = new Piscina({
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: IDLE_MILLISECONDS,
    workerData: { allowed },
  });
  // A thread that dies with a job fails that job. One that dies idle is replaced when next needed.
  pool.on("error", (error) => warnProcess(`an idle worker thread died: ${messageOf(error)}`));
  return pool;
}

/** Runs jobs on a piscina pool, which starts when it is first worth it. */
export function poolExecutor(options: PoolOptions = {}): PoolExecutor {
  return confinedPool(options, undefined);
}

/** With `allowed`, the threads load no modules but mitflow's own and those at or under these real paths. */
export function confinedPool(options: PoolOptions, allowed: readonly string[] | undefined): PoolExecutor {
  checkKeys(options, ["threads", "always"], "poolExecutor");
  const { threads = availableParallelism(), always = false } = options;
  checkWhole(threads, "threads", 1, MOST_THREADS);
  const inline = inlineExecutor();
  // piscina starts a thread only when handed a job, so jobs in its own queue would wait for ever once all had died.
  const places = new Places(threads);
  const assistants = new Assistants(places);
  let pool: Promise<Pool> | undefined;
  let spentInline = 0;
  let sent = 0;
  /** The calling thread's own crew. */
  let own: { readonly memory: WebAssembly.Memory; readonly timer: NodeJS.Timeout; recall(): void } | undefined;
  const dismissOwn = (): void => {
    clearTimeout(own?.timer);
    own?.recall();
    own = undefined;
  };

  /** Lends idle threads to the holder of `memory`, and gives the function that takes them back. */
  const lendTo = (memory: WebAssembly.Memory, started: Pool, most = threads): (() => void) => {
    const leader: Leader = { memory, most, start: (assignment) => started.run(assignment) };
    assistants.add(leader);
    return () => assistants.remove(leader);
  };

  const runOnThread = async (job: PoolRequest["job"], host: JobHost): Promise<unknown> => {
    pool ??= startPool(threads, allowed);
    const wanted = pool;
    const started = await wanted;
    dismissOwn();
    if (places.full) assistants.recall();
    await places.take(host.signal);
    if (pool !== wanted || host.signal.aborted) {
      places.release();
      throw host.signal.reason ?? new Error(`the pool was closed before the job "${job.export}" could start`);
    }
    let recall = (): void => {};
    return send(started, job, host, {
      recruit(memory) {
        recall = lendTo(memory, started);
      },
      onFree() {
        recall();
        places.release();
        assistants.lend();
      },
    });
  };

  /** The other threads may assist the calling one. They stay a little after, since such jobs often come in a row. */
  const runAsLeader = async <Data, Result>(job: Job<Data, Result>, host: JobHost): Promise<Result> => {
    pool ??= startPool(threads, allowed);
    const started = await pool;
    // Without a turn of the event loop, a row of such jobs would never hear that a thread has started.
    await setImmediate();
    whenHelpIsUseful((memory) => {
      if (own?.memory === memory) return;
      dismissOwn();
      const recall = lendTo(memory, started, threads - 1);
      own = { memory, recall, timer: setTimeout(dismissOwn, LINGER_MILLISECONDS) };
    });
    try {
      return await inline.execute(job, host);
    } finally {
      whenHelpIsUseful(undefined);
      own?.timer.refresh();
    }
  };

  return {
    async execute<Data, Result>(job: Job<Data, Result>, host: JobHost): Promise<Result> {
      const { milliseconds = Number.POSITIVE_INFINITY, preparedMilliseconds = 0 } = job;
      const tiny = milliseconds < ROUND_TRIP_MILLISECONDS;
      if (!always && (tiny || (!pool && spentInline + milliseconds < START_UP_MILLISECONDS))) {
        if (!tiny) spentInline += milliseconds;
        return inline.execute(job, host);
      }
      const barelyWorthSending =
        milliseconds < Math.min(LONGEST_LED_MILLISECONDS, SENDING_PAYS_FROM * preparedMilliseconds);
      const leads = !always && sent === 0 && barelyWorthSending;
      sent++;
      try {
        return (await (leads ? runAsLeader(job, host) : runOnThread(job, host))) as Result;
      } finally {
        sent--;
      }
    },
    async close() {
      dismissOwn();
      const started = pool;
      pool = undefined;
      await (await started)?.destroy();
    },
  };
}

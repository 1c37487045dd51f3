import { setTimeout as sleep } from "node:timers/promises";
import { type Executor, InputError, messageOf } from "@mitflow/core";
import type { ServiceLimits } from "../config/limits.ts";
import type { Settings } from "../config/settings.ts";
import type { ServiceDevice } from "../devices/service-device.ts";
import { runTask } from "../jobs/index.ts";
import { JOBS_MODULE, makeOrder, type Outcome } from "../jobs/order.ts";
import type { Ending, Inputs, TaskRow, TaskStore, Timings } from "../store/task-store.ts";

/** What the parts of one service share. */
export interface Parts {
  readonly store: TaskStore;
  readonly devices: ReadonlyMap<string, ServiceDevice>;
  readonly limits: ServiceLimits;
  log(line: string): void;
}

export const ERROR_CODES = { badTask: 400, tooLong: 408, broken: 500 } as const;

/** A task that keeps killing its worker, or the server, must not do so for ever. */
const MOST_STARTS = 10;
const RETRY_MILLISECONDS = { started: 100, unstarted: 2000 } as const;

/** Hands the head of the queue to the executor. A task stays SUBMITTED until a worker says that it has begun. */
export class Runner {
  readonly #parts: Parts;
  readonly #executor: Executor;
  readonly #handed = new Map<string, { readonly stop: AbortController; readonly done: Promise<void> }>();
  #waking: NodeJS.Immediate | undefined;
  #closed = false;
  #meanSeconds: number | undefined;

  constructor(parts: Parts, executor: Executor) {
    this.#parts = parts;
    this.#executor = executor;
  }

  /** A moving average of recent run times. */
  get meanSeconds(): number {
    return this.#meanSeconds ?? 0;
  }

  wake(): void {
    if (this.#closed) return;
    this.#waking ??= setImmediate(() => {
      this.#waking = undefined;
      try {
        this.#fill();
      } catch (error) {
        this.#parts.log(`the queue cannot be read: ${messageOf(error)}`);
      }
    });
  }

  /** Stops the job of a task that the store has already ended. */
  stop(id: string): void {
    this.#handed.get(id)?.stop.abort();
  }

  /** Puts running tasks back in the queue. */
  async close(): Promise<void> {
    this.#closed = true;
    clearImmediate(this.#waking);
    const handed = [...this.#handed.values()];
    for (const { stop } of handed) stop.abort();
    await Promise.all(handed.map(({ done }) => done));
  }

  #fill(): void {
    const { store, limits } = this.#parts;
    if (this.#handed.size >= limits.running) return;
    for (const id of store.waiting(limits.running)) {
      if (this.#handed.has(id) || this.#handed.size >= limits.running) continue;
      const stop = new AbortController();
      const done = this.#see(id, stop.signal).finally(() => {
        this.#handed.delete(id);
        this.wake();
      });
      this.#handed.set(id, { stop, done });
    }
  }

  /** Sees a task to its end, through failures of workers and of the disk. It never rejects. */
  async #see(id: string, signal: AbortSignal): Promise<void> {
    const { store, log } = this.#parts;
    while (!signal.aborted) {
      const attempt = { started: false };
      try {
        const task = store.find(id);
        if (task?.status !== "SUBMITTED" && task?.status !== "RUNNING") return;
        const ending = await this.#run(task, attempt, signal);
        const ended = store.end(id, ending);
        await store.durable();
        if (ended) log(`task ${id} ${"outputs" in ending ? "completed" : `failed with code ${ending.errorCode}`}`);
        return;
      } catch (error) {
        if (!signal.aborted) log(`task ${id} will be tried again: ${messageOf(error)}`);
        try {
          store.putBack(id, { blameless: signal.aborted });
        } catch (failure) {
          log(`task ${id} cannot be put back in the queue: ${messageOf(failure)}`);
        }
        await sleep(RETRY_MILLISECONDS[attempt.started ? "started" : "unstarted"], undefined, { signal }).catch(
          () => {},
        );
      }
    }
  }

  /** Throws if the task should be tried again. */
  async #run(task: TaskRow, attempt: { started: boolean }, cancelled: AbortSignal): Promise<Ending> {
    const { store, devices, limits, log } = this.#parts;
    const { program, seed, ...inputs } = store.inputs(task.id) as Inputs;
    const settings: Settings = JSON.parse(inputs.settings);
    const warnings: string[] = JSON.parse(task.warnings);
    let timings: Timings = JSON.parse(task.timings);
    const fail = (errorCode: number, error: string): Ending => ({
      errorCode,
      error,
      warnings,
      timings: { ...timings, SERVER_DEQUEUED: Date.now() },
    });
    const device = devices.get(task.qpu);
    if (!device || !settings[device.type]) {
      return fail(ERROR_CODES.badTask, `the service no longer has the QPU ${task.qpu}; submit the task to another`);
    }
    if (task.starts >= MOST_STARTS) {
      const cause = `its worker or the server died each of the ${MOST_STARTS} times that the task ran`;
      return fail(ERROR_CODES.broken, `${cause}; see the server's log, and try a smaller task`);
    }

    const stop = new AbortController();
    const cancel = (): void => stop.abort();
    cancelled.addEventListener("abort", cancel);
    let timer: NodeJS.Timeout | undefined;
    // An executor may run a job again after losing its worker, so this can be asked twice.
    const answer = (): boolean => {
      if (stop.signal.aborted) return false;
      if (settings.hardware) timings = { ...timings, COMPILER_DEQUEUED: Date.now() };
      attempt.started = store.start(task.id, timings);
      clearTimeout(timer);
      timer = setTimeout(cancel, limits.seconds * 1000);
      return attempt.started;
    };
    try {
      const data = makeOrder(program, settings, device, limits);
      // A task's own warnings come with its outcome. These are the executor's, such as that it has no worker.
      const host = { seed, signal: stop.signal, answer, progress: () => {}, warn: log };
      const outcome = await this.#executor.execute(
        { module: JOBS_MODULE, export: "runTask", data, local: runTask },
        host,
      );
      this.#meanSeconds =
        0.9 * (this.#meanSeconds ?? outcome.totalMilliseconds / 1000) + outcome.totalMilliseconds / 1e4;
      return { outputs: outcome, warnings: [...warnings, ...outcome.warnings], timings: lastTimings(timings, outcome) };
    } catch (error) {
      if (cancelled.aborted || !attempt.started) throw error;
      if (stop.signal.aborted) {
        const cause = `the task passed the run time limit of ${limits.seconds} s`;
        return fail(ERROR_CODES.tooLong, `${cause}; use fewer repeats or a smaller circuit`);
      }
      if (error instanceof InputError) return fail(ERROR_CODES.badTask, error.message);
      throw error;
    } finally {
      clearTimeout(timer);
      cancelled.removeEventListener("abort", cancel);
    }
  }
}

/** A worker's clock may differ from ours, so it reports only how long its stages took. */
function lastTimings(timings: Timings, { compiledMilliseconds, totalMilliseconds }: Outcome): Timings {
  const now = Date.now();
  const start = timings.COMPILER_DEQUEUED;
  if (start === undefined) return { ...timings, SERVER_DEQUEUED: now };
  const [compiled, executed] = [compiledMilliseconds, totalMilliseconds].map((span) => Math.min(now, start + span));
  const stages = { COMPILER_ENQUEUED: compiled, EXECUTOR_DEQUEUED: compiled, EXECUTOR_ENQUEUED: executed };
  return { ...timings, ...stages, SERVER_DEQUEUED: now };
}

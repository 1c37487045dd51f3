import { availableParallelism } from "node:os";
import { warnerOf } from "../../jobs/warn.ts";
import { WorkerProcess } from "./process.ts";

/** Starting PySCF costs more than a small problem does, so a worker waits this long for another. */
const IDLE_MILLISECONDS = 1000;

export interface WorkerContext {
  readonly signal?: AbortSignal;
  warn?(message: string): void;
}

/** Runs one of the operations that python/worker.py lists. Requests and results are JSON data and Float64Arrays. */
export type Call = <Result>(operation: string, request: unknown) => Promise<Result>;

const idle = new Map<WorkerProcess, NodeJS.Timeout>();
const queue: (() => void)[] = [];
let computing = 0;

export const pythonCommand = (): string => process.env.MITFLOW_PYTHON || "python3";

function take(): WorkerProcess {
  const python = pythonCommand();
  const worker = [...idle.keys()].find((each) => each.alive && each.python === python);
  if (!worker) return new WorkerProcess(python);
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  worker.hold(true);
  return worker;
}

function rest(worker: WorkerProcess): void {
  worker.hold(false);
  const timer = setTimeout(() => {
    idle.delete(worker);
    void worker.stop();
  }, IDLE_MILLISECONDS);
  idle.set(worker, timer.unref());
}

/**
 * Lets no more requests run at once than there are cores. Those that have a worker go first, so that it is free for
 * the others in place of a new one.
 */
async function inTurn<T>(hasWorker: boolean, action: () => Promise<T>): Promise<T> {
  if (computing < availableParallelism()) computing++;
  else await new Promise<void>((resolve) => queue[hasWorker ? "unshift" : "push"](resolve));
  try {
    return await action();
  } finally {
    // The next one starts after this one's caller has gone on, and may have let its worker go.
    setImmediate(() => {
      const next = queue.shift();
      if (next) next();
      else computing--;
    });
  }
}

/** Gives `use` a worker to itself. If it is cancelled or the worker crashes, the process is gone before this rejects. */
export async function withWorker<T>(context: WorkerContext, use: (call: Call) => Promise<T>): Promise<T> {
  const { signal } = context;
  const warn = warnerOf(context);
  signal?.throwIfAborted();
  let worker: WorkerProcess | undefined;
  let open = true;
  let unanswered = 0;
  let last: Promise<unknown> = Promise.resolve();
  let cancel = (): void => {};
  const cancelled = new Promise<never>((_, reject) => {
    cancel = () => reject(signal?.reason);
  });
  const send = (operation: string, request: unknown) =>
    inTurn(worker !== undefined, async () => {
      if (!open) throw new Error("the PySCF driver has closed; ask for integrals before `use` ends");
      worker ??= take();
      return worker.call(operation, request, warn);
    }).finally(() => unanswered--);
  const call: Call = <Result>(operation: string, request: unknown) => {
    unanswered++;
    const next = () => send(operation, request);
    last = last.then(next, next);
    return last as Promise<Result>;
  };
  signal?.addEventListener("abort", cancel);
  try {
    return await Promise.race([cancelled, use(call)]);
  } finally {
    open = false;
    signal?.removeEventListener("abort", cancel);
    if (worker?.alive && unanswered === 0 && !signal?.aborted) rest(worker);
    else await worker?.stop();
  }
}

export const callWorker = <Result>(operation: string, request: unknown, context: WorkerContext): Promise<Result> =>
  withWorker(context, (call) => call<Result>(operation, request));

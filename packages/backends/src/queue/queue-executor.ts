import { checkKeys, type Executor, type Job, type JobHost } from "@mitflow/core";
import { readAddress } from "./address.ts";
import type { Work } from "./letters.ts";
import type { Sender } from "./sender.ts";
import { userModuleOf } from "./user-modules.ts";

export interface QueueOptions {
  /** `redis://HOST:PORT`, or `rediss://` for TLS, with any user, password and database number. */
  readonly url: string;
  /** For a URL that holds none. */
  readonly password?: string;
}

export interface QueueExecutor extends Executor {
  /** Rejects within seconds if Redis cannot be used. Without this call, the first job finds that out. */
  connect(): Promise<void>;
  /** Cancels and fails any jobs that are still out. An idle executor disconnects by itself. */
  close(): Promise<void>;
}

const IDLE_MILLISECONDS = 1000;

/** Sends every job through BullMQ to the machines that run `mitflow worker`. */
export function queueExecutor(options: QueueOptions): QueueExecutor {
  checkKeys(options ?? {}, ["url", "password"], "queueExecutor");
  const address = readAddress(options?.url, options?.password);
  let opening: Promise<Sender> | undefined;
  let opened: Sender | undefined;
  let users = 0;
  let idle: NodeJS.Timeout | undefined;

  const close = async (): Promise<void> => {
    clearTimeout(idle);
    const last = opening;
    opening = opened = undefined;
    const sender = await last?.catch(() => undefined);
    await sender?.close(new Error("the queue executor was closed before the job ended"));
  };

  /** After a failure, the next use connects afresh. */
  const withSender = async <T>(use: (sender: Sender) => T | Promise<T>): Promise<T> => {
    if (opened?.closed) opening = opened = undefined;
    opening ??= import("./sender.ts").then(({ Sender }) => Sender.open(address));
    const wanted = opening;
    clearTimeout(idle);
    users++;
    try {
      const sender = await wanted.catch((error) => {
        if (opening === wanted) opening = undefined;
        throw error;
      });
      if (opening !== wanted || sender.closed) throw new Error("the queue executor was closed before the job began");
      opened = sender;
      return await use(sender);
    } finally {
      if (--users === 0 && opening !== undefined) idle = setTimeout(close, IDLE_MILLISECONDS);
    }
  };

  return {
    async execute<Data, Result>(job: Job<Data, Result>, host: JobHost): Promise<Result> {
      host.signal.throwIfAborted();
      return withSender(async (sender) => {
        const { module, export: name, data } = job;
        const work: Work = { module, export: name, data, seed: host.seed, userModule: userModuleOf(job) };
        return (await sender.run(work, host)) as Result;
      });
    },
    connect: () => withSender(() => {}),
    close,
  };
}

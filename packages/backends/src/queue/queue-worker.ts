import { randomUUID } from "node:crypto";
import { availableParallelism } from "node:os";
import { checkKeys, cloneFromBytes, InputError, type JobHost } from "@mitflow/core";
import { openReply, type PoolReply } from "../pool/protocol.ts";
import { readAddress, safeMessage } from "./address.ts";
import type { Order, ToSender, ToWorker, Work, WorkerNews } from "./letters.ts";
import * as letters from "./letters.ts";
import { ANY_WORKER, Mailbox } from "./mailbox.ts";
import type { QueueOptions } from "./queue-executor.ts";
import { WorkerThreads } from "./worker-threads.ts";

export interface WorkerOptions extends QueueOptions {
  /** The jobs that run at once. One for each core by default. */
  readonly threads?: number;
  /** The files and folders whose modules jobs may name, besides mitflow's own. */
  readonly allow?: readonly string[];
  /** The seconds of silence after which this worker's jobs go to another. */
  readonly lease?: number;
  readonly log?: (line: string) => void;
}

export interface QueueWorker {
  /** The queue's URL without its password. */
  readonly label: string;
  readonly threads: number;
  /** Gives back the jobs that it holds. */
  close(): Promise<void>;
}

/** A sender that is gone for this many checks, a second apart, is not merely reconnecting. */
const ABSENT_CHECKS = 3;
const LONGEST_LEASE = 3600;

interface Running {
  readonly sender: string;
  readonly stop: AbortController;
  readonly asked: Map<number, (reply: Uint8Array) => void>;
  absences: number;
}

/** Takes jobs from a queue, and runs them on threads, so that its own thread is always free to renew their leases. */
export async function startWorker(options: WorkerOptions): Promise<QueueWorker> {
  checkKeys(options, ["url", "password", "threads", "allow", "lease", "log"], "startWorker");
  const { threads = availableParallelism(), allow = [], lease = 10, log = () => {} } = options;
  if (!(lease >= 1 && lease <= LONGEST_LEASE)) {
    throw new InputError(`"lease" is ${lease}, but must be from 1 to ${LONGEST_LEASE} seconds`);
  }
  const address = readAddress(options.url, options.password);
  const pools = new WorkerThreads(threads, allow);
  const { Worker } = await import("./libraries.ts");
  const mailbox = await Mailbox.open<ToWorker, ToSender>(address);
  const running = new Map<string, Running>();
  let closing: Promise<void> | undefined;
  let lastComplaint: string | undefined;
  const complain = (error: unknown): void => {
    const line = `Redis at ${address.label}: ${safeMessage(error, address)}`;
    if (line !== lastComplaint && !closing) log(line);
    lastComplaint = line;
  };

  async function serve({ sender, job, work }: Order): Promise<void> {
    // The job then leaves Redis with no result, and a sender that is alive after all queues it again.
    if (!(await mailbox.isPresent(sender)) || closing) return;
    const attempt = randomUUID();
    const own: Running = { sender, stop: new AbortController(), asked: new Map(), absences: 0 };
    const post = (news: WorkerNews): Promise<void> =>
      mailbox.send(sender, { job, worker: mailbox.id, attempt, ...news });
    const tell = (news: WorkerNews): void => void post(news).catch(complain);
    let questions = 0;
    const host: Omit<JobHost, "seed"> = {
      signal: own.stop.signal,
      progress: (fraction) => tell({ type: "progress", fraction: Number(fraction) }),
      warn: (message) => tell({ type: "warning", message: String(message) }),
      async answer(asked) {
        const [question, index] = [letters.encodeChecked(asked, "a job's question"), questions++];
        const reply = await new Promise<Uint8Array>((resolve, reject) => {
          own.asked.set(index, resolve);
          post({ type: "question", index, question }).catch(reject);
        }).finally(() => own.asked.delete(index));
        return openReply(cloneFromBytes<PoolReply>(reply));
      },
    };
    running.set(attempt, own);
    try {
      await post({ type: "started" });
      const reply = await letters.replyOf(() => {
        const sent = cloneFromBytes<Work>(Buffer.from(work, "base64"));
        log(`took ${sent.export} of ${String(sent.module).slice(0, 200)}`);
        return pools.run(sender, sent, host);
      }, "a job's result");
      if (!own.stop.signal.aborted) await post({ type: "ended", reply });
      else await post({ type: "returned" });
    } finally {
      running.delete(attempt);
    }
  }

  async function watch(): Promise<void> {
    await mailbox.read();
    for (const own of running.values()) {
      own.absences = (await mailbox.isPresent(own.sender)) ? 0 : own.absences + 1;
      if (own.absences !== ABSENT_CHECKS) continue;
      log("stopped a job whose sender has gone");
      own.stop.abort();
    }
    await pools.sweep((sender) => mailbox.isPresent(sender));
  }

  const receive = (letter: ToWorker): void => {
    const own = running.get(letter.attempt);
    if (letter.type === "cancel") own?.stop.abort();
    else own?.asked.get(letter.index)?.(letter.reply);
  };
  await mailbox.listen(receive, ANY_WORKER).catch(async (error) => {
    await mailbox.close();
    throw new Error(`Redis at ${address.label} refused a command: ${safeMessage(error, address)}`);
  });
  mailbox.redis.on("error", complain);
  mailbox.redis.on("ready", () => {
    lastComplaint = undefined;
    log(`connected to ${address.label} again`);
  });
  const worker = new Worker<Order>(letters.QUEUE_NAME, ({ data }) => serve(data), {
    connection: mailbox.redis,
    prefix: letters.PREFIX,
    concurrency: threads,
    lockDuration: Math.round(1000 * lease),
    stalledInterval: Math.round(250 * lease),
    maxStalledCount: letters.MOST_STARTS - 1,
    runRetryDelay: 1000,
  });
  worker.on("error", complain);
  worker.on("failed", (_job, error) => complain(error));
  let watching: Promise<void> | undefined;
  const timer = setInterval(() => {
    watching ??= watch()
      .catch(complain)
      .finally(() => (watching = undefined));
  }, 1000);

  async function close(): Promise<void> {
    clearInterval(timer);
    const closed = worker.close().catch(() => {});
    for (const { stop } of running.values()) stop.abort();
    await mailbox.close(closed);
    await pools.close();
  }
  return { label: address.label, threads, close: () => (closing ??= close()) };
}

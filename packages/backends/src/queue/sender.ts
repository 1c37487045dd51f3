import type { JobHost } from "@mitflow/core";
import type { Queue } from "bullmq";
import { type RedisAddress, safeMessage } from "./address.ts";
import {
  encodeChecked,
  type Order,
  PREFIX,
  QUEUE_NAME,
  type ToSender,
  type ToWorker,
  VERSION,
  type Work,
} from "./letters.ts";
import { ANY_WORKER, Mailbox } from "./mailbox.ts";
import { SentJob } from "./sent-job.ts";

/* Times are counted in ticks of a second, so that time in which this thread was busy is held against nobody. */
const OUTAGE_SECONDS = 8;
const NO_WORKER_SECONDS = 3;
/** A connection that carries a large job or result answers nothing else meanwhile, but its byte count moves. */
const LEAST_TRAFFIC_BYTES = 10_000;

interface Entry {
  readonly sent: SentJob;
  readonly name: string;
  readonly order: Order;
  /** BullMQ's id, once Redis has the job. */
  queuedAs?: string;
}

/** One connection's worth of a queue executor: it queues jobs, hears from their workers, and watches over both. */
export class Sender {
  readonly #address: RedisAddress;
  readonly #mailbox: Mailbox<ToSender, ToWorker>;
  readonly #queue: Queue<Order>;
  readonly #entries = new Map<number, Entry>();
  readonly #withdrawals = new Set<Promise<unknown>>();
  readonly #timer = setInterval(() => this.#tick(), 1000);
  #numbered = 0;
  #checking = false;
  #silentTicks = 0;
  #lonelyTicks = 0;
  #traffic = 0;
  #closing: Promise<void> | undefined;

  private constructor(address: RedisAddress, mailbox: Mailbox<ToSender, ToWorker>, queue: Queue<Order>) {
    this.#address = address;
    this.#mailbox = mailbox;
    this.#queue = queue;
  }

  static async open(address: RedisAddress): Promise<Sender> {
    const { Queue } = await import("./libraries.ts");
    const mailbox = await Mailbox.open<ToSender, ToWorker>(address);
    const queue = new Queue<Order>(QUEUE_NAME, { connection: mailbox.redis, prefix: PREFIX });
    // Whatever matters also fails a command, or is seen by the watch.
    queue.on("error", () => {});
    const sender = new Sender(address, mailbox, queue);
    // Mail is also read at each tick, so jobs need not wait for the subscription.
    mailbox.listen((letter) => sender.#receive(letter)).catch((error) => sender.#refused(error));
    return sender;
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  async run(work: Work, host: JobHost): Promise<unknown> {
    host.signal.throwIfAborted();
    const name = work.export;
    const encoded = encodeChecked(work, `the data of the job "${name}"`).toString("base64");
    const order = { sender: this.#mailbox.id, job: this.#numbered++, work: encoded };
    const entry: Entry = { name, order, sent: new SentJob(name, host, (worker, letter) => this.#tell(worker, letter)) };
    const cancel = (): void => this.#drop(entry, host.signal.reason);
    this.#entries.set(order.job, entry);
    host.signal.addEventListener("abort", cancel);
    void this.#enqueue(entry);
    try {
      return await entry.sent.result;
    } finally {
      host.signal.removeEventListener("abort", cancel);
      this.#entries.delete(order.job);
    }
  }

  close(reason: Error): Promise<void> {
    if (!this.#closing) {
      clearInterval(this.#timer);
      for (const entry of this.#entries.values()) this.#drop(entry, reason);
      this.#closing = this.#mailbox.close(Promise.all(this.#withdrawals));
      void this.#closing.then(() => this.#queue.close()).catch(() => {});
    }
    return this.#closing;
  }

  async #enqueue(entry: Entry): Promise<void> {
    // With an id, an `add` that is repeated after a dropped connection adds nothing.
    const jobId = `${this.#mailbox.id}-${this.#numbered++}`;
    entry.queuedAs = undefined;
    try {
      await this.#queue.add(entry.name, entry.order, { jobId, removeOnComplete: true, removeOnFail: true });
      entry.queuedAs = jobId;
      if (!this.#entries.has(entry.order.job)) this.#withdraw(entry);
    } catch (error) {
      entry.sent.fail(this.#refusal(error));
    }
  }

  #drop(entry: Entry, reason: unknown): void {
    this.#entries.delete(entry.order.job);
    entry.sent.fail(reason);
    this.#withdraw(entry);
  }

  /** A job that a worker has already taken stays, and is cancelled when its start is heard of. */
  #withdraw({ queuedAs }: Entry): void {
    if (!queuedAs) return;
    const removal = this.#queue.remove(queuedAs).catch(() => {});
    this.#withdrawals.add(removal);
    void removal.then(() => this.#withdrawals.delete(removal));
  }

  #tell(worker: string, letter: ToWorker): void {
    this.#mailbox.send(worker, letter).catch((error) => this.#refused(error));
  }

  #receive(letter: ToSender): void {
    const entry = this.#entries.get(letter.job);
    if (entry) entry.sent.receive(letter);
    else if (letter.type === "started") this.#tell(letter.worker, { type: "cancel", attempt: letter.attempt });
  }

  #refusal(error: unknown): Error {
    return new Error(`Redis at ${this.#address.label} refused a command: ${safeMessage(error, this.#address)}`);
  }

  #refused(error: unknown): void {
    void this.close(this.#refusal(error));
  }

  #tick(): void {
    const { bytesRead = 0, bytesWritten = 0, writableLength = 0 } = this.#mailbox.redis.stream ?? {};
    const traffic = bytesRead + bytesWritten - writableLength;
    if (this.#mailbox.redis.status === "ready" && traffic > this.#traffic + LEAST_TRAFFIC_BYTES) this.#silentTicks = 0;
    this.#traffic = traffic;
    if (++this.#silentTicks > OUTAGE_SECONDS) {
      const cause = `Redis at ${this.#address.label} has not answered for ${OUTAGE_SECONDS} s`;
      void this.close(new Error(`${cause}; check that it is running, and that the network is up`));
    } else if (!this.#checking) {
      this.#checking = true;
      this.#check().then(
        () => {
          this.#checking = false;
          this.#silentTicks = 0;
        },
        (error) => this.#refused(error),
      );
    }
  }

  /** Queues again any job that is gone from Redis with no result: its worker gave it back, or Redis was restarted. */
  async #check(): Promise<void> {
    const queued = [...this.#entries.values()].filter(({ queuedAs }) => queuedAs);
    const [hasWorker, ...held] = await Promise.all([
      this.#mailbox.isPresent(ANY_WORKER),
      ...queued.map(({ queuedAs }) => this.#mailbox.redis.exists(this.#queue.toKey(queuedAs as string))),
    ]);
    // A worker posts the result before it lets go of the job, so any result is in this mail.
    await this.#mailbox.read();
    await new Promise(setImmediate);
    for (const [i, entry] of queued.entries()) {
      if (!held[i] && this.#entries.has(entry.order.job) && entry.sent.mayRetry()) void this.#enqueue(entry);
    }
    const [oldest] = this.#entries.values();
    this.#lonelyTicks = hasWorker || !oldest ? 0 : this.#lonelyTicks + 1;
    if (this.#lonelyTicks < NO_WORKER_SECONDS) return;
    oldest.sent.warn(
      `no worker of mitflow ${VERSION} is on ${this.#address.label}, so jobs are waiting; ` +
        'start one with "mitflow worker --queue URL"',
    );
  }
}

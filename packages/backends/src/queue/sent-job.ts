import type { JobHost } from "@mitflow/core";
import { cloneFromBytes } from "@mitflow/core";
import { openReply, type PoolReply } from "../pool/protocol.ts";
import { type Attempt, MOST_STARTS, replyOf, type ToSender, type ToWorker } from "./letters.ts";

/** The sender's side of one job, through however many attempts it takes. */
export class SentJob {
  readonly result: Promise<unknown>;
  readonly #name: string;
  readonly #host: JobHost;
  readonly #tell: (worker: string, letter: ToWorker) => void;
  #settle!: { resolve(value: unknown): void; reject(reason: unknown): void };
  /** The attempt that is listened to: the last to start. */
  #current: Attempt | undefined;
  #starts = 0;
  /** A later attempt is given the same answers, so the host hears each question once and the job reaches the same state. */
  readonly #answers: Promise<Buffer>[] = [];
  readonly #warned = new Set<string>();

  constructor(name: string, host: JobHost, tell: (worker: string, letter: ToWorker) => void) {
    this.#name = name;
    this.#host = host;
    this.#tell = tell;
    this.result = new Promise((resolve, reject) => {
      this.#settle = { resolve, reject };
    });
  }

  /** Stops the job on its worker, if it has one, and rejects the result. */
  fail(reason: unknown): void {
    this.#dismiss();
    this.#settle.reject(reason);
  }

  /** To be called when Redis no longer holds the job. Says whether to queue it again. */
  mayRetry(): boolean {
    this.#dismiss();
    if (this.#starts < MOST_STARTS) return true;
    const cause = `the job "${this.#name}" lost its worker each of the ${this.#starts} times that it ran`;
    this.fail(new Error(`${cause}; see the workers' logs, and check that they have the memory for it`));
    return false;
  }

  warn(message: string): void {
    if (!this.#warned.has(message)) this.#host.warn(message);
    this.#warned.add(message);
  }

  receive(letter: ToSender): void {
    if (letter.type === "started" && letter.attempt !== this.#current?.attempt) {
      this.#dismiss();
      this.#current = letter;
      this.#starts++;
    }
    if (letter.attempt !== this.#current?.attempt) return;
    try {
      if (letter.type === "progress") this.#host.progress(letter.fraction);
      else if (letter.type === "warning") this.warn(letter.message);
      else if (letter.type === "question") void this.#answer(letter);
      else if (letter.type === "returned") {
        this.#current = undefined;
        this.#starts--;
      } else if (letter.type === "ended") {
        this.#current = undefined;
        this.#settle.resolve(openReply(cloneFromBytes<PoolReply>(letter.reply)));
      }
    } catch (error) {
      this.fail(error);
    }
  }

  async #answer({ worker, attempt, index, question }: ToSender & { type: "question" }): Promise<void> {
    this.#answers[index] ??= replyOf(
      () => this.#host.answer(cloneFromBytes(question)),
      `an answer to the job "${this.#name}"`,
    );
    this.#tell(worker, { type: "answer", attempt, index, reply: await this.#answers[index] });
  }

  #dismiss(): void {
    if (this.#current) this.#tell(this.#current.worker, { type: "cancel", attempt: this.#current.attempt });
    this.#current = undefined;
  }
}

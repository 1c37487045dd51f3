import { cloneToBytes, formatBytes, InputError, type Job, messageOf, type Seed } from "@mitflow/core";
import manifest from "../../../../package.json" with { type: "json" };
import { failureReply, type PoolReply } from "../pool/protocol.ts";
import type { UserModule } from "./user-modules.ts";

/* What senders and workers say to each other. BullMQ carries orders, and a mailbox for each party carries the rest. */

export const VERSION: string = manifest.version;
export const PREFIX = "mitflow";
/** Each version has a queue of its own, so a job never meets code that could give another result. */
export const QUEUE_NAME = `jobs-${VERSION}`;
/** The most times that a job is started on workers that then die. */
export const MOST_STARTS = 3;
const MOST_BYTES = 256 * 2 ** 20;

export type Work = Pick<Job, "module" | "export" | "data"> & { readonly seed: Seed; readonly userModule?: UserModule };

/** The data of a BullMQ job. */
export interface Order {
  readonly sender: string;
  /** The sender's number for the job. */
  readonly job: number;
  /** An encoded `Work`, in base64. */
  readonly work: string;
}

/** One run of a job on one worker. A job whose worker is lost has several. */
export interface Attempt {
  readonly job: number;
  readonly worker: string;
  readonly attempt: string;
}

export type WorkerNews = Readonly<
  | { type: "started" }
  | { type: "progress"; fraction: number }
  | { type: "warning"; message: string }
  | { type: "question"; index: number; question: Uint8Array }
  | { type: "ended"; reply: Uint8Array }
  /** The worker is stopping, through no fault of the job. */
  | { type: "returned" }
>;

export type ToSender = Attempt & WorkerNews;

export type ToWorker = Readonly<
  { type: "answer"; attempt: string; index: number; reply: Uint8Array } | { type: "cancel"; attempt: string }
>;

/** Encodes what a user supplied. `subject` names it in a refusal. */
export function encodeChecked(value: unknown, subject: string): Buffer {
  let bytes: Buffer;
  try {
    bytes = cloneToBytes(value);
  } catch (error) {
    throw new InputError(`${subject} is more than plain data, and cannot go to another machine: ${messageOf(error)}`);
  }
  if (bytes.length <= MOST_BYTES) return bytes;
  throw new InputError(
    `${subject} takes ${formatBytes(bytes.length)}, over the queue's limit of ${formatBytes(MOST_BYTES)}; split the work`,
  );
}

/** The outcome of `action`, whatever it is, as an encoded `PoolReply`. */
export async function replyOf(action: () => unknown, subject: string): Promise<Buffer> {
  try {
    return encodeChecked({ value: await action() } satisfies PoolReply, subject);
  } catch (error) {
    try {
      return cloneToBytes(failureReply(error));
    } catch {
      return cloneToBytes(failureReply(new Error(messageOf(error))));
    }
  }
}

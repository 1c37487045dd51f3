import type { MessagePort } from "node:worker_threads";
import { InputError, type Job, type Place, type Seed } from "@mitflow/core";

/** Names mitflow's own jobs on any executor, wherever mitflow is installed. */
export const BUILT_IN_MODULE = "mitflow:backends";

/** What goes to a worker. Both ends serve comlink calls on `port` for as long as the job runs. */
export interface PoolRequest {
  readonly job: Pick<Job, "module" | "export" | "data">;
  readonly seed: Seed;
  readonly port: MessagePort;
}

/** What a worker can call on the thread that sent the job. */
export interface SenderCalls {
  progress(fraction: number): void;
  warn(message: string): void;
  answer(question: unknown): unknown;
  /** Asks for idle threads to share the work on this memory. */
  recruit(memory: WebAssembly.Memory): void;
}

/** What that thread can call on the worker. */
export interface WorkerCalls {
  cancel(): void;
}

/** Structured cloning would lose an InputError's class, and a rejection is left to mean that the worker died. */
export type PoolReply =
  | { readonly value: unknown }
  | { readonly inputError: { readonly reason: string; readonly place: Place | undefined } }
  | { readonly error: unknown };

export function failureReply(error: unknown): PoolReply {
  // A user's module has its own copy of the class.
  const { name, reason, place } = (error ?? {}) as Partial<InputError>;
  if (name === "InputError" && reason) return { inputError: { reason, place } };
  // Node 20 clones a DOMException as an empty object.
  return { error: error instanceof DOMException ? new Error(error.message) : error };
}

export function openReply(reply: PoolReply): unknown {
  if ("value" in reply) return reply.value;
  throw "error" in reply ? reply.error : new InputError(reply.inputError.reason, reply.inputError.place);
}

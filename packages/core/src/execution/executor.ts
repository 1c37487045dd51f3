import type { Random, Seed } from "../random/random.ts";

/** What a job's function can do besides computing. It is the same on every executor. */
export interface JobContext {
  readonly seed: Seed;
  /** The stream that `seed` names. */
  readonly random: Random;
  /** Reports how much is done, from 0 to 1. */
  progress(fraction: number): void;
  warn(message: string): void;
  /** Lets messages in, and throws if the job was cancelled. Await it between pieces of long work. */
  checkpoint(): Promise<void>;
  /** Puts a question to whoever sent the job, so that the job can go on with what it has prepared. */
  ask(question: unknown): Promise<unknown>;
}

export type JobFunction<Data = never, Result = unknown> = (data: Data, context: JobContext) => Result | Promise<Result>;

/** A module, an export and plain data: all that another thread needs to do some work. */
export interface Job<Data = unknown, Result = unknown> {
  /** An absolute path or a file URL. */
  readonly module: string;
  readonly export: string;
  readonly data: Data;
  /** For a job of mitflow's own: the user's module that it loads, whose code a cache and a queue must watch. */
  readonly loads?: string;
  /** The expected work, if known. A pool does not start a thread for less work than that takes. */
  readonly milliseconds?: number;
  /** Work that is already done on this thread, and that another would have to repeat. */
  readonly preparedMilliseconds?: number;
  /** The same function, if this thread has it loaded and it leaves `data` unchanged. It is never sent. */
  readonly local?: JobFunction<Data, Result>;
}

/** The sender's side of a job. */
export interface JobHost {
  readonly seed: Seed;
  readonly signal: AbortSignal;
  progress(fraction: number): void;
  warn(message: string): void;
  answer(question: unknown): unknown;
}

/** Runs jobs. A job gives the same result on every executor. */
export interface Executor {
  execute<Data, Result>(job: Job<Data, Result>, host: JobHost): Promise<Result>;
}

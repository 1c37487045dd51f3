import { InputError } from "../errors/errors.ts";
import type { Executor, Job } from "../execution/executor.ts";
import { deriveSeed, Random, type Seed } from "../random/random.ts";
import type { JobOptions, TaskContext } from "./task.ts";

export type RunEvent = Readonly<
  | { type: "started"; path: string }
  | { type: "progress"; path: string; fraction: number; value?: number }
  | { type: "warning"; path: string; message: string }
  | { type: "finished"; path: string; milliseconds: number }
  | { type: "failed"; path: string; error: unknown }
>;

/** What all the nodes of one run share. */
export interface RunScope {
  readonly seed: number;
  readonly executor: Executor;
  readonly signal: AbortSignal;
  /** For a graph that a node runs: the `run` of that node. */
  readonly outer?: TaskContext["run"];
  emit(event: RunEvent): void;
}

/** Makes its streams only when asked, since most nodes draw nothing. */
export class NodeContext implements TaskContext {
  readonly path: string;
  readonly #run: RunScope;
  #random: Random | undefined;
  #warned: Set<string> | undefined;
  #jobs = 0;

  constructor(path: string, run: RunScope) {
    this.path = path;
    this.#run = run;
  }

  static scopeOf(context: TaskContext): RunScope {
    if (#run in context) return context.#run;
    throw new InputError("this is not the context of a running node; run the task in a TaskGraph");
  }

  get seed(): Seed {
    return deriveSeed(this.#run.seed, this.path);
  }

  get random(): Random {
    this.#random ??= new Random(this.seed);
    return this.#random;
  }

  get run(): { readonly seed: number } {
    return this.#run.outer ?? this.#run;
  }

  get signal(): AbortSignal {
    return this.#run.signal;
  }

  // Fields, not methods, so that a task can destructure its context.
  readonly progress = (fraction: number, value?: number): void =>
    this.#run.emit({ type: "progress", path: this.path, fraction, ...(value !== undefined && { value }) });

  readonly warn = (message: string): void => {
    this.#warned ??= new Set();
    if (!this.#warned.has(message)) this.#run.emit({ type: "warning", path: this.path, message });
    this.#warned.add(message);
  };

  readonly execute = <Data, Result>(job: Job<Data, Result>, options: JobOptions = {}): Promise<Result> =>
    this.#run.executor.execute(job, {
      seed: deriveSeed(this.seed, `job ${this.#jobs++}`),
      signal: this.signal,
      progress: options.onProgress ?? this.progress,
      warn: this.warn,
      answer: (options.answer ?? refuseQuestion) as (question: unknown) => unknown,
    });
}

function refuseQuestion(): never {
  throw new InputError('a job asked a question that nobody answers; pass "answer" to context.execute');
}

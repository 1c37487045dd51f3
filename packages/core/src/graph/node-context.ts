import { cachedJob } from "../cache/cached-job.ts";
import { noteModule } from "../cache/module-code.ts";
import type { RunCache } from "../cache/run-cache.ts";
import { InputError } from "../errors/errors.ts";
import type { Executor, Job } from "../execution/executor.ts";
import { userModule } from "../execution/inline-executor.ts";
import { deriveSeed, Random, type Seed } from "../random/random.ts";
import type { Meeting } from "./meeting.ts";
import type { JobOptions, TaskContext } from "./task.ts";

export type RunEvent = Readonly<
  | { type: "started"; path: string }
  | { type: "progress"; path: string; fraction: number; value?: number }
  | { type: "warning"; path: string; message: string }
  | { type: "cached"; path: string }
  | { type: "finished"; path: string; milliseconds: number }
  | { type: "failed"; path: string; error: unknown }
>;

/** What all the nodes of one run share. */
export interface RunScope {
  readonly seed: number;
  readonly executor: Executor;
  readonly signal: AbortSignal;
  readonly meeting: Meeting;
  /** For a graph that a node runs: the `run` of that node. */
  readonly outer?: TaskContext["run"];
  readonly cache?: RunCache;
  /** The key under which the cache will keep the task around these nodes. */
  readonly within?: string;
  emit(event: RunEvent): void;
}

/** Within a task that is kept whole, a shorter job is quicker to repeat than to keep. */
const WORTH_KEEPING_MILLISECONDS = 5;

/** Makes its streams only when asked, since most nodes draw nothing. */
export class NodeContext implements TaskContext {
  readonly path: string;
  readonly #run: RunScope;
  #random: Random | undefined;
  #warned: Set<string> | undefined;
  #jobs = 0;
  #hits = 0;

  constructor(path: string, run: RunScope) {
    this.path = path;
    this.#run = run;
  }

  static scopeOf(context: TaskContext): RunScope {
    if (#run in context) return context.#run;
    throw new InputError("this is not the context of a running node; run the task in a TaskGraph");
  }

  /** There is none if the run belongs to another copy of mitflow, as a spec's run may for a user's module. */
  static meetingOf(context: TaskContext): Meeting | undefined {
    return #run in context ? context.#run.meeting : undefined;
  }

  /** Whether the node had jobs, and the cache had them all. */
  static wasCached(context: NodeContext): boolean {
    return context.#hits > 0 && context.#hits === context.#jobs;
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

  readonly execute = <Data, Result>(job: Job<Data, Result>, options: JobOptions = {}): Promise<Result> => {
    const { executor, cache, within } = this.#run;
    const host = {
      seed: deriveSeed(this.seed, `job ${this.#jobs++}`),
      signal: this.signal,
      progress: options.onProgress ?? this.progress,
      warn: this.warn,
      answer: (options.answer ?? refuseQuestion) as (question: unknown) => unknown,
    };
    const module = userModule(job);
    if (module !== undefined) noteModule(module);
    if (!cache || (within && Number(job.milliseconds) < WORTH_KEEPING_MILLISECONDS)) return executor.execute(job, host);
    const keeper = { cache, path: this.path, onHit: () => void this.#hits++ };
    return cachedJob(job, host, keeper, (own) => executor.execute(job, own));
  };
}

function refuseQuestion(): never {
  throw new InputError('a job asked a question that nobody answers; pass "answer" to context.execute');
}

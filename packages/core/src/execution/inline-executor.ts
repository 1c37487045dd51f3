import { isAbsolute } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { noteModule } from "../cache/module-code.ts";
import { InputError, messageOf } from "../errors/errors.ts";
import { suggest } from "../errors/wording.ts";
import { Random } from "../random/random.ts";
import type { Executor, Job, JobContext, JobFunction, JobHost } from "./executor.ts";

/** `mitflow:NAME` is a file of our own jobs, wherever mitflow is installed. */
function urlOf(module: string): string {
  const own = /^mitflow:([a-z]+)$/.exec(module)?.[1];
  if (own) return import.meta.url.replace(/[^/]*$/, `${own}-jobs.js`);
  return isAbsolute(module) ? pathToFileURL(module).href : module;
}

const isOwnModule = (module: string): boolean => /^mitflow:[a-z]+$/.test(module);

/** The user's module that a job runs or loads, if any. */
export const userModule = ({ module, loads }: Pick<Job, "module" | "loads">): string | undefined =>
  isOwnModule(module) ? loads : module;

let gate: ((module: string) => string) | undefined;

/** From now on, this thread imports a module that is not our own only from the URL that `check` gives for it. */
export function confineModules(check: (module: string) => string): void {
  gate = check;
}

/** Imports a user's module, and returns one of its exports. */
export async function loadExport(module: string, name: string): Promise<unknown> {
  const admitted = gate && !isOwnModule(module) ? gate(module) : module;
  if (!isOwnModule(module)) noteModule(admitted);
  let exports: Record<string, unknown>;
  try {
    exports = await import(/* @vite-ignore */ urlOf(admitted));
  } catch (error) {
    throw new InputError(
      `cannot load ${module}: ${messageOf(error).split("\n")[0]}; name a JavaScript module that Node runs`,
    );
  }
  if (!(name in exports))
    throw new InputError(`${module} has no export "${name}"; ${suggest(name, Object.keys(exports))}`);
  return exports[name];
}

export async function loadJobFunction(job: Pick<Job, "module" | "export">): Promise<JobFunction<unknown>> {
  const found = await loadExport(job.module, job.export);
  if (typeof found !== "function") {
    throw new InputError(`the export "${job.export}" of ${job.module} cannot be called; export a function`);
  }
  return found as JobFunction<unknown>;
}

const CHECKPOINT_MILLISECONDS = 10;

export function jobContext(host: JobHost): JobContext {
  let random: Random | undefined;
  let lastPause = performance.now();
  return {
    seed: host.seed,
    get random() {
      random ??= new Random(host.seed);
      return random;
    },
    progress: (fraction) => host.progress(fraction),
    warn: (message) => host.warn(message),
    ask: async (question) => host.answer(question),
    async checkpoint() {
      if (performance.now() - lastPause > CHECKPOINT_MILLISECONDS) {
        await setImmediate();
        lastPause = performance.now();
      }
      host.signal.throwIfAborted();
    },
  };
}

/** Runs each job on the calling thread. */
export function inlineExecutor(): Executor {
  return {
    async execute<Data, Result>(job: Job<Data, Result>, host: JobHost): Promise<Result> {
      host.signal.throwIfAborted();
      if (job.local) return job.local(job.data, jobContext(host));
      // Cloning both ways gives a user's function what it would see on another thread.
      const run = await loadJobFunction(job);
      return structuredClone(await run(structuredClone(job.data), jobContext(host))) as Result;
    },
  };
}

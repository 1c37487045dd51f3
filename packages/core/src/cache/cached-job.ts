import type { Job, JobHost } from "../execution/executor.ts";
import { isOwnModule } from "../execution/inline-executor.ts";
import { type ModuleCode, namedFiles, readModuleCode } from "./module-files.ts";
import { type Kept, keyOf, type RunCache } from "./run-cache.ts";

interface KeptJob extends Kept<unknown> {
  /** What `namedFiles` gave before the job. */
  readonly files: ReadonlyMap<string, string>;
  /** The names among them that the job itself wrote to, such as a log. */
  readonly written: readonly string[];
}

const EDITED = "has been edited since this process first ran it, so its results are not kept; start the process again";

/** Node never loads a module twice, so after an edit a thread may run either text. */
const firstDigests = new Map<string, string>();

function isAsLoaded(module: string, code: ModuleCode | undefined): boolean {
  if (code && !firstDigests.has(module)) firstDigests.set(module, code.digest);
  return firstDigests.get(module) === code?.digest;
}

const differences = (a: KeptJob["files"], b: KeptJob["files"]): string[] =>
  [...new Set([...a.keys(), ...b.keys()])].filter((name) => a.get(name) !== b.get(name));

/**
 * A job closes over nothing, so its module, export, data and seed settle its result. That is not so of one that asks
 * questions, which is never kept. `onHit` is called in place of `execute`.
 */
export async function cachedJob<Data, Result>(
  job: Job<Data, Result>,
  host: JobHost,
  { cache, path, onHit }: { readonly cache: RunCache; readonly path: string; onHit(): void },
  execute: (host: JobHost) => Promise<Result>,
): Promise<Result> {
  host.signal.throwIfAborted();
  const module = isOwnModule(job.module) ? job.loads : job.module;
  const code = module === undefined ? undefined : readModuleCode(module);
  if (module !== undefined) {
    const asLoaded = isAsLoaded(module, code);
    if (!asLoaded) cache.notify(path, `${module} ${EDITED}`);
    if (!(asLoaded && code?.keepable)) return execute(host);
  }
  const key = keyOf("job", job.module, code?.digest, job.export, job.data, host.seed);
  if (!key) return execute(host);

  const named = (): KeptJob["files"] => (code ? namedFiles(code, job.data) : new Map());
  const files = named();
  const kept = cache.read<KeptJob>(key, path);
  if (kept && differences(kept.files, files).every((name) => kept.written.includes(name))) {
    for (const message of kept.warnings) host.warn(message);
    onHit();
    return kept.value as Result;
  }

  const warnings = new Set<string>();
  let asked = false;
  const value = await execute({
    ...host,
    warn(message) {
      warnings.add(message);
      host.warn(message);
    },
    answer(question) {
      asked = true;
      return host.answer(question);
    },
  });
  const written = differences(files, named());
  const disturbed =
    module !== undefined && ((written.length > 0 && !code?.writes) || !isAsLoaded(module, readModuleCode(module)));
  if (!(asked || disturbed)) cache.write(key, { value, warnings: [...warnings], files, written }, path);
  return value;
}

import type { Job, JobHost } from "../execution/executor.ts";
import { userModule } from "../execution/inline-executor.ts";
import { readModuleCode } from "./module-code.ts";
import { changedAsLog, changedNames, type NamedFiles, namedFiles } from "./named-files.ts";
import { type Kept, keyOf, type RunCache } from "./run-cache.ts";

interface KeptJob extends Kept<unknown> {
  /** As the job left them. */
  readonly files: NamedFiles;
  /** The names among them that the job itself made or added to. */
  readonly logs: readonly string[];
}

const EDITED =
  "has been edited since this process first loaded it, so its results are not kept; start the process again";

const differOnlyInLogs = (before: NamedFiles, now: NamedFiles, mayBeLog: (name: string) => boolean): boolean =>
  changedNames(before, now).every((name) => mayBeLog(name) && changedAsLog(before.get(name), now.get(name)));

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
  const module = userModule(job);
  const code = module === undefined ? undefined : readModuleCode(module);
  if (code?.edited) cache.notify(path, `${module} ${EDITED}`);
  if (module !== undefined && !code?.keepable) return execute(host);
  const key = keyOf("job", job.module, code?.digest, job.export, job.data, host.seed);
  if (!key) return execute(host);

  const named = (): NamedFiles => (code ? namedFiles(code, job.data) : new Map());
  const files = named();
  const kept = cache.read<KeptJob>(key, path);
  if (kept && differOnlyInLogs(kept.files, files, (name) => kept.logs.includes(name))) {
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
  // A function may catch its cancellation, and return what it has so far.
  if (asked || host.signal.aborted) return value;
  if (module !== undefined && !readModuleCode(module)?.keepable) return value;
  const left = named();
  if (differOnlyInLogs(files, left, () => Boolean(code?.writes))) {
    cache.write(key, { value, warnings: [...warnings], files: left, logs: changedNames(files, left) }, path);
  }
  return value;
}

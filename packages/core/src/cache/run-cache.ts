import { messageOf } from "../errors/errors.ts";
import { buildDigest } from "./build.ts";
import { digestOf } from "./digest.ts";
import type { Store } from "./store.ts";

/** A result, with the warnings that came with it. */
export interface Kept<T> {
  readonly value: T;
  readonly warnings: readonly string[];
}

/** The key of what this build of mitflow computes from `parts`. There is none unless they are plain data. */
export const keyOf = (...parts: readonly unknown[]): string | undefined => digestOf([buildDigest(), parts]);

/** One run's use of a store. A fault of the store costs time and a warning, and never the run. `path` is the node's. */
export class RunCache {
  readonly store: Store;
  /** Warns of something that belongs to this run and not to a result, so that a later hit does not repeat it. */
  readonly notify: (path: string, message: string) => void;
  readonly #told = new Set<string>();

  constructor(store: Store, warn: (path: string, message: string) => void) {
    this.store = store;
    this.notify = (path, message) => this.#once(`${path} ${message}`) && warn(path, message);
  }

  read<T>(key: string, path: string): T | undefined {
    const found = this.store.read(key);
    if (typeof found === "object") return found.value as T;
    if (found === "damaged" && this.#once(`damage in ${path.split("/")[0]}`)) {
      this.notify(path, `the cache entry ${this.store.fileOf(key)} is damaged, so its work is done again`);
    }
    return undefined;
  }

  write(key: string, entry: unknown, path: string): void {
    try {
      this.store.write(key, entry);
    } catch (error) {
      if (this.#once("unwritable")) this.notify(path, `a result was not kept: ${messageOf(error)}`);
    }
  }

  /** The kept result and its warnings, or else what `compute` gives, which is then kept. */
  async through<T>(
    key: string | undefined,
    { path, warn }: { readonly path: string; warn(message: string): void },
    compute: (warn: (message: string) => void) => Promise<T>,
  ): Promise<T> {
    if (!key) return compute(warn);
    const kept = this.read<Kept<T>>(key, path);
    if (kept) {
      for (const message of kept.warnings) warn(message);
      return kept.value;
    }
    const warnings = new Set<string>();
    const value = await compute((message) => {
      warnings.add(message);
      warn(message);
    });
    this.write(key, { value, warnings: [...warnings] }, path);
    return value;
  }

  #once(subject: string): boolean {
    return !this.#told.has(subject) && Boolean(this.#told.add(subject));
  }
}

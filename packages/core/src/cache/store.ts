import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, messageOf } from "../errors/errors.ts";
import { cloneFromBytes, cloneToBytes } from "../execution/clone-bytes.ts";
import { drawSeed } from "../random/random.ts";
import { replaceFile } from "../text/write-file.ts";

/** Each format has a folder of its own, so that releases can share a directory. */
const FORMAT = "v1";
const MARK = Buffer.from("mitflow cache 1\n");
const HEADER_BYTES = MARK.length + 32;
/** A draft this old belongs to a run that was killed. */
const ABANDONED_MILLISECONDS = 3_600_000;

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "its file system is read-only",
  ENOTDIR: "it is a file, or lies under one",
  EEXIST: "it is a file, or lies under one",
  ENOSPC: "the disk is full",
};

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? "";

/** The key is in it, so that a sound entry under another's name is damaged too. */
const checksum = (key: string, payload: Uint8Array): Buffer =>
  createHash("sha256").update(key).update(payload).digest();

/** A directory with a file for each key. A file appears whole or not at all, so any number of runs can share it. */
export class Store {
  readonly #folder: string;
  readonly #root: string;

  /** Makes the directory, and throws unless it can be written. */
  constructor(folder: string) {
    if (typeof folder !== "string" || !folder) throw new InputError('"cache" is not a path; name a directory');
    this.#folder = folder;
    this.#root = resolve(folder, FORMAT);
    try {
      const probe = this.#draft();
      writeFileSync(probe, MARK);
      rmSync(probe);
      for (const name of readdirSync(dirname(probe))) {
        const file = join(dirname(probe), name);
        const age = Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
        if (age > ABANDONED_MILLISECONDS) rmSync(file, { force: true, recursive: true });
      }
    } catch (error) {
      throw this.#unwritable(error);
    }
  }

  fileOf(key: string): string {
    return join(this.#root, key.slice(0, 2), key.slice(2));
  }

  read(key: string): { readonly value: unknown } | "absent" | "damaged" {
    try {
      const bytes = readFileSync(this.fileOf(key));
      const payload = bytes.subarray(HEADER_BYTES);
      const sound = bytes.subarray(0, HEADER_BYTES).equals(Buffer.concat([MARK, checksum(key, payload)]));
      return sound ? { value: cloneFromBytes(payload) } : "damaged";
    } catch (error) {
      return codeOf(error) === "ENOENT" ? "absent" : "damaged";
    }
  }

  /** With `flush`, it waits for the disk. Without, a power cut may damage the entry. */
  write(key: string, value: unknown, { flush = false } = {}): void {
    const file = this.fileOf(key);
    try {
      const payload = cloneToBytes(value);
      mkdirSync(dirname(file), { recursive: true });
      replaceFile(file, Buffer.concat([MARK, checksum(key, payload), payload]), { draft: this.#draft(), flush });
    } catch (error) {
      throw this.#unwritable(error);
    }
  }

  /** The seed of runs that have none. It is the name of a file in a folder, which only one run can move into place. */
  seed(): number {
    const folder = join(this.#root, "seed");
    const kept = (): number | undefined => {
      const names = statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder) : [];
      const name = names.find((each) => /^\d{1,15}$/.test(each));
      return name === undefined ? undefined : Number(name);
    };
    try {
      const known = kept();
      if (known !== undefined) return known;
      const [draft, drawn] = [this.#draft(), drawSeed()];
      mkdirSync(draft);
      writeFileSync(join(draft, String(drawn)), MARK);
      try {
        renameSync(draft, folder);
      } catch {
        if (kept() === undefined) writeFileSync(join(folder, String(drawn)), MARK);
        rmSync(draft, { recursive: true });
      }
      return kept() ?? drawn;
    } catch (error) {
      throw this.#unwritable(error);
    }
  }

  #draft(): string {
    const drafts = join(this.#root, "drafts");
    mkdirSync(drafts, { recursive: true });
    return join(drafts, randomUUID());
  }

  #unwritable(error: unknown): InputError {
    const reason = REASONS[codeOf(error)] ?? messageOf(error);
    return new InputError(`cannot write to the cache ${this.#folder}: ${reason}; name a directory that you can write`);
  }
}

import { randomUUID } from "node:crypto";
import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, messageOf } from "../errors/errors.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such folder; make it first",
  ENOTDIR: "there is no such folder; check the path",
  EACCES: "permission denied; name a file that you can write to",
  EROFS: "the disk is read-only; name a file that you can write to",
  ENAMETOOLONG: "the name is too long; shorten it",
  ENOSPC: "the disk is full; make room",
};

/** The cause and the remedy of a failure to write. */
export const whyUnwritable = (error: unknown): string =>
  REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);

interface WriteOptions {
  readonly mode?: number;
  /** Waits for the disk. Without it, a power cut may damage the file. */
  readonly flush?: boolean;
}

interface ReplaceOptions extends WriteOptions {
  /** A free path on the file's own disk. By default it is beside the file. */
  readonly draft?: string;
  /** Writes only the draft, to learn whether that can be done. */
  readonly dryRun?: boolean;
}

/** Writes a draft and renames it, so that no reader sees half a file. It leaves no draft, and throws Node's errors. */
export function replaceFile(file: string, content: string | Uint8Array, options: ReplaceOptions = {}): void {
  const { draft = join(dirname(file), `.${randomUUID()}.tmp`), dryRun, mode, flush = false } = options;
  try {
    writeFileSync(draft, content, { mode, flush });
    if (!dryRun) renameSync(draft, file);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

/** The same for a file that a user names. A link to it stays a link, and a private file stays private. */
export function saveFile(file: string, content: string, options: WriteOptions = {}): void {
  try {
    const found = statSync(file, { throwIfNoEntry: false });
    if (found && !found.isFile()) throw new InputError("it exists, and is not a file; choose another name");
    replaceFile(found ? realpathSync(file) : file, content, { mode: found && found.mode & 0o777, ...options });
  } catch (error) {
    throw new InputError(`cannot write ${file}: ${whyUnwritable(error)}`);
  }
}

import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError, messageOf } from "@mitflow/core";
import { printable } from "./table.ts";

/** A kind of file that a flag asks for, beside the printed results. */
export interface OutputKind {
  /** What messages call it. */
  readonly noun: string;
  /** What every such file starts with. */
  readonly opening: string;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such folder; make it first",
  ENOTDIR: "there is no such folder; check the path",
  EACCES: "permission denied; name a file that you can write to",
  EROFS: "the disk is read-only; name a file that you can write to",
  ENAMETOOLONG: "the name is too long; shorten it",
  ENOSPC: "the disk is full; make room",
};

export const writeFailure = ({ noun }: Pick<OutputKind, "noun">, file: string, error: unknown): string =>
  `cannot write the ${noun} ${file}: ${REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`;

function isKindOrEmpty({ opening }: OutputKind, file: string): boolean {
  const start = Buffer.alloc(200);
  const handle = openSync(file, "r");
  const size = readSync(handle, start);
  closeSync(handle);
  return (
    size === 0 ||
    start
      .toString()
      .replace(/^\uFEFF|\r/g, "")
      .startsWith(opening)
  );
}

/** Only a file of this kind or an empty one is ever replaced, so no input can be, by whatever path or link it is reached. */
function targetOf(kind: OutputKind, file: string): string {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) return file;
  if (!found.isFile() || !isKindOrEmpty(kind, file)) {
    throw new InputError(`it exists, and is not a ${kind.noun}; choose another name, or remove it`);
  }
  accessSync(file, constants.W_OK);
  return realpathSync(file);
}

/** Writes `text` beside the file, and leaves nothing there after `use`. */
function withDraft(target: string, text: string, use: (draft: string, target: string) => void): void {
  const draft = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, text);
    use(draft, target);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

/** Refuses a path that could not be written to. Call it before anything is spent. */
export function checkOutputFile(kind: OutputKind, file: string): void {
  try {
    if (/(^|[/\\])$/.test(file)) throw new InputError("it has no file name; give one");
    withDraft(targetOf(kind, file), kind.opening, () => {});
  } catch (error) {
    throw new InputError(writeFailure(kind, file, error));
  }
}

/** It does not throw, since the results have been paid for and must still be printed. It sets the exit status. */
export async function writeOutputFile(
  kind: OutputKind,
  file: string,
  content: () => string | Promise<string>,
): Promise<void> {
  try {
    const text = await content();
    withDraft(targetOf(kind, file), text, renameSync);
  } catch (error) {
    process.stderr.write(`${printable(writeFailure(kind, file, error))}\n`);
    process.exitCode = 1;
  }
}

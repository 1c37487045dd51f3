import { accessSync, closeSync, constants, openSync, readSync, realpathSync, statSync } from "node:fs";
import { InputError, replaceFile, whyUnwritable } from "@mitflow/core";
import { printable } from "./table.ts";

/** A kind of file that a flag asks for, beside the printed results. */
export interface OutputKind {
  /** What messages call it. */
  readonly noun: string;
  /** What every such file starts with. */
  readonly opening: string;
}

export const writeFailure = ({ noun }: Pick<OutputKind, "noun">, file: string, error: unknown): string =>
  `cannot write the ${noun} ${file}: ${whyUnwritable(error)}`;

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

/** Refuses a path that could not be written to. Call it before anything is spent. */
export function checkOutputFile(kind: OutputKind, file: string): void {
  try {
    if (/(^|[/\\])$/.test(file)) throw new InputError("it has no file name; give one");
    replaceFile(targetOf(kind, file), kind.opening, { dryRun: true });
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
    replaceFile(targetOf(kind, file), text);
  } catch (error) {
    process.stderr.write(`${printable(writeFailure(kind, file, error))}\n`);
    process.exitCode = 1;
  }
}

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
import { printable } from "../output/table.ts";
import { formatPage, OPENING, type Page } from "./page.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such folder; make it first",
  ENOTDIR: "there is no such folder; check the path",
  EACCES: "permission denied; name a file that you can write to",
  EROFS: "the disk is read-only; name a file that you can write to",
  ENAMETOOLONG: "the name is too long; shorten it",
  ENOSPC: "the disk is full; make room",
};

const failure = (file: string, error: unknown): string =>
  `cannot write the report ${file}: ${REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`;

function isReportOrEmpty(file: string): boolean {
  const start = Buffer.alloc(200);
  const handle = openSync(file, "r");
  const size = readSync(handle, start);
  closeSync(handle);
  return size === 0 || start.toString().replace("\r", "").startsWith(OPENING);
}

/** Only a report or an empty file is ever replaced, so no input can be, by whatever path or link it is reached. */
function targetOf(file: string): string {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) return file;
  if (!found.isFile() || !isReportOrEmpty(file)) {
    throw new InputError("it exists, and is not a report; choose another name, or remove it");
  }
  accessSync(file, constants.W_OK);
  return realpathSync(file);
}

/** Writes `text` beside the file, and leaves nothing there after `use`. */
function withDraft(file: string, text: string, use: (draft: string, target: string) => void): void {
  const target = targetOf(file);
  const draft = join(dirname(target), `.${randomUUID()}.tmp`);
  try {
    writeFileSync(draft, text);
    use(draft, target);
  } finally {
    if (existsSync(draft)) rmSync(draft);
  }
}

/** Refuses a path that the report could not be written to. Call it before anything is spent. */
export function checkReportFile(file: string): void {
  if (!/\.html?$/i.test(file)) {
    throw new InputError(`the report "${file}" is not an HTML file; end its name in .html, as in --report report.html`);
  }
  try {
    withDraft(file, OPENING, () => {});
  } catch (error) {
    throw new InputError(failure(file, error));
  }
}

/** It does not throw, since the results have been paid for and must still be printed. It sets the exit status. */
export async function writeReport(file: string, page: () => Promise<Page>): Promise<void> {
  try {
    withDraft(file, formatPage(await page()), renameSync);
  } catch (error) {
    process.stderr.write(`${printable(failure(file, error))}\n`);
    process.exitCode = 1;
  }
}

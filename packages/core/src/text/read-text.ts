import { readFileSync, statSync } from "node:fs";
import { InputError, messageOf, type Place } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { formatBytes } from "../errors/wording.ts";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file; check the path",
  ENOTDIR: "there is no such file; check the path",
  EISDIR: "it is a folder; name a file",
  EACCES: "permission denied; make the file readable",
};

/** Each hears of every file that is read, as a cache must. */
export const fileWatchers = new Set<(file: string, text: string) => void>();

/** Reads a text file however it was saved. Every reader goes through here. */
export function readText(file: string): string {
  let bytes: Uint8Array | undefined;
  try {
    if (statSync(file).size <= LIMITS.fileBytes) bytes = readFileSync(file);
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new InputError(`cannot read ${file}: ${reason}`);
  }
  if (!bytes) throw new InputError(`${file} is larger than the limit of ${formatBytes(LIMITS.fileBytes)}; split it`);
  const text = cleanText(decode(bytes));
  const nul = text.indexOf("\0");
  if (nul >= 0) throw new InputError("this is not UTF-8 or UTF-16 text; save it as UTF-8", placeAt(text, nul, file));
  for (const watch of fileWatchers) watch(file, text);
  return text;
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Our formats start with an ASCII character, so a zero byte beside it marks UTF-16 that has no byte-order mark.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // A legacy code page. All of them agree on ASCII, and the rest is normally in comments.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Undoes what editors and word processors do to text: marks, line ends, typographic minus signs and spaces. */
export function cleanText(text: string): string {
  return text
    .replace(/[\uFEFF\u200B]/g, "")
    .replace(/\r+\n|\r/g, "\n")
    .replaceAll("\u2212", "-")
    .replaceAll("\u00A0", " ");
}

export function placeAt(text: string, offset: number, file?: string): Place {
  let line = 1;
  let start = 0;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", start)) {
    line++;
    start = end + 1;
  }
  return { file, line, column: offset - start + 1 };
}

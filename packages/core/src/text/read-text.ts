import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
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

/** Paths are relative to the file that holds them, and may be written with either kind of slash. */
export function pathFrom(holder: string, path: string): string {
  const portable = path.replaceAll("\\", "/");
  return isAbsolute(portable) ? portable : join(dirname(holder), portable);
}

/** A pipe has no size to go by, so it is read until it ends or passes the limit. */
function readWithinLimit(file: string): Buffer | undefined {
  const handle = openSync(file, "r");
  try {
    const stats = fstatSync(handle);
    if (stats.isFile()) return stats.size <= LIMITS.fileBytes ? readFileSync(handle) : undefined;
    const piece = Buffer.alloc(2 ** 16);
    const pieces: Buffer[] = [];
    for (let total = 0; total <= LIMITS.fileBytes; ) {
      const size = readSync(handle, piece);
      if (size === 0) return Buffer.concat(pieces);
      pieces.push(Buffer.from(piece.subarray(0, size)));
      total += size;
    }
    return undefined;
  } finally {
    closeSync(handle);
  }
}

/** Reads a text file however it was saved. Every reader goes through here. */
export function readText(file: string): string {
  if (typeof file !== "string") throw new InputError('a file is named by its path; give text, as in "data/file.txt"');
  let bytes: Buffer | undefined;
  try {
    bytes = readWithinLimit(file);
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

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  // Our formats start with an ASCII character, so a zero byte beside it marks UTF-16 that has no byte-order mark.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  if (isUtf8(bytes)) return bytes.toString();
  // A legacy code page, perhaps only in a comment that was added to UTF-8. All of them agree on ASCII.
  const legacy = new TextDecoder("windows-1252");
  return bytes.toString("latin1").replace(/[\xC2-\xF4][\x80-\xBF]{1,3}|[\x80-\xFF]/g, (character) => {
    const own = Buffer.from(character, "latin1");
    // Some versions of Node take this code page for Latin-1 unless they decode a stream.
    return isUtf8(own) ? own.toString() : legacy.decode(own, { stream: true });
  });
}

/** Undoes what editors and word processors do to text: marks, line ends, typographic minus signs and spaces. */
export function cleanText(text: string): string {
  if (typeof text !== "string") throw new InputError("this is not text; give the file's content as a string");
  // DOS ends a file with Ctrl-Z.
  const whole = text.endsWith("\x1A") ? text.slice(0, -1) : text;
  // Plain ASCII is told far sooner than the patterns below can search it.
  if (Buffer.byteLength(whole) === whole.length && !whole.includes("\r")) return whole;
  return whole
    .replace(/[\uFEFF\u200B]/g, "")
    .replace(/\r\r?\n|\r/g, "\n")
    .replace(/\u2212|(?<![\p{L}\d])\u2013(?=[\d.])/gu, "-")
    .replace(/[\u00A0\u2009\u202F]/g, " ");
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

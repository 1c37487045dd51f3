import { createHash } from "node:crypto";
import { closeSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { type ModuleCode, statOf } from "./module-code.ts";

/* The data files that a user's function may read or write: those whose paths are in its code or its inputs. */

const LONGEST_PATH = 1024;

export interface FileState {
  readonly path: string;
  readonly size: number;
  readonly digest: string;
}

/** By the text that names each, and not by its path, so that a folder can move. */
export type NamedFiles = ReadonlyMap<string, FileState>;

/** The texts among a value's lists and mappings. */
export function textsIn(value: unknown, found = new Set<string>(), seen = new Set<object>()): Set<string> {
  if (typeof value === "string") found.add(value);
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || seen.has(value)) return found;
  seen.add(value);
  const items = value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
  for (const item of items) textsIn(item, found, seen);
  return found;
}

/** Of the first `size` bytes. In pieces, since a data file may be larger than a buffer. */
function fileDigest(file: string, size: number): string {
  const [hash, piece] = [createHash("sha256"), Buffer.allocUnsafe(2 ** 16)];
  try {
    const handle = openSync(file, "r");
    try {
      for (let left = size, read = 1; left > 0 && read > 0; left -= read) {
        read = readSync(handle, piece, 0, Math.min(left, piece.length), null);
        hash.update(piece.subarray(0, read));
      }
    } finally {
      closeSync(handle);
    }
    return hash.digest("hex");
  } catch {
    return "unreadable";
  }
}

/** Each text of the code or the data is tried as a path from the code's folders and from the current one. */
export function namedFiles({ folders, texts }: ModuleCode, data: unknown): NamedFiles {
  const named = new Map<string, FileState>();
  for (const text of textsIn(data, new Set(texts))) {
    if (text.length > LONGEST_PATH) continue;
    let count = 0;
    for (const path of new Set([...folders, "."].map((folder) => resolve(folder, text)))) {
      const stats = statOf(path);
      if (stats?.isFile())
        named.set(`${count++} ${text}`, { path, size: stats.size, digest: fileDigest(path, stats.size) });
    }
  }
  return named;
}

export const changedNames = (a: NamedFiles, b: NamedFiles): string[] =>
  [...new Set([...a.keys(), ...b.keys()])].filter((name) => a.get(name)?.digest !== b.get(name)?.digest);

/** Whether a file changed only as a log does: it was made, added to or removed, and not edited. */
export const changedAsLog = (before: FileState | undefined, now: FileState | undefined): boolean =>
  !before || !now || fileDigest(now.path, before.size) === before.digest;

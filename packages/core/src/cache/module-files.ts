import { createHash } from "node:crypto";
import { closeSync, existsSync, openSync, readFileSync, readSync, realpathSync, type Stats, statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { BUILD_FOLDER } from "./build.ts";
import { sha256 } from "./digest.ts";

/*
 * What a user's module depends on, found from its text. The patterns also match in comments, and so may find too much,
 * which at worst costs a hit.
 */
const IMPORTS = /\b(?:from|import|require)\s*\(?\s*(["'`])([^"'`\n]+)\1/g;
const COMPUTED_IMPORT = /\b(?:import|require)\((?!\s*(["'`])[^"'`$]+\1\s*[,)])/;
const QUOTED = /["'`](?=([^"'`\n]{1,260})["'`])/g;
const WRITES = /\b(?:write|append)File|createWriteStream|writeSync/;
const OPTS_OUT = /\b(?:export\s+const\s+|exports\.)cache\s*=\s*false\b/;
const LONGEST_PATH = 1024;

export interface ModuleCode {
  /** Of the module, the files that it imports, and the manifests of the packages that they import. */
  readonly digest: string;
  readonly folders: readonly string[];
  /** The quoted texts in the code, any of which may name a file. */
  readonly texts: readonly string[];
  readonly writes: boolean;
  /** Whether its results may be kept: it has not opted out, and what it imports is known. */
  readonly keepable: boolean;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The code that an import loads, or for an installed package its manifest. */
function target(specifier: string, from: string): string | undefined {
  const { resolve: find } = createRequire(from);
  const isPath = /^(?:\.|\/|file:)/.test(specifier);
  try {
    const found = find(isPath ? fileURLToPath(new URL(specifier, pathToFileURL(from))) : specifier);
    if (isPath || !found.includes("node_modules")) return found;
  } catch {
    // A package may offer nothing to require, and a comment may name what does not exist.
  }
  const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
  const folders = isPath ? [] : (find.paths(specifier) ?? []);
  return folders.map((folder) => join(folder, name, "package.json")).find((file) => existsSync(file));
}

export function readModuleCode(module: string): ModuleCode | undefined {
  const entry = module.startsWith("file:") ? fileURLToPath(module) : module;
  if (!isAbsolute(entry) || !statOf(entry)?.isFile()) return undefined;
  const files = new Set([realpathSync(entry)]);
  const [hashes, sources, folders]: string[][] = [[], [], []];
  for (const file of files) {
    const bytes = readFileSync(file);
    hashes.push(sha256(bytes));
    if (/\.(?:json|node|wasm)$/.test(file)) continue;
    sources.push(bytes.toString());
    folders.push(dirname(file));
    for (const [, , specifier] of bytes.toString().matchAll(IMPORTS)) {
      // mitflow's own code is in every key.
      const found = isBuiltin(specifier) || /^mitflow(?:\/|$)/.test(specifier) ? undefined : target(specifier, file);
      if (found && dirname(found) !== BUILD_FOLDER) files.add(found);
    }
  }
  const code = sources.join("\n");
  return {
    digest: sha256(hashes.join()),
    folders: [...new Set(folders)],
    texts: [...new Set(Array.from(code.matchAll(QUOTED), ([, text]) => text))],
    writes: WRITES.test(code),
    keepable: !OPTS_OUT.test(code) && !COMPUTED_IMPORT.test(code),
  };
}

/** The texts among a value's lists and mappings. */
export function textsIn(value: unknown, found = new Set<string>(), seen = new Set<object>()): Set<string> {
  if (typeof value === "string") found.add(value);
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || seen.has(value)) return found;
  seen.add(value);
  const items = value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
  for (const item of items) textsIn(item, found, seen);
  return found;
}

/** In pieces, since a data file may be larger than a buffer. */
function fileDigest(file: string): string {
  const [hash, piece] = [createHash("sha256"), Buffer.allocUnsafe(2 ** 16)];
  try {
    const handle = openSync(file, "r");
    try {
      for (let size = readSync(handle, piece); size; size = readSync(handle, piece))
        hash.update(piece.subarray(0, size));
    } finally {
      closeSync(handle);
    }
    return hash.digest("hex");
  } catch {
    return "unreadable";
  }
}

/** For each text of the code or the data that names files, from the code's folders or the current one, their hashes. */
export function namedFiles({ folders, texts }: ModuleCode, data: unknown): Map<string, string> {
  const named = new Map<string, string>();
  for (const text of textsIn(data, new Set(texts))) {
    if (text.length > LONGEST_PATH) continue;
    const files = new Set([...folders, "."].map((folder) => resolve(folder, text)));
    const hashes = [...files].filter((file) => statOf(file)?.isFile()).map(fileDigest);
    if (hashes.length) named.set(text, hashes.join());
  }
  return named;
}

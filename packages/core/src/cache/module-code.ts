import { existsSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { BUILD_FOLDER } from "./build.ts";
import { sha256 } from "./digest.ts";

/*
 * What a user's module depends on, found from its text. The patterns also match in comments, and so may find too much,
 * which at worst costs a hit.
 */
const IMPORTS = /\b(?:from|import|require)\s*\(?\s*(?=(["'`])([^"'`\n]+)\1)/g;
const COMPUTED_IMPORT = /\b(?:import|require)\((?!\s*(["'`])[^"'`$]+\1\s*[,)])/;
const QUOTED = /["'`](?=([^"'`\n]{1,260})["'`])/g;
const WRITES = /\b(?:write|append)File|createWriteStream|writeSync/;
const OPTS_OUT = /\b(?:export\s+const\s+|exports\.)cache\s*=\s*false\b/;

export interface ModuleCode {
  /** Of the module, the files that it imports, and the manifests of the packages that they import. */
  readonly digest: string;
  readonly folders: readonly string[];
  /** The quoted texts in the code, any of which may name a file. */
  readonly texts: readonly string[];
  readonly writes: boolean;
  /** Whether any of it has changed since this process first met it. */
  readonly edited: boolean;
  /** Whether its results may be kept: it is not edited and has not opted out, and what it imports is known. */
  readonly keepable: boolean;
}

export function statOf(path: string): Stats | undefined {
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

/** Node never loads a file twice, so after an edit a thread may run either text. */
const firstHashes = new Map<string, string>();

/** A module's file and all that it imports. There are none if one cannot be read, which loading it will report. */
function readFiles(module: string): { file: string; hash: string; source?: string }[] | undefined {
  try {
    const entry = module.startsWith("file:") ? fileURLToPath(module) : module;
    if (!isAbsolute(entry) || !statOf(entry)?.isFile()) return undefined;
    const files = new Set([realpathSync(entry)]);
    // The set grows as it is walked.
    return Array.from(files, (file) => {
      const bytes = readFileSync(file);
      const hash = sha256(bytes);
      if (!firstHashes.has(file)) firstHashes.set(file, hash);
      const source = /\.(?:json|node|wasm)$/.test(file) ? undefined : bytes.toString();
      for (const [, , specifier] of source?.matchAll(IMPORTS) ?? []) {
        // mitflow's own code is in every key.
        const found = isBuiltin(specifier) || /^mitflow(?:\/|$)/.test(specifier) ? undefined : target(specifier, file);
        if (found && dirname(found) !== BUILD_FOLDER) files.add(found);
      }
      return { file, hash, source };
    });
  } catch {
    return undefined;
  }
}

const noted = new Set<string>();

/** Call it before any thread loads a module, even with no cache: a later run that has one must know of an edit. */
export function noteModule(module: string): void {
  if (!noted.has(module) && readFiles(module)) noted.add(module);
}

export function readModuleCode(module: string): ModuleCode | undefined {
  const files = readFiles(module);
  if (!files) return undefined;
  const scripts = files.filter(({ source }) => source !== undefined);
  const code = scripts.map(({ source }) => source).join("\n");
  const edited = files.some(({ file, hash }) => firstHashes.get(file) !== hash);
  return {
    digest: sha256(files.map(({ hash }) => hash).join()),
    folders: [...new Set(scripts.map(({ file }) => dirname(file)))],
    texts: [...new Set(Array.from(code.matchAll(QUOTED), ([, text]) => text))],
    writes: WRITES.test(code),
    edited,
    keepable: !edited && !OPTS_OUT.test(code) && !COMPUTED_IMPORT.test(code),
  };
}

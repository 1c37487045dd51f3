import { realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "@mitflow/core";

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** The real paths of the files and folders that an operator named. */
export function readAllowed(paths: readonly string[]): string[] {
  return paths.map((path) => {
    // An empty path, as from a variable that is not set, would otherwise mean the current folder.
    const real = path ? realPathOf(path) : undefined;
    if (real === undefined)
      throw new InputError(`cannot allow "${path}": there is no such file or folder; check the path`);
    return real;
  });
}

export function pathOf(module: string): string | undefined {
  try {
    return isAbsolute(module) ? resolve(module) : fileURLToPath(module);
  } catch {
    return undefined;
  }
}

/** Allowing a project does not allow every package that it has installed. */
function covers(root: string, path: string): boolean {
  const rest = relative(root, path);
  return !isAbsolute(rest) && !rest.split(sep).some((part) => /^(?:\.\.|node_modules)$/i.test(part));
}

/** Gives the URL to import for a module that a job names, or refuses it. Links are followed before the test. */
export function moduleGate(allowed: readonly string[]): (module: string) => string {
  const firstSeen = new Map<string, number>();
  return (module) => {
    const named = pathOf(module);
    const real = named && realPathOf(named);
    const path = real ?? named;
    const shown = path === undefined ? module.slice(0, 60) : named;
    if (path === undefined || !allowed.some((root) => covers(root, path))) {
      const remedy = path
        ? "put it at that path there, and start the worker with --allow and the file or its folder"
        : "name a file";
      throw new InputError(`the worker is not allowed to load ${shown}; ${remedy}`);
    }
    if (!real) throw new InputError(`the worker has no file ${shown}; put it at that path on every worker's machine`);
    // A worker outlives edits, and Node keeps what it has imported under each URL.
    const { mtimeMs } = statSync(real);
    if (!firstSeen.has(real)) firstSeen.set(real, mtimeMs);
    return `${pathToFileURL(real).href}${firstSeen.get(real) === mtimeMs ? "" : `?saved=${mtimeMs}`}`;
  };
}

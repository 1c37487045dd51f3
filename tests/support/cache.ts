import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** The entries of a cache directory. */
export function entriesOf(cache: string): string[] {
  const root = join(cache, "v1");
  if (!statSync(root, { throwIfNoEntry: false })) return [];
  const folders = readdirSync(root).filter((name) => name.length === 2);
  return folders.flatMap((folder) => readdirSync(join(root, folder)).map((name) => join(root, folder, name)));
}

/** The tasks that a command says it took from the cache. */
export const reused = ({ stderr }: { stderr: string }): string[] =>
  /^From the cache: (.*)/m.exec(stderr)?.[1].split(", ") ?? [];

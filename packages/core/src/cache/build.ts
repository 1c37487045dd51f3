import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { sha256 } from "./digest.ts";

export const BUILD_FOLDER = dirname(fileURLToPath(import.meta.url));

let known: string | undefined;

/** A hash of mitflow's own code, which all lies beside this file once built. Two builds may share a version number. */
export function buildDigest(): string {
  known ??= sha256(
    [BUILD_FOLDER, join(BUILD_FOLDER, "python")]
      .filter((folder) => existsSync(folder))
      .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
      .filter((file) => /\.(?:js|wasm|py)$/.test(file))
      .sort()
      .map((file) => sha256(readFileSync(file)))
      .join(),
  );
  return known;
}

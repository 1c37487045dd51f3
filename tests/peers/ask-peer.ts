import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const pathOf = (relative: string | URL): string => fileURLToPath(new URL(relative, import.meta.url));

/** Runs a script of this folder, or the one at a URL, in a peer's environment, with JSON in and out. */
export function askPeer(environment: string, script: string | URL, request: unknown) {
  const answer = execFileSync(pathOf(`../../.venvs/${environment}/bin/python`), [pathOf(script)], {
    input: JSON.stringify(request),
    env: { ...process.env, PYTHONDONTWRITEBYTECODE: "" },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(answer);
}

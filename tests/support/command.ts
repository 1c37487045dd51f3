import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function node(args: string[], cwd = ROOT): Promise<{ status: number; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}

/** Runs the built command. */
export const mitflow = (args: string[], cwd = ROOT) => node([join(ROOT, "dist/cli.js"), ...args], cwd);

/** Runs `action` in a new folder that holds these files. */
export async function inFolder(files: Record<string, string | Buffer>, action, parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, "mitflow "));
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    return await action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a command on `spec.yaml`, in a folder of its own. */
export const onSpec = (spec: string, files = {}, [command, ...flags] = ["run", "--json"]) =>
  inFolder({ "spec.yaml": spec, ...files }, (folder) => mitflow([command, "spec.yaml", ...flags], folder));

export function outputsOf({ status, stdout, stderr }) {
  if (status !== 0) throw new Error(`exit status ${status}: ${stderr}`);
  return JSON.parse(stdout).outputs;
}

import { execFile } from "node:child_process";
import { pythonCommand } from "./worker.ts";

// The current folder is taken off the path, as it is for the worker.
const SCRIPT = `
import sys
sys.path[:] = [folder for folder in sys.path if folder]
import importlib.metadata, importlib.util, os
source = importlib.util.find_spec("pyscf").origin
wanted = ("pyscf", "numpy", "scipy", "basis")
names = sorted(d.name + d.version for d in importlib.metadata.distributions() if str(d.name).lower().startswith(wanted))
print(sys.version, os.path.getsize(source), names)
`;

/** Describes the Python that would run and the packages that decide its results, or nothing if it has no PySCF. */
export function pyscfVersions(): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile(pythonCommand(), ["-c", SCRIPT], { timeout: 60_000 }, (error, text) => resolve(error ? undefined : text));
  });
}

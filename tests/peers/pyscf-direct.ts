import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildMolecule, pyscfDriver } from "mitflow/chemistry";
import { inFolder, ROOT } from "../support/command.ts";

export const PYTHON = join(ROOT, ".venvs/pyscf/bin/python");
process.env.MITFLOW_PYTHON = PYTHON;
// uv installs no bytecode, and without a cache every worker would compile PySCF again.
delete process.env.PYTHONDONTWRITEBYTECODE;

export const WATER = "O 0 0 0; H 0 0.757 0.587; H 0 -0.757 0.587";
export const AMIDOGEN = "N 0 0 0; H 0 0.8 0.6; H 0 -0.8 0.6";
export const LIH = "Li 0 0 0; H 0 0 1.6";

export const build = (geometry: string, basis, options = {}, settings = {}, context = {}) =>
  buildMolecule({ geometry, basis, driver: pyscfDriver(options), ...settings }, context);

/** What PySCF itself gives for each case. */
export const direct = (cases: object[]) =>
  inFolder({}, (folder) => {
    const file = join(folder, "answers.json");
    execFileSync(PYTHON, [join(ROOT, "tests/peers/pyscf_direct.py")], { input: JSON.stringify({ cases, file }) });
    return JSON.parse(readFileSync(file, "utf8"));
  });

export const norm = (values: ArrayLike<number>): number =>
  Math.sqrt(Array.from(values).reduce((sum, value) => sum + value ** 2, 0));

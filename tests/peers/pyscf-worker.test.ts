import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ac0, ccsd, fci } from "mitflow/chemistry";
import { afterEach, expect, test, vi } from "vitest";
import { inFolder, ROOT } from "../support/command.ts";
import { readCase } from "../support/molecules.ts";
import { build, LIH, PYTHON } from "./pyscf-direct.ts";

const CHAIN = Array.from({ length: 30 }, (_, i) => `Ne ${i % 2} 0 ${2 * i + i ** 2 / 100}`).join(";");
const SLOW = `tasks:\n  m: { use: molecule, geometry: "${CHAIN}", basis: cc-pvtz, driver: pyscf, log: log }`;

afterEach(() => void vi.unstubAllEnvs());

/** Runs `action` with a Python of its own, whose start-up runs `startup`, and whose scratch folders are in `tmp`. */
const withPython = (startup: string, action) =>
  inFolder({ python: `#!/bin/sh\nexec "${PYTHON}" "$@"`, "sitecustomize.py": startup, "spec.yaml": SLOW }, (folder) => {
    chmodSync(join(folder, "python"), 0o755);
    mkdirSync(join(folder, "tmp"));
    vi.stubEnv("MITFLOW_PYTHON", join(folder, "python"));
    vi.stubEnv("PYTHONPATH", folder);
    vi.stubEnv("TMPDIR", join(folder, "tmp"));
    return action(folder);
  });

/** The running processes whose scratch is in this folder: the supervisor, then the one that computes. */
function workersIn(folder: string): number[] {
  const rows = execFileSync("ps", ["-A", "-ww", "-o", "pid=,ppid=,args="], { encoding: "utf8" })
    .split("\n")
    .filter((line) => line.includes(join(folder, "tmp")))
    .map((line) => line.trim().split(/\s+/, 2).map(Number));
  const isChild = ([, parent]: number[]) => +rows.some(([pid]) => pid === parent);
  return rows.sort((a, b) => isChild(a) - isChild(b)).map(([pid]) => pid);
}

const leftIn = (folder: string) => [...workersIn(folder), ...readdirSync(join(folder, "tmp"))];
const eventually = (check: () => void) => vi.waitFor(check, { timeout: 30_000 });

async function computing(folder: string): Promise<number[]> {
  await eventually(() =>
    expect(existsSync(join(folder, "log")) && readFileSync(join(folder, "log"), "utf8")).toBeTruthy(),
  );
  expect(workersIn(folder)).toHaveLength(2);
  return workersIn(folder);
}

const slow = (folder: string, context = {}) =>
  build(CHAIN, "cc-pvtz", { log: join(folder, "log") }, {}, context).catch((error) => error);

test("a cancelled worker is gone when the call rejects", () =>
  withPython("", async (folder) => {
    const controller = new AbortController();
    const result = slow(folder, { signal: controller.signal });
    await computing(folder);
    controller.abort();
    expect((await result).name).toBe("AbortError");
    expect(leftIn(folder)).toEqual([]);
  }));

test.each([
  ["the computing process", 1],
  ["the supervisor", 0],
])("a crash of %s is reported, and leaves nothing", (_, which) =>
  withPython("", async (folder) => {
    const result = slow(folder);
    process.kill((await computing(folder))[which], "SIGKILL");
    expect((await result).message).toMatch(/worker stopped with SIGKILL; it may have run out of memory/);
    await eventually(() => expect(leftIn(folder)).toEqual([]));
  }),
);

test.each(["SIGKILL", "SIGINT"] as const)("%s to the command leaves nothing", (signal) =>
  withPython("", async (folder) => {
    const command = spawn(process.execPath, [join(ROOT, "dist/cli.js"), "run", "spec.yaml"], { cwd: folder });
    await computing(folder);
    command.kill(signal);
    expect(await once(command, "exit")).toEqual(signal === "SIGINT" ? [130, null] : [null, signal]);
    await eventually(() => expect(leftIn(folder)).toEqual([]));
  }),
);

test("printing does not disturb answers, a worker is used again, and an idle one ends", () =>
  withPython(
    "import os, sys\nsys.addaudithook(lambda name, _: [os.write(n, b'noise' * 50) for n in (1, 2) if name == 'open'])",
    async (folder) => {
      expect((await ccsd(readCase("h2"))).energy).toBeCloseTo(fci(readCase("h2")).energy, 8);
      const first = workersIn(folder);
      await ccsd(readCase("h4"));
      expect([first.length, workersIn(folder)]).toEqual([2, first]);
      await eventually(() => expect(leftIn(folder)).toEqual([]));
    },
  ));

test("a missing PySCF gives its install command", () =>
  withPython("import sys\nsys.modules['pyscf'] = sys.modules['numpy'] = None", async (folder) => {
    await expect(ccsd(readCase("h2"))).rejects.toThrow(`"'${join(folder, "python")}' -m pip install pyscf"`);
  }));

test("a missing AC0 extension gives its install command", () =>
  withPython("import sys\nsys.modules['pyscf.cas_ac0'] = None", async () => {
    const molecule = await build(LIH, "sto-3g", {}, { activeOrbitals: [1, 2] });
    await expect(ac0(molecule)).rejects.toThrow(/-m pip install pyscf-ac0"/);
  }));

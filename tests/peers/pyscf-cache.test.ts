import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reused } from "../support/cache.ts";
import { inFolder, outputsOf } from "../support/command.ts";
import { launchMitflow } from "../support/queue.ts";
import { PYTHON } from "./pyscf-direct.ts";

const spec = (method: string) => `tasks:
  m: { use: molecule, geometry: "H 0 0 0; H 0 0 0.74", basis: 6-31g, driver: pyscf }
  e: { use: energy, molecule: $m, method: ${method} }`;

test("PySCF's results are kept until an option or its version changes", () =>
  inFolder(
    { "spec.yaml": spec("ccsd"), python: `#!/bin/sh\necho "$1" >> calls\nexec "${PYTHON}" "$@"` },
    async (cwd) => {
      chmodSync(join(cwd, "python"), 0o755);
      const env = { ...process.env, MITFLOW_PYTHON: join(cwd, "python"), PYTHONPATH: join(cwd, "site") };
      const run = () => launchMitflow(["run", "spec.yaml", "--json", "--cache", "kept"], { cwd, env }).ended;
      const workers = (): number => readFileSync(join(cwd, "calls"), "utf8").split("worker.py").length - 1;
      const first = outputsOf(await run());
      const started = workers();
      expect(started).toBeGreaterThan(0);
      expect(outputsOf(await run())).toEqual(first);

      writeFileSync(join(cwd, "spec.yaml"), spec("fci"));
      const edited = await run();
      expect([reused(edited), workers()]).toEqual([["m"], started]);
      // With two electrons, CCSD is exact.
      expect(outputsOf(edited).e.value).toBeCloseTo(first.e.value, 6);

      mkdirSync(join(cwd, "site/pyscf_extra-1.dist-info"), { recursive: true });
      writeFileSync(join(cwd, "site/pyscf_extra-1.dist-info/METADATA"), "Name: pyscf-extra\nVersion: 1\n");
      expect(reused(await run())).not.toContain("m");
      expect(workers()).toBe(started + 1);
    },
  ));

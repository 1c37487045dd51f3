import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { reused } from "../support/cache.ts";
import { inFolder, mitflow, onSpec, outputsOf, ROOT } from "../support/command.ts";

test.concurrent("a fully cached run has the same table and plots, and its report says that it was cached", () =>
  inFolder({}, async (folder) => {
    const run = async (name: string) => {
      const flags = ["--cache", "kept", "--csv", `${name}.csv`, "--report", `${name}.html`];
      const result = await mitflow(["run", join(ROOT, "examples/report.yaml"), ...flags], folder);
      const [csv, page] = ["csv", "html"].map((ending) => readFileSync(join(folder, `${name}.${ending}`), "utf8"));
      const plots = page.slice(page.indexOf("<main>"), page.indexOf('<section id="task-graph"'));
      return { result, page, same: { status: result.status, stdout: result.stdout, csv, plots } };
    };
    const [first, again] = [await run("first"), await run("again")];
    expect(first.same.plots).toMatch(/Zero-noise extrapolation.*<svg/s);
    expect(again.same).toEqual({ ...first.same, status: 0 });
    expect(first.page).not.toContain("From the cache");
    expect(again.page).toContain(`<dt>From the cache</dt><dd>${reused(again.result).length} tasks`);
  }));

test.concurrent("corrected counts are kept, and follow their file", () => {
  const spec = `tasks:
  calibration: { use: noise-calibration, noise: { readout: [{ qubit: 0, p0: 0.1, p1: 0.1 }] }, qubits: [0] }
  corrected: { use: counts, file: counts.json, order: mitflow, calibration: $calibration }`;
  return inFolder({ "spec.yaml": spec, "counts.json": '{ "0": 700, "1": 300 }' }, async (folder) => {
    const run = async () => {
      const result = await mitflow(["run", "spec.yaml", "--json", "--cache", "kept"], folder);
      return [outputsOf(result).corrected.probabilities[0], reused(result)];
    };
    expect(await run()).toEqual([expect.closeTo(0.75, 6), []]);
    expect(await run()).toEqual([expect.closeTo(0.75, 6), ["corrected"]]);
    writeFileSync(join(folder, "counts.json"), '{ "0": 500, "1": 500 }');
    expect(await run()).toEqual([expect.closeTo(0.5, 6), []]);
  });
});

test.concurrent.each([
  [["--csv", "a.html", "--report", "./a.html"], "--csv and --report both name"],
  [["--cache", "spec.yaml"], "it is a file"],
])("%j is refused with no word of remote tasks, since none has started", async (flags, reason) => {
  const spec = `backends: { remote: { type: qcaas, url: "http://127.0.0.1", qpu: unused } }
tasks: { z: { use: operator, terms: { Z0: 1 } } }`;
  const result = await onSpec(spec, {}, ["run", ...flags]);
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(reason) });
  expect(result.stderr).not.toContain("remote tasks");
});

test.concurrent("compare prepares its problems on its executor, and prints their warnings", async () => {
  const spec = `backends:
  device: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.1, p1: 0.1 }] } }
tasks:
  c: { use: circuit, qasm: "input float t; qubit q; ry(t) q;" }
  z: { use: operator, terms: { Z0: 1 } }
  angles: { use: module, file: angles.mjs }
  value: { use: expectation, circuit: $c, operator: $z, values: $angles, backend: device, shots: 100 }
compare: { strategies: [[]], seeds: 2 }`;
  const angles = `import { isMainThread } from "node:worker_threads";
    export default (_, { warn }) => (warn(isMainThread ? "on the main thread" : "on the pool"), { t: 1 });`;
  const flags = ["compare", "--json", "--threads", "1", "--shots", "500"];
  const { stdout, stderr } = await onSpec(spec, { "angles.mjs": angles }, flags);
  expect(stderr).toBe('spec.yaml:6:3: warning: in task "angles", on the pool\n');
  expect(JSON.parse(stdout)).toMatchObject({ shots: 500, ideal: { value: expect.closeTo(Math.cos(1), 12) } });
});

import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test, vi } from "vitest";
import { entriesOf, reused } from "../support/cache.ts";
import { inFolder, outputsOf, ROOT } from "../support/command.ts";
import { killAll, launchMitflow } from "../support/queue.ts";
import { EMULATOR, newFolder, removeFolder, serve, TOKEN } from "../support/service.ts";

afterAll(killAll);

const env = { ...process.env, MITFLOW_TOKEN: TOKEN };
const start = (cwd: string, ...flags: string[]) =>
  launchMitflow(["run", "spec.yaml", "--json", ...flags], { cwd, env });
const startCached = (cwd: string) => start(cwd, "--cache", "kept");
const until = (holds: () => unknown) => vi.waitUntil(holds, { timeout: 100_000, interval: 2 });
const inodes = (files: string[]): number[] => files.map((file) => statSync(file).ino);

const SPSA = `
backends: { device: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.02, p1: 0.05 }] } } }
tasks:
  c: { use: circuit, qasm: "input float t; qubit[2] q; ry(t) q[0]; cx q[0], q[1];" }
  h: { use: operator, terms: { Z0: 0.5, X0 X1: 1 } }
  ground: { use: vqe, circuit: $c, operator: $h, backend: device, shots: 500, optimizer: spsa, maxIterations: 80, mitigation: [readout] }`;

const DMET = `
backends: { device: { type: simulator } }
tasks:
  m: { use: molecule, geometry: "H 0 0 0; H 0 0 0.8; H 0 0 2; H 0 0 2.9", basis: sto-3g }
  ground: { use: dmet, molecule: $m, fragments: [[0], [1], [2], [3]], solver: vqe, backend: device, shots: 500, maxIterations: 4, maxRounds: 2 }`;

describe("a run without a seed that is killed", () => {
  test.each([
    ["VQE", SPSA],
    ["DMET", DMET],
  ])("within %s resumes, and gives the outputs of an uncached run", (_, spec) =>
    inFolder({ "spec.yaml": spec }, async (folder) => {
      const killed = startCached(folder);
      await Promise.race([until(() => entriesOf(join(folder, "kept")).length >= 10), killed.ended]);
      await killed.stop();
      const entries = entriesOf(join(folder, "kept"));
      const before = inodes(entries);
      const resumed = await startCached(folder).ended;
      expect(outputsOf(resumed).ground.value).toBeLessThan(0);
      // Work that was done again would have been written again.
      expect(entries.length).toBeGreaterThanOrEqual(10);
      expect(inodes(entries)).toEqual(before);
      expect(await start(folder, "--seed", String(JSON.parse(resumed.stdout).seed)).ended).toMatchObject({
        stdout: resumed.stdout,
        stderr: resumed.stderr.replace(/^From the cache.*\n/m, ""),
      });
    }),
  );
});

test("two runs at once share a directory and its seed", () =>
  inFolder({ "spec.yaml": SPSA }, async (folder) => {
    const [first, second] = await Promise.all([startCached(folder).ended, startCached(folder).ended]);
    expect(outputsOf(first)).toEqual(outputsOf(second));
    expect(first.stderr + second.stderr).not.toMatch(/damaged|not kept/);
  }));

test("a directory that cannot be written is bad input", () =>
  inFolder({ "spec.yaml": SPSA, kept: "" }, async (folder) => {
    const stderr =
      "cannot write to the cache kept: it is a file, or lies under one; name a directory that you can write\n";
    expect(await startCached(folder).ended).toEqual({ status: 2, stdout: "", stderr });
  }));

test("a resumed run collects its remote tasks, and no token is kept", async () => {
  const data = newFolder();
  const server = await serve(data);
  const spec = (more = "") => `
backends: { far: { type: qcaas, url: "${server.url}", qpu: "${EMULATOR}", maxShots: 4${more} } }
tasks:
  c: { use: circuit, qasm: "qreg q[2]; ry(1) q[0]; cx q[0], q[1];" }
  s: { use: sample, circuit: $c, backend: far, shots: 120, mitigation: [{ readout: { shots: 40 } }] }`;
  try {
    await inFolder({ "spec.yaml": spec() }, async (folder) => {
      const killed = startCached(folder);
      await Promise.race([until(() => /completed/.test(server.output())), killed.ended]);
      await killed.stop();
      const { s } = outputsOf(await startCached(folder).ended);
      const listing = ["tasks", "--url", server.url, "--qpu", EMULATOR, "--limit", "1000", "--json"];
      const { tasks } = JSON.parse((await launchMitflow(listing, { env }).ended).stdout);
      // An id that was only reserved costs nothing.
      expect(tasks.filter(({ status }) => status !== "CREATED")).toHaveLength((120 + 40) / 4);
      expect(s.shots).toBe(120 + 40);

      await server.stop();
      expect(reused(await startCached(folder).ended)).toEqual(["s"]);
      writeFileSync(join(folder, "spec.yaml"), spec(", retries: 0"));
      expect(outputsOf(await startCached(folder).ended).s).toEqual(s);
      for (const file of entriesOf(join(folder, "kept"))) expect(readFileSync(file).includes(TOKEN)).toBe(false);
    });
  } finally {
    await server.stop();
    removeFolder(data);
  }
});

test.each([
  ["the main thread", `new MitTask({ name: "spin", inputs: {}, outputs: { y: ports.any }, run: spin })`],
  ["the pool", "spin"],
])("Ctrl-C ends an endless loop on %s", (_, exported) => {
  const code = `import { writeFileSync } from "node:fs";
    import { MitTask, ports } from ${JSON.stringify(join(ROOT, "dist/index.js"))};
    const spin = () => { writeFileSync("started", ""); for (;;); };
    export default ${exported};`;
  return inFolder({ "spec.yaml": "tasks: { t: { use: module, file: m.mjs } }", "m.mjs": code }, async (folder) => {
    const run = startCached(folder);
    await until(() => existsSync(join(folder, "started")));
    expect(await run.stop("SIGINT")).toEqual({ status: 130, stdout: "", stderr: "" });
  });
});

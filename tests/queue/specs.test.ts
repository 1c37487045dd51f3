import { join } from "node:path";
import { QcaasClient } from "mitflow";
import { afterAll, expect, test } from "vitest";
import { inFolder, mitflow, onSpec, outputsOf, ROOT } from "../support/command.ts";
import { blocks, checkPrograms } from "../support/manual.ts";
import { FIXTURES, killAll, launchMitflow, startRedis, startWorker } from "../support/queue.ts";
import { EMULATOR, serve, spelling, TOKEN } from "../support/service.ts";

afterAll(killAll);
const url = process.env.MITFLOW_TEST_QUEUE ?? (await startRedis()).url;
const workers = await Promise.all([0, 1].map(() => startWorker(url, [])));
const H2 = join(ROOT, "examples/h2/spec.yaml");
const local = outputsOf(await mitflow(["run", H2, "--json", "--threads", "2"]));

test("the H2 spec gives the same outputs on two workers as on the pool", async () => {
  // On a busy machine, one worker may finish a whole run before the other wakes.
  for (let runs = 0; runs < 5 && workers.some((worker) => !/took/.test(worker.output())); runs++)
    expect(outputsOf(await mitflow(["run", H2, "--json", "--queue", url]))).toEqual(local);
  for (const worker of workers) expect(worker.output()).toMatch(/took simulateBatches of mitflow:backends/);
});

test("and also when one of the two is killed with a job in hand", async () => {
  const own = `${url}/1`;
  const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(join(FIXTURES, "stuck-threads.cjs"))}` };
  const doomed = await startWorker(own, [], { env });
  const run = launchMitflow(["run", H2, "--json", "--queue", own]);
  await doomed.until(/took/);
  const survivor = await startWorker(own, []);
  await survivor.until(/took/);
  expect(run.output()).toBe("");
  await doomed.stop("SIGKILL");
  expect(outputsOf(await run.ended)).toEqual(local);
});

test.each(["analysis", "energies", "tapered"])("the example %s is the same on workers", async (name) => {
  const flags = ["run", join(ROOT, `examples/molecules/${name}.yaml`), "--json", "--seed", "1"];
  const [here, there] = await Promise.all([[], ["--queue", url]].map((more) => mitflow([...flags, ...more])));
  expect(outputsOf(there)).toEqual(outputsOf(here));
});

test("the manual's program runs", async () => {
  const [{ name, code }] = blocks("ts redis");
  const moved = code.replace(/redis:[^"]+/, url);
  await checkPrograms([{ name, code: moved }], 1);
});

test("chemistry and VQE run on workers that allow nothing, where a user's module does not", async () => {
  const spec = `
seed: 3
backends: { sim: { type: simulator } }
tasks:
  h2: { use: molecule, geometry: "H 0 0 0; H 0 0 0.74", basis: sto-3g }
  fci: { use: energy, molecule: $h2, method: fci }
  h: { use: hamiltonian, molecule: $h2 }
  ansatz: { use: ansatz, molecule: $h2, type: uccsd }
  vqe: { use: vqe, circuit: $ansatz, operator: $h, backend: sim, shots: exact }`;
  const [here, there] = await Promise.all(
    [[], ["--queue", url]].map((flags) => onSpec(spec, {}, ["run", "--json", ...flags])),
  );
  expect(outputsOf(there)).toEqual(outputsOf(here));
  const own = `tasks: { mine: { use: module, file: ${JSON.stringify(join(FIXTURES, "jobs.mjs"))}, export: where } }`;
  expect(await onSpec(own, {}, ["run", "--queue", url])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^spec.yaml:1:10: in task "mine", the worker is not allowed to load .*--allow/),
  });
});

test("a comparison is the same on workers", async () => {
  const spec = `
backends: { device: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.01, p1: 0.03 }] } } }
compare: { shots: 10000, seeds: 2, families: [{ family: ghz, widths: [2] }] }`;
  const [here, there] = await Promise.all(
    [[], ["--queue", url]].map((flags) => onSpec(spec, {}, ["compare", "--json", "--seed", "1", ...flags])),
  );
  expect(here.status).toBe(0);
  expect(there).toEqual(here);
});

test("the service sends its tasks to workers", () =>
  inFolder({}, async (data) => {
    const service = await serve(data, ["--queue", url]);
    try {
      const client = new QcaasClient({ url: service.url, token: TOKEN });
      const [id] = await client.reserve(EMULATOR, 1);
      await client.submit(EMULATOR, [{ id, program: spelling("110"), shots: 7 }]);
      expect((await client.collect(EMULATOR, [id])).get(id)).toEqual({ id, status: "COMPLETED", results: { 110: 7 } });
      expect(workers.map((worker) => worker.output()).join("")).toMatch(/took runTask of mitflow:service/);
    } finally {
      expect(await service.stop("SIGTERM")).toBe(0);
    }
  }));

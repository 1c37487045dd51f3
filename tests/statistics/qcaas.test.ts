import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Device, NoiseModel, QcaasClient } from "mitflow";
import { afterAll, describe, expect, test, vi } from "vitest";
import { inFolder, outputsOf, ROOT } from "../support/command.ts";
import { blocks } from "../support/manual.ts";
import { killAll, launchMitflow } from "../support/queue.ts";
import {
  EMULATOR,
  NOISY,
  newFolder,
  removeFolder,
  serve,
  spelling,
  steppedExecutor,
  TOKEN,
  testService,
} from "../support/service.ts";

const example = (name: string): string => readFileSync(join(ROOT, "examples/h2", name), "utf8");
const env = { ...process.env, MITFLOW_URL: undefined, MITFLOW_TOKEN: TOKEN, LAB_TOKEN: TOKEN };
const command = (args: string[], options = {}) => launchMitflow(args, { env, ...options }).ended;
const runSpec = (spec: string, files = {}, options = {}, verb = "run") =>
  inFolder({ "spec.yaml": spec, ...files }, (cwd) => command([verb, "spec.yaml", "--json"], { cwd, ...options }));
const sampling = (backend: string, qasm: string, more = "shots: 100") => `
seed: 1
backends: { far: { type: qcaas, ${backend} } }
tasks:
  c: { use: circuit, qasm: ${JSON.stringify(qasm)} }
  s: { use: sample, circuit: $c, backend: far, ${more} }`;

/** Qubit 4 reads far worse than the others, so a calibration of the wrong qubit shows. */
const uneven = {
  type: "hardware",
  id: "uneven",
  device: Device.line(5),
  noise: NoiseModel.create({
    validate: false,
    readout: [
      { qubit: "any", p0: 0.01, p1: 0.01 },
      { qubit: 4, p0: 0.2, p1: 0.3 },
    ],
  }),
};
/** Each CX shrinks every expectation value by 1 − p. */
const blurring = {
  type: "hardware",
  id: "blurring",
  device: Device.line(2),
  noise: NoiseModel.create({
    validate: false,
    rules: [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.2 } }],
  }),
};
const service = await testService({
  devices: [uneven, blurring, { type: "hardware", id: "ring", device: Device.ring(7) }],
});
/** Its tasks stay in the queue. */
const stalled = await testService({ executor: steppedExecutor() });
afterAll(() => Promise.all([service.close(), stalled.close(), killAll()]));

/* The service draws each task's seed, so these bounds are 5 standard errors. */
describe("through the service", () => {
  test("the H2 spec gives the right energies with only its backend changed", async () => {
    const backend = `type: qcaas, url: "${service.url}", qpu: "${EMULATOR}", tokenEnv: LAB_TOKEN, noise`;
    const files = Object.fromEntries(
      ["ansatz.qasm", "hamiltonian.txt", "noise.yaml"].map((name) => [name, example(name)]),
    );
    const result = await runSpec(example("spec.yaml").replace("type: simulator, noise", backend), files);
    const [outputs, expected] = [outputsOf(result), JSON.parse(example("expected.json"))];
    expect(result.stderr).toBe("");
    for (const name of ["raw", "mitigated"]) {
      expect(Math.abs(outputs[name].value - expected[name])).toBeLessThan(5 * outputs[name].stderr);
      expect(outputs[name].stderr).toBeLessThan(0.004);
    }
    expect([outputs.raw.shots, outputs.mitigated.shots]).toEqual([1e6, 2e6]);
  });

  test("the manual's spec runs", async () => {
    const [{ code }] = blocks("yaml service");
    const { counts } = outputsOf(await runSpec(code.replace(/http:[^"]+/, service.url)));
    expect([Object.keys(counts.counts).sort(), counts.shots]).toEqual([["00", "11"], 1000]);
  });

  test("folds survive the service's own optimiser", async () => {
    const spec = `
backends: { far: { type: qcaas, url: "${service.url}", qpu: blurring, level: 2 } }
tasks:
  c: { use: circuit, qasm: "qubit[2] q; h q[1]; cx q[1], q[0]; h q[1];" }
  z: { use: operator, terms: { Z0 X1: 1 } }
  folded: { use: fold, circuit: $c, scale: 3 }
  plain: { use: expectation, circuit: $c, operator: $z, backend: far, shots: 20000 }
  thrice: { use: expectation, circuit: $folded.circuit, operator: $z, backend: far, shots: 20000 }`;
    const { plain, thrice } = outputsOf(await runSpec(spec));
    expect(Math.abs(plain.value - 0.8)).toBeLessThan(5 * plain.stderr);
    expect(Math.abs(thrice.value - 0.8 ** 3)).toBeLessThan(5 * thrice.stderr);
  });

  test.each(["", ", level: 2", ", device: { coupling: ring, qubits: 7 }, layout: [6, 2, 4, 0, 1, 5]"])(
    "bits are the user's own after routing%s",
    async (more) => {
      const star = [1, 2, 4, 5].map((k) => `cx q[0], q[${k}];`).join("");
      const qasm = `qubit[6] q; bit[2] a; bit[4] b; x q[0]; ${star} cx q[5], q[1]; cx q[3], q[2]; a = measure q[0:1]; b = measure q[2:5];`;
      const { s } = outputsOf(await runSpec(sampling(`url: "${service.url}", qpu: ring${more}`, qasm)));
      expect(s.counts).toEqual({ 101011: 100 });
    },
  );

  test("readout calibration follows the physical qubits of the device file that the service gives", async () => {
    const { stdout } = await command(["tasks", "device", "--url", service.url, "--qpu", "uneven"]);
    const spec = (more: string) =>
      sampling(
        `url: "${service.url}", qpu: uneven${more}`,
        spelling("10"),
        "shots: 100000, mitigation: [{ readout: { shots: 400000 } }]",
      );
    const result = await runSpec(spec(", device: line.json, layout: [4, 3]"), { "line.json": stdout });
    const { counts, probabilities } = outputsOf(result).s;
    expect(Math.abs(counts[10] / 1e5 - 0.7 * 0.99)).toBeLessThan(5 * Math.sqrt(0.25 / 1e5));
    // The correction divides by the contrast 0.5, and the calibration adds at most as much variance again.
    expect(Math.abs(probabilities[10] - 1)).toBeLessThan((5 * Math.sqrt((2 * 0.25) / 1e5)) / 0.5);
    expect(result.stderr).toBe("");
    expect((await runSpec(spec(""))).stderr).toMatch(/warning: .*give the backend its "device"/);
  });

  test("a run rides out a server that is killed and restarted, and no task is doubled", async () => {
    const data = newFolder();
    let server = await serve(data);
    try {
      const run = runSpec(
        sampling(`url: "${server.url}", qpu: "${EMULATOR}", maxShots: 1`, spelling("110"), "shots: 300"),
      );
      await vi.waitUntil(() => /completed/.test(server.output()), { timeout: 30_000, interval: 2 });
      await server.stop();
      server = await serve(data, ["--port", new URL(server.url).port]);
      expect(outputsOf(await run).s.counts).toEqual({ 110: 300 });
      const tasks = await new QcaasClient({ url: server.url, token: TOKEN }).list(EMULATOR);
      expect(tasks.filter(({ status }) => status !== "CREATED").length).toBe(300);
    } finally {
      await server.stop();
      removeFolder(data);
    }
  });

  test.each(["SIGINT", "SIGTERM"])("%s cancels a run's tasks before the command exits", (tag) => {
    const spec = sampling(`url: "${stalled.url}", qpu: "${EMULATOR}", maxShots: 50, tag: ${tag}`, spelling("10"));
    const client = new QcaasClient({ url: stalled.url, token: TOKEN });
    const statuses = async () =>
      String((await client.list(EMULATOR)).flatMap((task) => (task.tag === tag ? task.status : [])));
    return inFolder({ "spec.yaml": spec }, async (cwd) => {
      const run = launchMitflow(["run", "spec.yaml"], { env, cwd });
      await vi.waitUntil(async () => (await statuses()) === "SUBMITTED,SUBMITTED", 30_000);
      expect((await run.stop(tag)).status).toBe(130);
      expect(await statuses()).toBe("CANCELLED,CANCELLED");
    });
  });

  test("a plan needs no token; a run names a missing one, a wrong one and an unknown QPU", async () => {
    const spec = (qpu = EMULATOR) => sampling(`url: "${service.url}", qpu: "${qpu}"`, spelling("10"));
    const withToken = (MITFLOW_TOKEN?: string) => ({ env: { ...env, MITFLOW_TOKEN } });
    const failure = (pattern: RegExp) => ({ status: 2, stderr: expect.stringMatching(pattern) });
    expect(
      await Promise.all([
        runSpec(spec(), {}, withToken(), "plan"),
        runSpec(spec(), {}, withToken()),
        runSpec(spec(), {}, withToken("wrong")),
        runSpec(spec("qpu:mitflow:emulater")),
      ]),
    ).toMatchObject([
      { status: 0 },
      failure(/^spec.yaml:6:3: .*MITFLOW_TOKEN is not set/),
      failure(/the token was refused/),
      failure(/did you mean "qpu:mitflow:emulator"/),
    ]);
  });
});

test("mitflow tasks lists, shows and cancels", async () => {
  const tasks = (url: string, ...args: string[]) => command(["tasks", ...args, "--url", url]);
  const submit = async (url: string, qpu: string, programs: string[]) => {
    const client = new QcaasClient({ url, token: TOKEN });
    const ids = await client.reserve(qpu, programs.length);
    await client.submit(
      qpu,
      ids.map((id, i) => ({ id, program: programs[i], shots: 5, tag: "mine\u001b[2J" })),
    );
    if (url === service.url) await client.collect(qpu, ids);
    return ids;
  };
  const [good, bad] = await submit(service.url, EMULATOR, [spelling("10"), "OPENQASM 2.0; frob q;"]);
  const [, waiting] = await submit(stalled.url, NOISY, [spelling("10"), spelling("01")]);
  const [list, failed, shown, error, queued, qpus, late, unknown, nowhere] = await Promise.all([
    tasks(service.url, "--limit", "2"),
    tasks(service.url, "list", "--status", "failed", "--json"),
    tasks(service.url, "show", good, "--json"),
    tasks(service.url, "show", bad),
    tasks(stalled.url, "show", waiting),
    tasks(service.url, "qpus"),
    tasks(service.url, "cancel", good),
    tasks(service.url, "show", "nothing"),
    command(["tasks"]),
  ]);
  expect(list.stdout).toMatch(
    new RegExp(`^id +status +created +qpu +tag\n.*${good} +COMPLETED +20\\S+Z +${EMULATOR} +mine\uFFFD`, "s"),
  );
  expect(JSON.parse(failed.stdout)).toMatchObject({ version: 1, total: 1, tasks: [{ id: bad }] });
  expect(JSON.parse(shown.stdout).task).toMatchObject({
    results: { 10: 5 },
    timings: { SERVER_RECEIVED: expect.stringMatching(/Z$/) },
  });
  expect(error.stdout).toMatch(/status +FAILED.*error .*frob.*\(code 400\)/s);
  expect(queued.stdout).toMatch(new RegExp(`qpu +${NOISY}\nstatus +SUBMITTED, at place 2 in the queue`));
  expect(qpus.stdout).toMatch(/noisy-32 .* hardware +32 +yes/);
  expect([late, unknown, nowhere]).toMatchObject([
    { status: 1, stdout: `${good}  COMPLETED\n` },
    { status: 2, stderr: expect.stringMatching(/there is no task "nothing"/) },
    { status: 2, stderr: expect.stringMatching(/add --url/) },
  ]);
  expect(await tasks(stalled.url, "cancel", waiting)).toMatchObject({ status: 0, stdout: `${waiting}  CANCELLED\n` });
});

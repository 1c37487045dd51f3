import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Device, NoiseModel, parseQasm } from "mitflow";
import { startService } from "mitflow/service";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  clientOf,
  EMULATOR,
  entangling,
  NOISY,
  newFolder,
  qasm,
  removeFolder,
  spelling,
  TOKEN,
  testService,
} from "./support/service.ts";

const RAW = { results_format: { format: 1, transforms: 2 } };
const LINE = "qpu:test:line";
/** Each qubit's readout differs, so that calibration by the wrong qubit shows. */
const READOUT = [0, 1, 2, 3, 4, 5].map((qubit) => ({ qubit, p0: 0.02 + 0.03 * qubit, p1: 0.3 - 0.05 * qubit }));
const devices = [
  { type: "hardware", id: "qpu:test:ideal", device: Device.line(6, { directed: true }) },
  {
    type: "hardware",
    id: LINE,
    device: Device.line(6),
    noise: NoiseModel.create({ validate: false, readout: READOUT }),
  },
  { type: "emulator", id: "qpu:test:gpu", profile: "gpu", qubits: 20 },
];

let service: Awaited<ReturnType<typeof testService>>;
let ideal: ReturnType<typeof clientOf>;
beforeAll(async () => {
  service = await testService({ devices });
  ideal = clientOf(service.url, "qpu:test:ideal");
});
afterAll(() => service.close());

describe("devices", () => {
  test("the emulator is first, and the noisy device says that it is illustrative", async () => {
    const { items } = await service.ok("/admin/qpu?per_page=1000");
    expect(items.map(({ id }) => id)).toEqual([EMULATOR, NOISY, ...devices.map(({ id }) => id)]);
    expect(items[1]).toMatchObject({
      url: `${service.url}/qpus/${NOISY}`,
      illustrative: true,
      feature_set: { qubit_count: 32 },
    });
    const calibration = await service.noisy.ok("monitoring/calibrations?date=2025-01-31");
    expect(calibration.illustrative).toBe(true);
    expect(NoiseModel.parse(JSON.stringify(calibration.noise)).readout).toEqual(calibration.readout);
  });

  test("an emulator answers 405 to calibrations and estimates", async () => {
    const replies = await Promise.all([
      service.call("monitoring/calibrations"),
      service.call("monitoring/task_wait_time", { task_ids: [] }),
      service.call("monitoring/qpu_wait_time", { targets: [EMULATOR] }),
    ]);
    expect(replies.map(({ code }) => code)).toEqual([405, 405, 405]);
  });

  test.each([
    ["devices: []", /"version" is missing/],
    ["version: 2\ndevices: []", /:1:10: "version" is 2/],
    ["version: 1\ndevices:\n  - { id: a, type: emulator, qbits: 2 }", /:3:30: .*did you mean "qubits"/],
    ["version: 1\ndevices:\n  - { id: a/b, type: emulator }", /:3:11: "a\/b" cannot be an id/],
    [`version: 1\ndevices:\n  - { id: "${NOISY}", type: emulator }`, /already a device/],
    ["version: 1\ndevices:\n  - { id: a, type: hardware }", /needs a "device"/],
    [
      "version: 1\ndevices:\n  - { id: a, type: hardware, device: { coupling: [[0, 0]] } }",
      /:3:51: qubit 0 is coupled/,
    ],
  ])("the devices file %j is refused", async (text, message) => {
    const file = join(service.data, "devices.yaml");
    writeFileSync(file, text);
    await expect(startService({ port: 0, data: service.data, devices: file })).rejects.toThrow(message);
  });
});

describe("results", () => {
  test("bit 0 is leftmost on every device, in both languages", async () => {
    expect((await service.run(spelling("110"))).results).toEqual({ 110: 1000 });
    expect((await ideal.run(spelling("110"))).results).toEqual({ c: { 110: 1000 } });
    const three =
      'OPENQASM 3; include "stdgates.inc"; qubit[3] q; bit a; bit[2] b; x q[1]; a = measure q[0]; b = measure q[1:2];';
    expect((await service.run(three)).results).toEqual({ "010": 1000 });
    expect((await ideal.run(three)).results).toEqual({ a: { 0: 1000 }, b: { 10: 1000 } });
  });

  const routed = qasm(
    6,
    "x q[0]; cx q[0], q[5]; cx q[5], q[2]; cx q[2], q[0]; cx q[5], q[1]; cx q[0], q[3]; cx q[4], q[5];",
  );
  test.each([1, 2, 18, 30])("routing under the flags %i leaves bits where they were", async (optimizations) => {
    const { id, results } = await ideal.run(routed, { optimizations, metrics: 14 });
    expect(results).toEqual({ c: { "011001": 1000 } });
    const metrics = await ideal.metrics(id);
    const { operations } = parseQasm(metrics.optimized_circuit);
    expect(operations.length).toBe(metrics.optimized_instruction_count);
    expect(operations.filter(({ qubits }) => qubits.length === 2 && qubits[1] !== qubits[0] + 1)).toEqual([]);
    if (optimizations < 30) expect(metrics.physical_qubit_indices).not.toEqual([0, 1, 2, 3, 4, 5]);
  });

  test("levels 1 and 2 squash, level 2 uses the initial state, and metrics are those asked for", async () => {
    const counted = async (body: string, optimizations?: number) =>
      ideal.metrics((await ideal.run(qasm(2, body), { optimizations, metrics: 4 })).id);
    const xzzx = "x q[0]; z q[0]; z q[0]; x q[0];";
    const counts = [
      counted(xzzx, 1),
      counted(xzzx, 2),
      counted(xzzx),
      counted("cx q[0], q[1];", 18),
      counted("cx q[0], q[1];", 30),
    ];
    expect(await Promise.all(counts)).toEqual([6, 6, 2, 3, 2].map((n) => ({ optimized_instruction_count: n })));
  });

  test("hardware batches its repeats, and has four formats", async () => {
    const { id, results } = await ideal.run(spelling("10"), { repeats: 25_001 });
    expect(results).toEqual({ c: { 10: 25_001 } });
    expect((await ideal.ok(`tasks/${id}/metadata`)).metadata.settings).toMatchObject({
      batches: 3,
      repetition_period: 2e-4,
    });
    const formatted = async (format: number, transforms: number) =>
      (await ideal.run(spelling("100"), { results_format: { format, transforms } })).results.c;
    expect([await formatted(1, 2), await formatted(2, 2), await formatted(2, 6)]).toEqual([
      [-1, 1, 1],
      [1, 0, 0],
      "100",
    ]);
  });

  test("readout mitigation follows the physical qubits", async () => {
    const { results } = await clientOf(service.url, LINE).run(routed, { repeats: 100_000, error_mitigation: 6 });
    expect(results.c["011001"]).toBeLessThan(60_000);
    // The standard error of either is below 0.007.
    expect(Math.abs(results.matrix_readout_mitigation["011001"] - 1)).toBeLessThan(0.04);
    expect(Math.abs(results.linear_readout_mitigation["011001"] - 1)).toBeLessThan(0.04);
    expect(Object.keys(results.matrix_readout_mitigation)).toHaveLength(64);
  });

  test("an emulator's raw values are the probabilities of the sampled strings", async () => {
    const { results } = await service.run(qasm(2, "ry(1) q[0];"), RAW);
    expect(results).toEqual({
      "00": expect.closeTo(Math.cos(0.5) ** 2, 12),
      10: expect.closeTo(Math.sin(0.5) ** 2, 12),
    });
    const wide = await service.run(qasm(40, "h q;"), { ...RAW, repeats: 4 });
    expect([Object.values(wide.results), wide.messages]).toEqual([
      Array(4).fill(0.25),
      [expect.stringMatching(/^Warning.*frequencies/)],
    ]);
  });

  test("a chosen bond dimension truncates, except where the gpu profile has a state vector", async () => {
    const fidelity = async (client, external_config) =>
      (await client.metrics((await client.run(entangling(10, 12), { repeats: 1 }, { external_config })).id))
        .fidelity_product;
    expect(await fidelity(service, { bond_dimension: 10 })).toBeLessThan(0.999);
    expect(await fidelity(service, {})).toBe(1);
    expect(await fidelity(clientOf(service.url, "qpu:test:gpu"), { bond_dimension: 10 })).toBe(1);
  });

  test.each([
    [EMULATOR, {}, 50],
    [EMULATOR, { noise_enabled: true, bond_dimension: 33 }, 32],
    ["qpu:test:gpu", {}, 100],
    ["qpu:test:gpu", { noise_enabled: true }, 256],
  ])("%s with %j has bond dimension %i", async (qpu, $external, bond_dimension) => {
    const client = clientOf(service.url, qpu);
    const { id, results } = await client.run(spelling("11"), { $external });
    expect((await client.ok(`tasks/${id}/metadata`)).metadata.settings).toMatchObject({
      bond_dimension,
      repeats: 1000,
    });
    expect(results[11] < 1000).toBe("noise_enabled" in $external);
  });

  test("a noise model acts only with noise on, and says so otherwise", async () => {
    const noise_model = { validate: false, readout: [{ qubit: 1, p0: 1, p1: 0 }] };
    expect((await service.run(spelling("00"), { noise: true, noise_model })).results).toEqual({ "01": 1000 });
    expect(await service.run(spelling("00"), { noise_model })).toMatchObject({
      results: { "00": 1000 },
      messages: [expect.stringMatching(/^Warning: noise_model was not used/)],
    });
  });

  test("an emulator warns of each hardware setting that it does not use", async () => {
    const { messages } = await service.run(spelling("1"), { metrics: 4, optimizations: 18, repetition_period: 1e-4 });
    expect(messages).toEqual([/optimizations/, /repetition period/, /metrics/].map((m) => expect.stringMatching(m)));
  });

  test("config is taken as text or as an object, and times have one form each", async () => {
    const { id, results } = await service.noisy.run(
      spelling("0"),
      {},
      { config: { $data: { repeats: 7 } }, task_id: -1 },
    );
    expect((results.c[0] ?? 0) + (results.c[1] ?? 0)).toBe(7);
    const { timings } = await service.ok(`tasks/${id}/timings`);
    expect(Object.keys(timings)).toHaveLength(7);
    expect(Object.values(timings)).toEqual(Object.values(timings).toSorted());
    for (const time of Object.values(timings)) expect(time).toMatch(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d\.\d{6}\+00:00$/);
    const listed = async (query: string) => (await service.noisy.ok(`tasks?${query}`)).map((task) => task.id);
    expect(await listed("start_date=2020-01-01 00:00:00+00:00&end_date=2999-01-01")).toContain(id);
    expect(await listed("end_date=2020-01-01")).toEqual([]);
    await expect(listed("end_date=2020-02-30")).rejects.toThrow(/^400 "end_date" is not a date/);
  });
});

describe("bad input", () => {
  test.each([
    [qasm(2, "hh q[0];"), {}, /^5:1: .*hh/],
    ["QkPA3jUUAAAFAAAAYgwwJE1Z", {}, /is QIR/],
    ["; ModuleID = 'bell'\ndefine void @main() {}", {}, /is QIR/],
    ['OPENQASM 2.0; include "package.json";', {}, /cannot be included/],
    ["OPENQASM 3; input float t; qubit q; U(t, 0, 0) q;", {}, /inputs have no values \(t\)/],
    [spelling("0".repeat(33)), { noise: true }, /33 qubits, and the default noise model only 32/],
    [spelling("0"), { noise: true, noise_model: { rules: 5 } }, /noise_model.rules: .* must be a list/],
  ])("the task %j fails with its cause", async (program, config, message) => {
    expect(await service.run(program, config)).toMatchObject({
      status: "FAILED",
      results: null,
      task_error: { error_code: 400, error_message: expect.stringMatching(message) },
    });
  });

  const one = spelling("1");
  test.each([
    [EMULATOR, one, { repeats: 0 }, /"repeats" is 0, but must be a whole number from 1 to 100,000/],
    [EMULATOR, one, { repeats: 100_001 }, /from 1 to 100,000/],
    [EMULATOR, one, { repeat: 5 }, /did you mean "repeats"/],
    [EMULATOR, one, { bond_dimension: 9 }, /from 10 to 4,000/],
    [EMULATOR, one, { bond_dimension: 4001 }, /from 10 to 4,000/],
    [EMULATOR, one, { error_mitigation: 4 }, /no readout calibration/],
    [EMULATOR, one, { results_format: { format: 2 } }, /two results formats/],
    [EMULATOR, qasm(1001, ""), {}, /1,001 qubits, and the limit on .* is 1,000/],
    [EMULATOR, qasm(1e9, "h q;"), {}, /1,000,000,000 qubits, and the limit is 1,000;/],
    [EMULATOR, "qreg q[1]; creg c[1001];", {}, /1,001 bits/],
    [EMULATOR, "OPENQASM 3; qubit q; for int i in [0:9000000] { U(1, 0, 0) q; }", {}, /limit of 200,000 gates/],
    [EMULATOR, entangling(60, 60), { bond_dimension: 1000 }, /run time limit of 600 s/],
    [NOISY, qasm(33, ""), {}, /33 qubits, and the limit on .* is 32/],
    [NOISY, one, { repeats: 1000, repetition_period: 0.7 }, /run time limit of 600 s/],
    [NOISY, one, { repetition_period: 2 }, /at most 1/],
    [NOISY, one, { noise: true }, /are for emulators/],
    [NOISY, one, { ...RAW, error_mitigation: 4 }, /needs counts/],
    [NOISY, qasm(17, ""), { error_mitigation: 2 }, /limit of 16 bits/],
    [NOISY, one, { active_calibrations: [{}] }, /acts on pulses/],
  ])("refusal %#: %s", async (qpu, program, config, message) => {
    const client = clientOf(service.url, qpu);
    const tasks = [
      { program: one, task_id: "stored-with-it" },
      { program, config },
    ];
    expect(await client.call("tasks/submit", { tasks })).toEqual({
      code: 400,
      body: { message: expect.stringMatching(message) },
    });
    expect(await client.status("stored-with-it")).toBe("UNKNOWN");
  });

  test("a malformed request gets a 4xx", async () => {
    const deep = `{"tasks":[{"program":"","config":{"noise_model":${"[".repeat(9000)}${"]".repeat(9000)}}}]}`;
    const tasks = [
      5,
      {},
      { program: 1 },
      { program: one, config: "{" },
      { program: one, task_id: "a/b" },
      { program: "\0" },
    ];
    const bodies = ["{", "", "[]", "null", deep, {}, { tasks: Array(1001).fill({ program: one }) }];
    for (const body of [...bodies, ...[...tasks, { program: one, qpu_id: NOISY }].map((task) => ({ tasks: [task] }))]) {
      expect((await service.call("tasks/submit", body)).code, JSON.stringify(body).slice(0, 80)).toBe(400);
    }
    expect((await service.call("tasks", { task_count: 1001 })).code).toBe(400);
    for (const path of ["tasks/none/results", "/qpus/none/tasks", "/none"])
      expect((await service.call(path)).code).toBe(404);
  });
});

describe("the token", () => {
  test("every route but the version needs it, and no log line holds it", async () => {
    for (const token of ["", "wrong", TOKEN.slice(0, -1), `${TOKEN}0`, `Bearer ${TOKEN}`]) {
      const stranger = clientOf(service.url, EMULATOR, token);
      for (const path of ["/admin/qpu", "tasks", "tasks/a/status", `/admin/auth_tokens/${TOKEN}`, "/none", "/%zz"]) {
        expect((await stranger.call(path)).code).toBe(403);
      }
      expect((await stranger.call("tasks", { task_count: 1 })).code).toBe(403);
      expect((await stranger.call("/admin/version")).code).toBe(200);
    }
    expect(await service.ok(`/admin/auth_tokens/${TOKEN}`)).toEqual({ expires_at: "9999-12-31T23:59:59" });
    for (const path of [
      `/auth_tokens/${TOKEN}`,
      `/admin/auth_tokens/${TOKEN}%zz`,
      `/admin/auth_tokens/${TOKEN.slice(1)}`,
    ]) {
      expect(JSON.stringify(await service.call(path))).not.toContain(TOKEN.slice(1));
    }
    await service.run(spelling("1"), {}, { task_id: TOKEN });
    await vi.waitFor(() => expect(service.lines.join("\n")).toMatch(/auth_tokens.*403.*task \[token\] completed/s));
    expect(service.lines.join("\n")).not.toContain(TOKEN.slice(1));
  });

  test("without one, a private file gets one, which lasts over restarts", async () => {
    const data = newFolder();
    onTestFinished(() => removeFolder(data));
    const first = await startService({ port: 0, data });
    await first.close();
    const second = await startService({ port: 0, data });
    await second.close();
    expect(first).toMatchObject({ url: expect.stringMatching(/^http:\/\/127\.0\.0\.1:/), token: second.token });
    expect(readFileSync(join(data, "token"), "utf8")).toMatch(/^[0-9a-f]{64}\n$/);
    expect(statSync(join(data, "token")).mode & 0o777).toBe(0o600);
    await expect(startService({ port: 0, data, token: "" })).rejects.toThrow(/visible ASCII/);
  });
});

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseQasm } from "mitflow";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../support/command.ts";
import { blocks } from "../support/manual.ts";
import { EMULATOR, entangling, NOISY, newFolder, removeFolder, serve, TOKEN } from "../support/service.ts";
import { askPeer } from "./ask-peer.ts";

let [peer, log, printed] = [undefined, "", ""];
beforeAll(async () => {
  const data = newFolder();
  const server = await serve(data, ["--threads", "1"]);
  try {
    const request = { url: server.url, token: TOKEN, device: NOISY, emulator: EMULATOR, slow: entangling(30, 50) };
    peer = askPeer("qcaas", "qcaas_examples.py", request);
    mkdirSync(join(data, "tasks"));
    writeFileSync(join(data, "tasks/token"), TOKEN);
    const program = blocks("python")[0].code.replace("http://127.0.0.1:4000", server.url);
    printed = execFileSync(join(ROOT, ".venvs/qcaas/bin/python"), ["-c", program], { cwd: data, encoding: "utf8" });
  } finally {
    await server.stop("SIGTERM");
    log = server.output();
    removeFolder(data);
  }
});

const total = (counts: Record<string, number>): number => Object.values(counts).reduce((a, b) => a + b);

test("the client starts, and its token stays out of the log", () => {
  expect(peer).toMatchObject({
    authenticated: true,
    default: EMULATOR,
    stranger: [403, expect.stringMatching(/token/)],
  });
  expect(peer.expiry).toBeGreaterThan(Date.now() / 1000);
  expect(log).toMatch(/completed/);
  expect(log).not.toContain(TOKEN);
});

test("hardware tasks, with their metrics, metadata and timings", () => {
  const { plain, custom, sent, raw, batched, executed, single, summary, calibration, features, window } = peer.hardware;
  for (const { c } of [plain.result, custom.result, single, executed[0].result]) {
    expect(total(c)).toBe(1000);
    expect(Math.min(c["00"], c[11])).toBeGreaterThan(340);
  }
  expect(parseQasm(plain.metrics.optimized_circuit).operations).toHaveLength(plain.metrics.optimized_instruction_count);
  expect(Object.keys(custom.metrics)).toEqual(["optimized_instruction_count"]);
  expect(custom.metadata).toMatchObject({ id: custom.id, config: sent, created_at: expect.stringMatching(/ GMT$/) });
  expect(plain.events.join(" ")).toBe(
    "SERVER_RECEIVED SERVER_ENQUEUED COMPILER_DEQUEUED COMPILER_ENQUEUED EXECUTOR_DEQUEUED EXECUTOR_ENQUEUED SERVER_DEQUEUED",
  );
  expect(raw.result.c.map(Math.round)).toEqual([-1, -1, 1]);
  expect(total(batched.result.c)).toBe(25_000);
  expect(executed.map(({ code }) => code)).toEqual([null, 400, null]);
  expect(executed[2].result.c[110]).toBeGreaterThan(750);
  expect(summary.map(({ id }) => id)).toContain(plain.id);
  expect([calibration.illustrative, features.qubit_count, typeof window]).toEqual([true, 32, "string"]);
});

test("a gate on a whole register acts on each of its qubits", () => {
  for (const counts of [peer.hardware.uniform.c, peer.emulation.uniform.result]) {
    // The standard deviation is 14, and misreading moves a count by up to 30.
    for (const key of ["00", "01", "10", "11"]) expect(Math.abs(counts[key] - 250)).toBeLessThan(110);
  }
});

test("optimisations and readout mitigation", () => {
  const { passes, mitigated } = peer.hardware;
  const levels = Object.values(passes).map(({ metadata }) => metadata.settings.optimization_level);
  expect(levels).toEqual([1, 2, 0, 0, 2, 2, 0, 0]);
  for (const { result } of Object.values(passes)) expect(result.c[110]).toBeGreaterThan(750);
  expect(passes.One.metrics.optimized_instruction_count).toBeLessThan(passes.Empty.metrics.optimized_instruction_count);
  for (const method of ["Linear", "Matrix"]) {
    const { result } = mitigated[`${method}Mitigation`];
    // What is left is the error of one two-qubit gate, at most 2%.
    expect(result[`${method.toLowerCase()}_readout_mitigation`][110]).toBeGreaterThan(0.96);
    expect(result.c[110] / 20_000).toBeLessThan(0.94);
  }
});

test("emulator tasks", () => {
  const { plain, configured, ghz, noisy, raw, qir, unsupported, tooMany } = peer.emulation;
  for (const { result } of [plain, configured]) expect(result["00"] + result[11]).toBe(1000);
  expect(ghz.result["00000"] + ghz.result[11111]).toBe(3000);
  expect(ghz.metrics).toMatchObject({
    fidelity_product: 1,
    number_1qubit_gates: 1,
    number_2qubit_gates: 4,
    status: "Completed",
  });
  expect(ghz.events).toEqual(["SERVER_RECEIVED", "SERVER_ENQUEUED", "SERVER_DEQUEUED"]);
  expect(noisy.result["00000"] + noisy.result[11111]).toBeLessThan(2800);
  expect(raw.result).toEqual({ "00": expect.closeTo(0.5, 12), 11: expect.closeTo(0.5, 12) });
  expect(qir).toMatchObject({ status: "FAILED", error: [400, expect.stringMatching(/QIR/)] });
  expect(unsupported.map(([code]) => code)).toEqual([405, 405, 405]);
  expect(tooMany).toEqual([400, expect.stringMatching(/100,000/)]);
});

test("a custom noise model, as an object and as saved JSON, gives the distribution worked out by hand", () => {
  // Damping leaves the control in 1 with this chance, cx copies it, and depolarizing mixes in 30% of the uniform state.
  const one = 0.5 * 0.7 + 0.3 * 0.1;
  const held = { "00": 0.7 * (1 - one) + 0.075, "01": 0.075, 10: 0.075, 11: 0.7 * one + 0.075 };
  const READ = [
    [0.9, 0.2],
    [0.1, 0.8],
  ];
  for (const { result, warnings } of peer.emulation.models) {
    expect(warnings).toEqual([expect.stringMatching(/fixed at 32/)]);
    for (const key of Object.keys(held)) {
      const p = Object.entries(held).reduce((sum, [s, w]) => sum + w * READ[key[0]][s[0]] * READ[key[1]][s[1]], 0);
      expect(Math.abs(result[key] / 1e5 - p)).toBeLessThan(6 * Math.sqrt((p * (1 - p)) / 1e5));
    }
  }
  expect(peer.emulation.narrow.error).toEqual([400, expect.stringMatching(/5 qubits, and the noise model only 2/)]);
});

test("estimates and cancellation", () => {
  const { task_wait_times, qpu_wait_times, statuses } = peer.queueing;
  expect(task_wait_times.map((wait) => wait.position_in_queue)).toEqual([1, 2, 3]);
  expect(task_wait_times[0].windows[0].window_description).toBe("CURRENT");
  expect(qpu_wait_times).toMatchObject([{ qpu_id: NOISY, tasks_in_queue: 3 }]);
  expect(statuses).toEqual(Array(4).fill("CANCELLED"));
});

test("the manual's program prints what it says", () => {
  expect(printed).toContain("{'10': 1000}");
});

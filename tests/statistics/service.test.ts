import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import {
  clientOf,
  entangling,
  newFolder,
  qasm,
  removeFolder,
  serve,
  spelling,
  testService,
} from "../support/service.ts";
import { loadThroughKills } from "../support/service-load.ts";

function folderForTest(): string {
  const data = newFolder();
  onTestFinished(() => removeFolder(data));
  return data;
}

async function serveForTest(...args: Parameters<typeof serve>) {
  const server = await serve(...args);
  onTestFinished(async () => void (await server.stop()));
  return server;
}

test("2,000 tasks from 20 clients, through three kills: none is lost, and none has two results", async () => {
  expect(await loadThroughKills(folderForTest())).toMatchObject({ completed: 2000, kills: 3 });
}, 280_000);

test("a task that was running at a kill runs again, and a second server is kept out of the folder", async () => {
  const data = folderForTest();
  const first = await serveForTest(data, [], {});
  const token = readFileSync(join(data, "token"), "utf8").trim();
  await expect(serve(data)).rejects.toThrow(/exit status 2: another service is using/);
  const before = clientOf(first.url, undefined, token);
  const id = await before.submit(entangling(22, 24), { repeats: 10 });
  await before.until(id, ["RUNNING"]);
  await first.stop("SIGKILL");

  const starts = await Promise.allSettled([serveForTest(data, [], {}), serveForTest(data, [], {})]);
  const started = starts.flatMap((start) => (start.status === "fulfilled" ? [start.value] : []));
  expect(started).toHaveLength(1);
  const { status, results } = await clientOf(started[0].url, undefined, token).until(id);
  expect([status, Object.values<number>(results).reduce((a, b) => a + b)]).toEqual(["COMPLETED", 10]);
  expect(await started[0].stop("SIGTERM")).toBe(0);
  expect(first.output() + started[0].output()).not.toContain(token);
});

test("the command takes a devices file and limits, and answers while its only thread is busy", async () => {
  const data = folderForTest();
  writeFileSync(join(data, "noise.yaml"), "validate: false\nreadout: [{ qubit: 1, p0: 1, p1: 0 }]");
  const manual = readFileSync(new URL("../../docs/service.md", import.meta.url), "utf8");
  writeFileSync(join(data, "devices.yaml"), /^```yml\n(.*?)^```/ms.exec(manual)[1]);
  const server = await serveForTest(data, [
    "--devices",
    join(data, "devices.yaml"),
    "--limit",
    "gates=9000",
    "--threads",
    "1",
  ]);
  const [emulator, ring] = [clientOf(server.url), clientOf(server.url, "qpu:lab:ring")];
  const long = await emulator.submit(entangling(40, 60), { bond_dimension: 200 });
  await emulator.until(long, ["RUNNING"]);
  const queued = await ring.submit(spelling("000"), { optimizations: 1 });
  await expect(emulator.submit(qasm(100, "h q;".repeat(100)))).rejects.toThrow(/^400 .* limit of 9,000 gates/);
  expect([await emulator.status(long), await ring.status(queued)]).toEqual(["RUNNING", "SUBMITTED"]);
  await emulator.ok("tasks/cancel_many", { tasks: [long] });
  expect((await ring.until(queued)).results).toEqual({ c: { "010": 1000 } });
  expect(await server.stop("SIGINT")).toBe(0);
});

test("a task that kills every worker fails in the end, and one that no worker takes waits", async () => {
  let calls = 0;
  const execute = async (_job, host) => {
    if (calls++ > 0) host.answer("start");
    throw new Error(calls > 1 ? "the worker died" : "there is no worker");
  };
  const service = await testService({ executor: { execute } });
  onTestFinished(service.close);
  const { task_error } = await service.run(spelling("1"));
  expect([task_error.error_code, calls]).toEqual([500, 11]);
});

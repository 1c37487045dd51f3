import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inlineExecutor } from "mitflow";
import { startService } from "mitflow/service";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import {
  clientOf,
  NOISY,
  newFolder,
  qasm,
  removeFolder,
  spelling,
  steppedExecutor,
  TOKEN,
  testService,
} from "./support/service.ts";

let service: Awaited<ReturnType<typeof testService>>;
beforeAll(async () => {
  service = await testService();
});
afterAll(() => service.close());

async function ownService(options) {
  const own = await testService(options);
  onTestFinished(own.close);
  return own;
}

test("an id makes one task, however often and at once it is sent", async () => {
  const [task_id] = await service.ok("tasks", { task_count: 1, tag: "mine" });
  expect(await service.status(task_id)).toBe("CREATED");
  const send = () => service.run(qasm(8, "h q;"), {}, { task_id });
  const [first, ...others] = [...(await Promise.all([send(), send(), send()])), await send()];
  expect(others).toEqual([first, first, first]);
  expect((await service.ok("tasks")).filter(({ tag }) => tag === "mine")).toHaveLength(1);
  expect(service.lines.filter((line) => line.includes(task_id))).toHaveLength(1);
  await expect(service.submit(spelling("1"), {}, { task_id })).rejects.toThrow(/^400 .* another program/);
});

test("states are distinct, results are kept by id, and the queue and the body have limits", async () => {
  const executor = steppedExecutor();
  const { noisy, ...own } = await ownService({ executor, limits: { queue: 4, bodyBytes: 2000 } });
  const [a, b] = [await own.submit(spelling("10")), await own.submit(spelling("01"))];
  const [c, d] = [await noisy.submit(spelling("1")), await noisy.submit(spelling("1"))];
  await expect(own.submit(spelling("1"))).rejects.toThrow(/^400 the queue holds 4 tasks/);
  expect(await own.submit(spelling("10"), {}, { task_id: a })).toBe(a);
  await expect(own.submit(" ".repeat(2000))).rejects.toThrow(/^413 .* limit of 1.95 KiB/);
  const statuses = () => Promise.all([a, b, c, d].map(own.status));
  const places = async () =>
    (await noisy.ok("monitoring/task_wait_time", { task_ids: [d, "none", c] })).task_wait_times.map(
      (t) => t.position_in_queue,
    );
  expect([await statuses(), await places()]).toEqual([Array(4).fill("SUBMITTED"), [4, 3]]);

  const jobs = [await executor.next(), await executor.next(), await executor.next(), await executor.next()];
  for (const job of jobs.slice(0, 3)) job.start();
  expect([await statuses(), await places()]).toEqual([
    ["RUNNING", "RUNNING", "RUNNING", "SUBMITTED"],
    [1, 0],
  ]);
  jobs[1].finish();
  expect((await own.until(b)).results).toEqual({ "01": 1000 });
  expect((await own.ok(`tasks/${a}/results`)).results).toBeNull();

  const { messages } = await own.ok("tasks/cancel_many", { tasks: [a, b, c, d, "none"] });
  expect(messages).toHaveLength(3);
  expect(jobs.map(({ signal }) => signal.aborted)).toEqual([true, false, false, true]);
  for (const job of jobs) job.finish();
  await own.until(c);
  expect(await statuses()).toEqual(["CANCELLED", "COMPLETED", "COMPLETED", "CANCELLED"]);
});

test("a task is stopped at the run time limit", async () => {
  const executor = steppedExecutor();
  const own = await ownService({ executor, limits: { seconds: 0.05 } });
  const id = await own.submit(spelling("1"));
  const job = await executor.next();
  job.start();
  expect((await own.until(id)).task_error).toEqual({
    error_code: 408,
    error_message: expect.stringMatching(/limit of 0.05 s/),
  });
  expect(job.signal.aborted).toBe(true);
});

test("a result that is lost on its way is made again, and is the same", async () => {
  const made = [];
  const execute = async (job, host) => {
    made.push(await inlineExecutor().execute(job, host));
    if (made.length === 1) throw new Error("the worker died");
    return made[1];
  };
  const { results } = await (await ownService({ executor: { execute } })).run(qasm(6, "h q;"));
  expect(made.map((outcome) => JSON.parse(outcome.results))).toEqual([results, results]);
});

test("after seven days a task is expired and purged", async () => {
  const { id } = await service.run(spelling("1"));
  const start = Date.now();
  vi.useFakeTimers({ toFake: ["Date"], now: start + 6.99 * 86_400_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect(await service.status(id)).toBe("COMPLETED");
  vi.setSystemTime(start + 7.01 * 86_400_000);
  expect(await service.ok(`tasks/${id}/all_info`)).toMatchObject({ status: "EXPIRED", results: null });
  expect((await service.ok(`tasks/${id}/metadata`)).metadata.config).toBeNull();
  await expect(service.submit(spelling("1"), {}, { task_id: id })).rejects.toThrow(/has expired/);
});

test("waiting tasks keep their inputs and their places over a restart, and the log says why they wait", async () => {
  const data = newFolder();
  onTestFinished(() => removeFolder(data));
  const lines: string[] = [];
  const start = async (executor) => {
    const started = await startService({ port: 0, data, token: TOKEN, executor, log: (line) => lines.push(line) });
    onTestFinished(started.close);
    return { ...started, emulator: clientOf(started.url), noisy: clientOf(started.url, NOISY) };
  };
  const idle = steppedExecutor();
  const first = await start({
    execute(job, host) {
      host.warn("there is no worker");
      return idle.execute(job, host);
    },
  });
  const noise_model = { validate: false, readout: [{ qubit: 1, p0: 1, p1: 0 }] };
  const modelled = await first.emulator.submit(spelling("100"), { repeats: 7, noise: true, noise_model });
  const behind = await first.noisy.submit(spelling("1"));
  await first.close();

  const executor = steppedExecutor();
  const second = await start(executor);
  const { task_wait_times } = await second.noisy.ok("monitoring/task_wait_time", { task_ids: [behind] });
  expect(task_wait_times).toMatchObject([{ status: "SUBMITTED", position_in_queue: 2 }]);
  const job = await executor.next();
  job.start();
  job.finish();
  expect((await second.emulator.until(modelled)).results).toEqual({ 110: 7 });
  expect(lines.join("\n")).toMatch(/there is no worker.*resuming 2 tasks/s);
});

test("a database of a newer format is refused, and left as it was", async () => {
  const data = newFolder();
  onTestFinished(() => removeFolder(data));
  await (await startService({ port: 0, data })).close();
  const file = join(data, "tasks.sqlite");
  const bytes = readFileSync(file);
  // SQLite's header has the user version at this offset.
  expect(bytes.readUInt32BE(60)).toBe(1);
  bytes.writeUInt32BE(2, 60);
  writeFileSync(file, bytes);
  await expect(startService({ port: 0, data })).rejects.toThrow(
    /tasks.sqlite has format version 2, .* upgrade mitflow/,
  );
  expect(readFileSync(file).equals(bytes)).toBe(true);
});

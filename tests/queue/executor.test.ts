import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Redis } from "ioredis";
import { buildCircuit, InputError, mitRes, queueExecutor, sample, transpilerBackend } from "mitflow";
import { afterAll, describe, expect, test, vi } from "vitest";
import { inFolder } from "../support/command.ts";
import { hostOf, jobOf, testExecutor, watchJob } from "../support/executor-conformance.ts";
import { FIXTURES, killAll, startRedis, startWorker } from "../support/queue.ts";

afterAll(killAll);
const redis = await startRedis({ password: "p@ss/w#rd" });
const worker = await startWorker(redis.url);
const executor = queueExecutor({ url: redis.url });
afterAll(executor.close);

describe("the queue executor", () => {
  testExecutor(executor, "worker");

  test("gives each of many jobs its own result, and leaves nothing in Redis", async () => {
    const url = `${redis.url}/1`;
    const [own, other] = [queueExecutor({ url }), await startWorker(url)];
    const numbers = [...Array(300).keys()];
    const results = await Promise.all(numbers.map((x) => own.execute(jobOf("echo", { x }), hostOf())));
    expect(results).toEqual(numbers.map((result) => ({ result })));
    await own.close();
    expect(await other.stop("SIGTERM")).toMatchObject({ status: 0 });
    const client = new Redis(url);
    const left = (await client.keys("*")).filter((key) => !/:(meta|id|events|stalled-check|marker)$/.test(key));
    client.disconnect();
    expect(left).toEqual([]);
  });

  test("carries 16 MiB each way, and refuses data that is not plain", async () => {
    const x = Float64Array.from({ length: 2 ** 21 }, (_, i) => Math.sin(i));
    const { result } = await executor.execute(jobOf("echo", { x }), hostOf());
    expect(Buffer.from(result.buffer).equals(Buffer.from(x.buffer))).toBe(true);
    for (const x of [() => {}, new SharedArrayBuffer(8)]) {
      await expect(executor.execute(jobOf("echo", { x }), hostOf())).rejects.toThrow(InputError);
    }
  });

  test.each(["exit", "crash"])("fails a job that ends its thread by %s, and goes on", async (name) => {
    await expect(executor.execute(jobOf(name), hostOf())).rejects.toThrow(/the worker thread died/);
    expect(await executor.execute(jobOf("where"), hostOf())).toEqual({ result: "worker" });
  });

  test("never starts a job that is cancelled while it waits, and cancels all on closing", async () => {
    const [own, controller] = [queueExecutor({ url: redis.url }), new AbortController()];
    const [first, client] = [await watchJob(), new Redis(redis.url)];
    const untilWaiting = (lists: number) =>
      vi.waitUntil(async () => (await client.keys("mitflow:jobs-*:wait")).length === lists, 30_000);
    const running = own.execute(jobOf("cooperate", { x: first.port }), hostOf()).catch((error) => error);
    await first.started;
    const waiting = own.execute(jobOf("withdrawn"), hostOf({ signal: controller.signal }));
    await untilWaiting(1);
    controller.abort("stop");
    await expect(waiting).rejects.toBe("stop");
    await untilWaiting(0);
    client.disconnect();
    await own.close();
    expect((await running).message).toMatch(/closed before the job ended/);
    await first.stopped;
    await executor.execute(jobOf("last"), hostOf()).catch(() => {});
    await worker.until(/took last/);
    expect(worker.output()).not.toMatch(/took withdrawn/);
  });

  test("never shows the password in the worker's log", async () => {
    await vi.waitUntil(() => /took where/.test(worker.output()));
    expect(worker.output()).not.toMatch(/p@ss|p%40ss/);
  });
});

describe("a worker", () => {
  const marking = 'import { writeFileSync } from "node:fs"; writeFileSync(new URL("loaded", import.meta.url), "");';
  const source = `${marking} export default (x) => x;`;
  const files = {
    "open/job.mjs": "export default () => 1;",
    "open/node_modules/job.mjs": source,
    "open-not/job.mjs": source,
    "single/job.mjs": "export default () => 2;",
    "single/other.mjs": source,
  };
  const refusal = { name: "InputError", message: expect.stringMatching(/not allowed to load/) };
  const withPass = (module: string, on) =>
    sample(
      mitRes(transpilerBackend({ pass: { module, export: "flipOnWorker" } })),
      { circuit: buildCircuit(1, (c) => c.id(0)), shots: 5 },
      { executor: on },
    );

  test("loads only what its operator has allowed", () =>
    inFolder(files, async (folder) => {
      const [url, at] = [`${redis.url}/2`, (path: string) => `${folder}/${path}`];
      symlinkSync(at("open-not/job.mjs"), at("open/link.mjs"));
      await startWorker(url, ["--allow", "open", "--allow", "single/job.mjs"], { cwd: folder });
      const own = queueExecutor({ url });
      const run = (module: string) => own.execute({ ...jobOf("default", {}, module), milliseconds: 0 }, hostOf());
      expect([await run(at("open/job.mjs")), await run(pathToFileURL(at("single/job.mjs")).href)]).toEqual([1, 2]);

      const paths = ["open-not/job.mjs", "open/../open-not/job.mjs", "open/link.mjs", "open/node_modules/job.mjs"];
      const others = ["node:os", "yaml", "./cli.js", "mitflow:../cli", "data:text/javascript,export default () => 3"];
      for (const module of [...paths.map(at), at("single/other.mjs"), at("absent.mjs"), ...others]) {
        await expect(run(module), module).rejects.toMatchObject(refusal);
      }
      await expect(withPass(at("open-not/job.mjs"), own)).rejects.toMatchObject({ cause: refusal });
      expect(["open-not", "single", "open/node_modules"].filter((path) => existsSync(at(`${path}/loaded`)))).toEqual(
        [],
      );
      await expect(run(at("open/absent.mjs"))).rejects.toThrow(/the worker has no file/);

      writeFileSync(at("open/job.mjs"), "export default () => 4;");
      expect(await run(at("open/job.mjs"))).toBe(4);
      await own.close();
    }));

  test("gives each run its modules afresh, with the files that they import", () => {
    const job = 'import { base } from "./base.mjs"; let calls = 0; export default () => base + ++calls;';
    return inFolder({ "job.mjs": job, "base.mjs": "export const base = 10;" }, async (folder) => {
      const url = `${redis.url}/3`;
      await startWorker(url, ["--allow", folder]);
      const once = async () => {
        const own = queueExecutor({ url });
        return own.execute(jobOf("default", {}, join(folder, "job.mjs")), hostOf()).finally(own.close);
      };
      expect([await once(), await once()]).toEqual([11, 11]);
      writeFileSync(join(folder, "base.mjs"), "export const base = 20;");
      expect(await once()).toBe(21);
    });
  });

  test("refuses a module or a pass whose copy differs from the sender's", () =>
    inFolder({ "job.mjs": "export default () => 1;" }, async (folder) => {
      const [url, file] = [`${redis.url}/4`, join(folder, "job.mjs")];
      const [own, client] = [queueExecutor({ url }), new Redis(url)];
      const outcomes = Promise.allSettled([own.execute(jobOf("default", {}, file), hostOf()), withPass(file, own)]);
      // Both machines are this one, so the file changes between the sending and the taking.
      await vi.waitUntil(async () => (await client.keys("mitflow:jobs-*:*-*-*")).length === 2, 30_000);
      client.disconnect();
      writeFileSync(file, "export default () => 2;");
      await startWorker(url, ["--allow", folder]);
      const reason = {
        name: "InputError",
        message: expect.stringMatching(/copy of .*job.mjs differs from the sender/),
      };
      expect(await outcomes).toMatchObject([{ reason }, { reason: { cause: reason } }]);
      await own.close();
    }));

  test("runs a pass that is allowed", async () => {
    expect((await withPass(join(FIXTURES, "passes.mjs"), executor)).counts).toEqual({ 1: 5 });
  });
});

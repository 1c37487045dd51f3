import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { inspect } from "node:util";
import { queueExecutor } from "mitflow";
import { afterAll, describe, expect, test, vi } from "vitest";
import { inFolder, mitflow, ROOT } from "../support/command.ts";
import { hostOf, jobOf, watchJob } from "../support/executor-conformance.ts";
import { closedPort, FIXTURES, killAll, launchMitflow, startRedis, startWorker } from "../support/queue.ts";
import { clientOf, serve, spelling } from "../support/service.ts";

const PASSWORD = "hunter-two";
afterAll(killAll);
const redis = await startRedis({ password: PASSWORD });
let databases = 0;
/** A queue that no other test uses. */
const newQueue = (): string => `${redis.url}/${++databases}`;

/** Runs five rounds of questions, and calls `upset` with the worker's process id in the third. */
async function interviewThrough(url: string, upset: (pid: number) => unknown) {
  const executor = queueExecutor({ url });
  const [asked, warnings] = [[], []];
  const answer = async ({ round, pid }) => {
    asked.push({ round, pid });
    if (round === 2) await upset(pid);
    return asked.length;
  };
  const warn = (message: string) => /no worker/.test(message) || warnings.push(message);
  const answers = await executor.execute(jobOf("interview", { rounds: 5 }), hostOf({ answer, warn }));
  await executor.close();
  expect({ answers, warnings }).toEqual({ answers: [1, 2, 3, 4, 5], warnings: ["about to ask"] });
  return asked.map(({ pid }) => pid);
}

describe.concurrent("a queue", () => {
  test.each(["SIGKILL", "SIGTERM", "SIGSTOP"])(
    "moves a job whose worker gets %s, and repeats no question",
    async (name) => {
      const url = newQueue();
      // A worker that is asked to stop gives its job back, and does not wait for its lease to end.
      const flags = ["--allow", FIXTURES, ...(name === "SIGTERM" ? ["--lease", "3000"] : [])];
      const workers = await Promise.all([0, 1].map(() => startWorker(url, flags)));
      const pids = await interviewThrough(url, async (pid) => {
        const worker = workers.find((each) => each.pid === pid);
        await (name === "SIGSTOP" ? worker.signal(name) : worker.stop(name));
      });
      expect(pids[4]).not.toBe(pids[0]);
      await Promise.all(workers.map((worker) => worker.stop()));
    },
  );

  test("outlasts a restart of Redis that loses its data", async () => {
    const own = await startRedis();
    const worker = await startWorker(own.url);
    await interviewThrough(own.url, () => own.stop().then(() => startRedis({ port: own.port })));
    expect((await worker.stop()).stderr).toMatch(/connected to redis:\S+ again/);
  });

  test("gives up on a job that kills every worker", async () => {
    const url = newQueue();
    const workers = await Promise.all([0, 1, 2, 3].map(() => startWorker(url)));
    const executor = queueExecutor({ url });
    await expect(executor.execute(jobOf("kill"), hostOf())).rejects.toThrow(/lost its worker each of the 3 times/);
    expect(await executor.execute(jobOf("where"), hostOf())).toEqual({ result: "worker" });
    await Promise.all([executor.close(), ...workers.map((worker) => worker.stop())]);
  });

  test("says that there is no worker, waits for one, and stops the job of a run that is killed", async () => {
    const { port, started, stopped } = await watchJob();
    const spec = `tasks:\n  wait: { use: module, file: ${JSON.stringify(join(FIXTURES, "jobs.mjs"))}, export: cooperate, x: ${port} }`;
    return inFolder({ "spec.yaml": spec }, async (cwd) => {
      const url = newQueue();
      const run = launchMitflow(["run", "spec.yaml", "--queue", url], { cwd });
      await run.until(/warning: .*no worker of mitflow \S+ is on redis:\/\/127/);
      const worker = await startWorker(url, undefined, { cwd });
      await started;
      expect((await run.stop()).stderr).not.toContain(PASSWORD);
      await stopped;
      await worker.stop();
    });
  });

  test("fails its jobs when Redis goes away for good, and works again when it is back", async () => {
    const own = await startRedis();
    const executor = queueExecutor({ url: own.url });
    const warn = vi.fn();
    const lost = executor.execute(jobOf("where"), hostOf({ warn })).catch((error) => error);
    await executor.connect();
    await own.stop();
    expect((await lost).message).toMatch(/Redis at redis:\/\/127.0.0.1:\d+ has not answered for 8 s/);
    await startRedis({ port: own.port });
    await startWorker(own.url);
    expect(await executor.execute(jobOf("where"), hostOf())).toEqual({ result: "worker" });
    await executor.close();
  });

  test("that is down leaves the service's tasks waiting, and they run when it is back", () =>
    inFolder({}, async (data) => {
      const own = await startRedis();
      const service = await serve(data, ["--queue", own.url]);
      try {
        const client = clientOf(service.url);
        await own.stop();
        const id = await client.submit(spelling("110"), { repeats: 7 });
        await vi.waitUntil(() => /will be tried again/.test(service.output()), 40_000);
        expect(await client.status(id)).toBe("SUBMITTED");
        await startRedis({ port: own.port });
        await startWorker(own.url);
        expect(await client.until(id)).toMatchObject({ status: "COMPLETED", results: { 110: 7 } });
      } finally {
        await service.stop();
      }
    }));

  test("does not hang on a server that never answers", async () => {
    const silent = createServer((socket) => socket.resume().on("error", () => {})).listen(0, "127.0.0.1");
    await once(silent, "listening");
    const executor = queueExecutor({ url: `redis://:${PASSWORD}@127.0.0.1:${silent.address().port}` });
    const error = await executor.execute(jobOf("where"), hostOf()).catch((thrown) => thrown);
    silent.close();
    expect(error.message).toMatch(/cannot reach Redis at redis:\/\/127.0.0.1:\d+ \(no answer in 4 s\)/);
    expect(inspect(error, { depth: 9 })).not.toContain(PASSWORD);
  });
});

describe("the commands", () => {
  const spec = join(ROOT, "examples/h2/spec.yaml");
  const refused = async (args: string[], status: number, pattern: RegExp) => {
    const result = await mitflow(args);
    expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(pattern) });
    expect(result.stderr).not.toMatch(/hunter|\n +at /);
  };

  test.each([["run", spec], ["compare", "examples/compare.yaml"], ["worker"], ["serve", "--port", "0"]])(
    "%s fails on a closed port, and keeps the password to itself",
    async (...args) => {
      const url = `redis://me:${PASSWORD}@127.0.0.1:${await closedPort()}`;
      await refused([...args, "--queue", url], 1, /^cannot reach Redis at redis:\/\/127.0.0.1:\d+ \(.*ECONNREFUSED/);
    },
  );

  test("refuse a wrong password, a bad URL and bad flags, without quoting the password", async () => {
    const address = `127.0.0.1:${redis.port}`;
    await Promise.all([
      refused(["worker", "--queue", `redis://:hunter-three@${address}`], 2, /refused the login/),
      refused(["worker", "--queue", `redis://${address}`], 2, /refused the login/),
      refused(["worker", "--queue", `${redis.url}/99`], 2, /not one of Redis's databases/),
      refused(["worker", "--queue", `redis://:hunter/two@${address}`], 2, /URL is not valid/),
      refused(["worker", "--queue", redis.url, "--allow", "absent"], 2, /cannot allow "absent"/),
      refused(["run", spec, `--queu=${redis.url}`], 2, /unknown option/),
      refused(["run", redis.url], 2, /cannot read/),
      refused(["run", spec, "--queue", redis.url, "--threads", "2"], 2, /cannot be used with/),
    ]);
  });

  test("take the password from the environment", async () => {
    const env = { ...process.env, MITFLOW_QUEUE_PASSWORD: PASSWORD };
    const worker = await startWorker(`redis://127.0.0.1:${redis.port}`, [], { env });
    expect(await worker.stop("SIGINT")).toMatchObject({ status: 0, stderr: "" });
  });
});

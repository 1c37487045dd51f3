import { once } from "node:events";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import { buildCircuit, type Executor, MitTask, ports, simulator, TaskGraph } from "mitflow";
import { expect, test } from "vitest";

export const module = new URL("../fixtures/jobs.mjs", import.meta.url);
export const job = (name) =>
  TaskGraph.of(
    MitTask.fromModule({ name, module, export: name, inputs: { x: ports.any }, outputs: { result: ports.any } }),
  );

export const jobOf = (name: string, data = {}, from: URL | string = module) => ({
  module: String(from),
  export: name,
  data,
});
export const hostOf = (parts = {}) => ({
  seed: "1",
  signal: new AbortController().signal,
  progress() {},
  warn() {},
  answer() {},
  ...parts,
});

/** Follows the job `cooperate`. Its connection closes whether it stops by itself or its thread is ended. */
export async function watchJob() {
  const server = createServer().listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  const started = once(server, "connection").finally(() => server.close());
  return { port: server.address().port, started, stopped: started.then(([socket]) => text(socket)) };
}

/** What every executor must do. `thread` is the kind that it runs jobs on. */
export function testExecutor(executor: Executor, thread: "main" | "worker"): void {
  test("runs a user's task, with its progress, warnings and random stream", async () => {
    const run = job("draw").run({ x: 5 }, { seed: 3, executor });
    const events = [];
    run.events.subscribe((event) => events.push(event));
    const twin = job("draw").run({ x: 5 }, { seed: 3 });
    twin.events.subscribe();
    expect(await run.outputs).toEqual(await twin.outputs);
    expect(events.map(({ type }) => type)).toEqual(["started", "progress", "warning", "finished"]);
    expect(await job("where").run({ x: 0 }, { executor }).outputs).toEqual({ result: thread });
  });

  test("keeps a job from changing its caller's data", async () => {
    const x = [];
    await job("mutate").run({ x }, { executor }).outputs;
    expect(x).toEqual([]);
  });

  test("passes on a job's error, and names a missing export", async () => {
    await expect(job("fail").run({ x: 0 }, { executor }).outputs).rejects.toMatchObject({
      path: "fail",
      cause: { name: "RangeError" },
    });
    const cause = { name: "InputError", message: expect.stringMatching(/no export "drew"; did you mean "draw"/) };
    await expect(job("drew").run({ x: 0 }, { executor }).outputs).rejects.toMatchObject({ cause });
    await expect(job("unclonable").run({ x: 0 }, { executor }).outputs).rejects.toThrow(/could not be cloned/);
  });

  test("carries whatever structured cloning does, both ways", async () => {
    const bytes = new Float64Array([0.1, -0, Number.NaN, 4]);
    const shared = { big: -(2n ** 80n), words: new BigUint64Array([2n ** 63n]) };
    const x = {
      bytes,
      view: bytes.subarray(1, 3),
      map: new Map([[1n, new Set("é\0")]]),
      shared,
      again: shared,
      none: undefined,
    };
    const { result } = await job("echo").run({ x }, { executor }).outputs;
    expect(result).toStrictEqual(x);
    expect([result.again === result.shared, result.view.buffer === result.bytes.buffer]).toEqual([true, true]);
    expect([result.bytes.buffer.byteLength, result.view.byteOffset]).toEqual([32, 8]);
  });

  test("keeps an InputError's class and place, and the error of an answer", async () => {
    const error = await executor.execute(jobOf("refuse"), hostOf()).catch((thrown) => thrown);
    expect(error).toMatchObject({
      name: "InputError",
      reason: "too big",
      place: { file: "a.qasm", line: 2, column: 3 },
    });
    const answer = () => Promise.reject(new Error("no idea"));
    await expect(executor.execute(jobOf("interview", { rounds: 1 }), hostOf({ answer }))).rejects.toThrow("no idea");
  });

  test("passes questions and answers", async () => {
    const answer = async ({ round }) => 10n ** BigInt(round);
    expect(await executor.execute(jobOf("interview", { rounds: 3 }), hostOf({ answer }))).toEqual([1n, 10n, 100n]);
  });

  test("stops a cancelled job", async () => {
    const [{ port, started, stopped }, controller] = [await watchJob(), new AbortController()];
    const { outputs } = job("cooperate").run({ x: port }, { executor, signal: controller.signal });
    await started;
    controller.abort("stop");
    await expect(outputs).rejects.toBe("stop");
    await stopped;
    await expect(executor.execute(jobOf("where"), hostOf({ signal: controller.signal }))).rejects.toBe("stop");
  });

  test("re-binds a circuit that it has prepared", async () => {
    const circuit = buildCircuit(1, (c) => c.ry("t", 0));
    const sweep = (angles) =>
      new MitTask({
        name: "sweep",
        inputs: {},
        outputs: { ones: ports.any },
        async run(_, context) {
          const ones = [];
          const next = (last) => {
            if (last) ones.push(last.probabilities[1]);
            return angles[ones.length];
          };
          await simulator().rebind({ circuit, shots: "exact" }, next, context);
          return { ones };
        },
      });
    const { ones } = await TaskGraph.of(sweep([{ t: 1 }, { t: 2 }])).run({}, { executor }).outputs;
    expect(ones).toEqual([0.5, 1].map((half) => expect.closeTo(Math.sin(half) ** 2, 14)));
    await expect(TaskGraph.of(sweep([{}])).run({}, { executor }).outputs).rejects.toThrow(/"t" has no value/);
  });
}

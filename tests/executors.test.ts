import {
  buildCircuit,
  inlineExecutor,
  MitTask,
  mitRes,
  poolExecutor,
  ports,
  sample,
  simulator,
  TaskGraph,
} from "mitflow";
import { afterAll, describe, expect, test, vi } from "vitest";
import { hostOf, job, jobOf, module, testExecutor, watchJob } from "./support/executor-conformance.ts";
import { noisy } from "./support/library.ts";

const sharedFlags = () => new Int32Array(new SharedArrayBuffer(8));

const pool = poolExecutor({ threads: 2, always: true });
const single = poolExecutor({ threads: 1, always: true });
afterAll(() => Promise.all([pool.close(), single.close()]));

describe("the inline executor", () => testExecutor(inlineExecutor(), "main"));
describe("the pool executor", () => testExecutor(pool, "worker"));

describe("the pool", () => {
  test("runs two jobs at once", async () => {
    const x = sharedFlags();
    await Promise.all([0, 1].map(() => job("meet").run({ x }, { executor: pool }).outputs));
    expect(x[0]).toBe(2);
  });

  test.each(["exit", "crash"])("fails the job of a worker that dies by %s, and goes on working", async (name) => {
    const [dead, queued] = [name, "where"].map((each) => job(each).run({ x: 0 }, { executor: single }).outputs);
    await expect(dead).rejects.toThrow(/the worker thread died/);
    expect(await queued).toEqual({ result: "worker" });
  });

  test("lets a cancelled job stop by itself", async () => {
    const [{ port, started, stopped }, controller] = [await watchJob(), new AbortController()];
    const result = single.execute(jobOf("cooperate", { x: port }), hostOf({ signal: controller.signal }));
    await started;
    // The job's grace starts on a clock that stands still.
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    controller.abort("stop");
    const timers = vi.getTimerCount();
    vi.useRealTimers();
    await expect(result).rejects.toBe("stop");
    expect([timers, await stopped]).toEqual([1, "tidied"]);
  });

  test("ends the thread of a cancelled job that will not stop", async () => {
    const [x, controller] = [sharedFlags(), new AbortController()];
    const { outputs } = job("spin").run({ x }, { executor: single, signal: controller.signal });
    await vi.waitUntil(() => Atomics.load(x, 0), 20_000);
    controller.abort("stop");
    await expect(outputs).rejects.toBe("stop");
    expect(await job("where").run({ x: 0 }, { executor: single }).outputs).toEqual({ result: "worker" });
  });

  test("skips its threads for work smaller than their start-up", async () => {
    const lazy = poolExecutor();
    const ask = (milliseconds) =>
      TaskGraph.of(
        new MitTask({
          name: "ask",
          inputs: {},
          outputs: { result: ports.text },
          run: (_, { execute }) => execute({ module: String(module), export: "where", data: {}, milliseconds }),
        }),
      ).run({}, { executor: lazy }).outputs;
    expect([await ask(40), await ask(40), await ask(0.01)]).toEqual(
      ["main", "worker", "main"].map((result) => ({ result })),
    );
    await lazy.close();
  });

  test("gives the same counts on any executor when shots are split into batches", async () => {
    const circuit = buildCircuit(12, (c) => {
      for (let k = 0; k < 48; k++) c.ry(0.3 + k, k % 12).cx(k % 12, (k + 1) % 12);
    });
    const backend = noisy(
      { rules: [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.05 } }] },
      { engine: "statevector" },
    );
    let jobs = 0;
    const counting = { execute: (work, host) => ++jobs && inlineExecutor().execute(work, host) };
    const results = await Promise.all(
      [counting, single, pool].map((executor) =>
        sample(mitRes(backend), { circuit, shots: 3001 }, { seed: 9, executor }),
      ),
    );
    expect(jobs).toBeGreaterThan(1);
    expect(results[0].shots).toBe(3001);
    expect(results.slice(1)).toEqual([results[0], results[0]]);
  });

  test.each([
    ["statevector", 19],
    ["density-matrix", 10],
  ])("gives the same result when its threads share one state on the %s engine", async (engine, width) => {
    const circuit = buildCircuit(width, (c) => {
      for (let k = 0; k < 12 * width; k++) c.u(0.3 + k, k, 1, k % width).cx(k % width, (k + 1 + (k % 5)) % width);
    });
    const on = (executor) => sample(mitRes(simulator({ engine })), { circuit, shots: 300 }, { seed: 2, executor });
    const alone = await on(single);
    expect(await on(pool)).toEqual(alone);
    // The second job takes its thread back from the first, and the third is then helped by it.
    expect(await Promise.all([on(pool), on(pool), on(pool)])).toEqual([alone, alone, alone]);
  });
});

import { lastValueFrom, toArray } from "rxjs";
import { expect, test } from "vitest";
import { InputError, TaskError } from "../errors/errors.ts";
import { basicPorts } from "./ports.ts";
import { MitTask } from "./task.ts";
import { TaskGraph } from "./task-graph.ts";

const { number } = basicPorts;
const task = (name, run, extra = {}) =>
  new MitTask({ name, inputs: { x: number }, outputs: { [name]: number }, run, ...extra });
const untilAborted = (signal) => new Promise((resolve) => signal.addEventListener("abort", resolve));

test("ready nodes run at once, and so can two runs of one graph", async () => {
  let arrived = 0;
  let open = () => {};
  const gate = new Promise((resolve) => {
    open = resolve;
  });
  const waiter = (name) =>
    task(name, async ({ x }) => {
      if (++arrived === 4) open();
      await gate;
      return { [name]: x };
    });
  const graph = TaskGraph.of(waiter("a")).parallel(waiter("b"));
  const results = await Promise.all([graph.run({ x: 1 }).outputs, graph.run({ x: 2 }).outputs]);
  expect(results).toEqual([
    { a: 1, b: 1 },
    { a: 2, b: 2 },
  ]);
});

test("events tell of each node, by its path", async () => {
  const inner = TaskGraph.of(
    task("a", (_, { progress, warn }) => {
      progress(0.5);
      warn("careful");
      warn("careful");
      return { a: 1 };
    }),
    "inner",
  );
  const events = await lastValueFrom(TaskGraph.of(inner).run({ x: 1 }).events.pipe(toArray()));
  expect(events).toMatchObject([
    { type: "started", path: "inner/a" },
    { type: "progress", fraction: 0.5 },
    { type: "warning", message: "careful" },
    { type: "finished", path: "inner/a" },
  ]);
});

test("the first failure cancels the rest, and names its node", async () => {
  let cancelled = Promise.reject();
  cancelled.catch(() => {});
  const slow = task("slow", (_, { signal }) => {
    cancelled = untilAborted(signal);
    return new Promise(() => {});
  });
  const cause = new Error("broken");
  const run = TaskGraph.of(slow)
    .parallel(task("bad", () => Promise.reject(cause)))
    .run({ x: 1 });
  const events = await lastValueFrom(run.events.pipe(toArray()));
  expect(events.at(-1)).toEqual({ type: "failed", path: "bad", error: cause });
  await expect(run.outputs).rejects.toEqual(new TaskError("bad", cause));
  await cancelled;
});

test("a signal stops a run, and no later node starts", async () => {
  const controller = new AbortController();
  const started = [];
  const first = task("first", async (_, { signal }) => {
    setImmediate(() => controller.abort("enough"));
    await untilAborted(signal);
    return { first: 1 };
  });
  const second = new MitTask({
    name: "second",
    inputs: { first: number },
    outputs: {},
    run: () => started.push("second"),
  });
  const graph = TaskGraph.of(first).append(second);
  await expect(graph.run({ x: 1 }, { signal: controller.signal }).outputs).rejects.toBe("enough");
  await expect(graph.run({ x: 1 }, { signal: controller.signal }).outputs).rejects.toBe("enough");
  expect(started).toEqual([]);
});

test("a missing output fails its node", async () => {
  await expect(TaskGraph.of(task("a", () => ({ b: 1 }))).run({ x: 1 }).outputs).rejects.toThrow(
    /"a" failed: it returned no "a"/,
  );
});

test("nothing is spent until every ready node has passed its check, and a plan spends nothing", async () => {
  const spent = [];
  const spender = (name, cost) => task(name, () => ({ [name]: spent.push(name) }), { cost });
  const good = TaskGraph.of(spender("good", ({ x }) => ({ circuits: 2, shots: x })));
  const bad = spender("bad", () => {
    throw new InputError("no");
  });
  await expect(good.parallel(bad).run({ x: 1 }).outputs).rejects.toThrow(/"bad" failed: no/);
  const follower = new MitTask({
    name: "later",
    inputs: { good: number },
    outputs: {},
    run: () => ({}),
    cost: () => ({ circuits: 1, shots: 1 }),
  });
  expect(await good.append(follower).plan({ x: 50 })).toEqual({
    circuits: 2,
    shots: 50,
    steps: [{ path: "good", circuits: 2, shots: 50 }],
    unknown: ["later"],
    warnings: [],
  });
  expect(spent).toEqual([]);
});

test("a chain of 50,000 nodes does not overflow the stack", async () => {
  const increment = task("x", ({ x }) => ({ x: x + 1 }));
  const chain = TaskGraph.build({ name: "chain", inputs: { x: number } }, (inputs, add) =>
    Array.from({ length: 50_000 }).reduce((wires) => add(increment, wires), inputs),
  );
  expect(await chain.run({ x: 0 }).outputs).toEqual({ x: 50_000 });
});

test("unknown options and bad seeds are refused", async () => {
  const graph = TaskGraph.of(task("a", () => ({ a: 1 })));
  expect(() => graph.run({ x: 1 }, { sead: 1 })).toThrow(/did you mean "seed"/);
  await expect(graph.run({ x: 1 }, { seed: 0.5 }).outputs).rejects.toThrow(/whole number/);
});

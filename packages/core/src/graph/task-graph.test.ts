import { describe, expect, test } from "vitest";
import { basicPorts } from "./ports.ts";
import { MitTask } from "./task.ts";
import { TaskGraph } from "./task-graph.ts";

const { number, text } = basicPorts;
const step = (name, from, to, change) =>
  new MitTask({
    name,
    inputs: { [from]: number },
    outputs: { [to]: number },
    run: (inputs, context) => ({ [to]: change(inputs[from], context) }),
  });
const double = step("double", "x", "x", (x) => 2 * x);
const jitter = step("jitter", "x", "x", (x, { random }) => x + random.next());
const show = new MitTask({
  name: "show",
  inputs: { x: number },
  outputs: { x: text },
  run: ({ x }) => ({ x: `${x}` }),
});

describe("composition", () => {
  const graph = TaskGraph.of(double);

  test("append, prepend, parallel and pass-through return new graphs", async () => {
    const composed = graph
      .append(step("increment", "x", "y", (x) => x + 1))
      .prepend(step("square", "w", "x", (w) => w * w))
      .parallel(step("negate", "w", "z", (w) => -w))
      .passThrough({ label: text });
    expect(await composed.run({ w: 3, label: "a" }).outputs).toEqual({ y: 19, z: -3, label: "a" });
    expect(await graph.run({ x: 3 }).outputs).toEqual({ x: 6 });
    expect(() => graph.wiring.nodes.push(1)).toThrow();
  });

  test("one task can be used twice", async () => {
    expect(await graph.append(double).append(graph).run({ x: 1 }).outputs).toEqual({ x: 8 });
  });

  test("nested graphs give the same results flattened, pass-through wires and random streams included", async () => {
    const inner = TaskGraph.of(jitter, "inner").passThrough({ kept: number });
    const outer = TaskGraph.build({ name: "outer", inputs: { a: number } }, ({ a }, add) => {
      const first = add(TaskGraph.of(inner, "middle"), { x: a, kept: a });
      return add(inner, { x: first.kept, kept: first.x });
    });
    const flat = outer.flatten();
    expect(flat.wiring.nodes.map(({ name }) => name)).toEqual(["middle/inner/jitter", "inner/jitter"]);
    const outputs = await outer.run({ a: 1 }, { seed: 5 }).outputs;
    expect(await flat.run({ a: 1 }, { seed: 5 }).outputs).toEqual(outputs);
    expect(outputs.x).not.toBe(outputs.kept);
    expect(await outer.run({ a: 1 }, { seed: 6 }).outputs).not.toEqual(outputs);
  });

  test("a node's stream does not depend on its neighbours", async () => {
    const alone = await TaskGraph.of(jitter).run({ x: 0 }, { seed: 1 }).outputs;
    const crowded = TaskGraph.of(step("other", "x", "y", (_, { random }) => random.next())).parallel(jitter);
    expect((await crowded.run({ x: 0 }, { seed: 1 }).outputs).x).toBe(alone.x);
  });
});

describe("wrong wiring", () => {
  const node = (name, task, from) => ({ name, task, inputs: { x: { node: from, port: "x" } } });
  const make =
    (...nodes) =>
    () =>
      new TaskGraph("g", { inputs: { x: number }, nodes, outputs: {} });

  test.each([
    [
      make(node("tail", double, "a"), node("a", double, "b"), node("b", double, "c"), node("c", double, "a")),
      /cycle: a needs b needs c needs a;/,
    ],
    [make(node("a", double, "a")), /cycle: a needs a;/],
    [make(node("a", show), node("b", double, "a")), /"x" of "b" takes the type number, but "a" gives text/],
    [make(node("first", double), node("b", double, "frist")), /no task "frist"; did you mean "first"/],
    [make(node("a", double), node("a", double)), /two nodes are named "a"/],
    [make({ name: "a", task: double, inputs: {} }), /"x" of "a" is not wired/],
    [() => TaskGraph.of(double).append(step("s", "y", "z", Math.abs)), /"s" needs "y", but the graph gives x/],
    [() => TaskGraph.of(double).prepend(show), /gives x \(text\), but the graph takes x \(number\)/],
    [() => TaskGraph.of(double).parallel(double), /two outputs would be named "x"/],
  ])("is refused before anything runs: %#", (build, message) => {
    expect(build).toThrow(message);
  });

  test.each([
    [{}, /"x" is missing/],
    [{ x: "1" }, /not of the type number/],
    [{ x: 1, y: 2 }, /no input "y"/],
  ])("the inputs %j are refused", async (inputs, message) => {
    await expect(TaskGraph.of(double).run(inputs).outputs).rejects.toThrow(message);
  });
});

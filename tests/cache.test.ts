import { copyFileSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  inlineExecutor,
  MitTask,
  mitEx,
  mitRes,
  NoiseModel,
  Operator,
  parseQasm,
  ports,
  simulator,
  TaskGraph,
} from "mitflow";
import { vqe } from "mitflow/chemistry";
import { describe, expect, test } from "vitest";
import { entriesOf } from "./support/cache.ts";
import { inFolder } from "./support/command.ts";

const experiments = [{ circuit: parseQasm("qreg q[2]; ry(1) q[0]; cx q[0], q[1];"), shots: 1000 }];
const noisy = (p: number) =>
  mitRes(
    simulator({
      noise: NoiseModel.parse(
        `validate: false\nrules: [{ gate: any, qubits: 1, channel: { type: depolarizing, p: ${p} } }]`,
      ),
    }),
  );

async function watch(graph, inputs, options) {
  const run = graph.run(inputs, options);
  const events = [];
  run.events.subscribe((event) => events.push(event));
  const outputs = await run.outputs;
  const of = (wanted) => events.filter(({ type }) => type === wanted);
  const warnings = of("warning").map(({ message }) => message);
  return { outputs, events, seed: run.seed, cached: of("cached").map(({ path }) => path), warnings };
}

function scaling(factor: number, options: object = { cacheKey: { factor } }) {
  const run = ({ x }, { warn, random }) => {
    warn(`scaled by ${factor}`);
    return { y: factor * x + random.next() };
  };
  return TaskGraph.of(
    new MitTask({ name: "scale", inputs: { x: ports.any }, outputs: { y: ports.any }, run, ...options }),
  );
}

describe("a task with a cache key", () => {
  test("is kept with its warnings, until its key, text, inputs or seed change", () =>
    inFolder({}, async (cache) => {
      const first = await watch(scaling(2), { x: 3 }, { cache, seed: 1 });
      const again = await watch(scaling(2), { x: 3 }, { cache, seed: 1 });
      expect(first).toMatchObject({ cached: [], outputs: (await watch(scaling(2), { x: 3 }, { seed: 1 })).outputs });
      expect(again).toMatchObject({ cached: ["scale"], outputs: first.outputs, warnings: ["scaled by 2"] });
      expect(again.events.map(({ type }) => type)).toEqual(["warning", "started", "cached", "finished"]);
      const rewritten = scaling(2, { cacheKey: { factor: 2 }, run: () => ({ y: 0 }) });
      for (const [graph, x, seed] of [
        [scaling(5), 3, 1],
        [scaling(2), 4, 1],
        [scaling(2), 3, 2],
        [rewritten, 3, 1],
      ]) {
        const { outputs } = await watch(graph, { x }, { seed });
        expect(await watch(graph, { x }, { cache, seed })).toMatchObject({ cached: [], outputs });
      }
    }));

  test("is the only kind whose closure is trusted", () =>
    inFolder({}, async (cache) => {
      await watch(scaling(2, {}), { x: 3 }, { cache, seed: 1 });
      expect(entriesOf(cache)).toEqual([]);
      expect(() => scaling(2, { cacheKey: { f: Math.sin } })).toThrow(/"cacheKey" of "scale" is not plain data/);
      const { warnings } = await watch(scaling(2), { x: new (class {})() }, { cache, seed: 1 });
      expect([warnings.at(-1), entriesOf(cache)]).toEqual([expect.stringMatching(/not plain data/), []]);
    }));

  test("names its node when it fails, and keeps nothing", () =>
    inFolder({}, async (cache) => {
      const failing = scaling(2, { cacheKey: 1, run: () => Promise.reject(new Error("no")) });
      await expect(failing.run({ x: 1 }, { cache }).outputs).rejects.toMatchObject({
        path: "scale",
        cause: { message: "no" },
      });
      expect(entriesOf(cache)).toEqual([]);
    }));

  test("spends nothing while another can still be refused", () =>
    inFolder({}, async (cache) => {
      const spent = [];
      const task = (name, cost) =>
        new MitTask({ name, inputs: {}, outputs: {}, cacheKey: 1, cost, run: () => spent.push(name) && {} });
      const refuse = () => {
        throw new Error("bad input");
      };
      const graph = TaskGraph.of(task("a", () => ({ circuits: 1, shots: 1 }))).parallel(task("b", refuse));
      await expect(graph.run({}, { cache }).outputs).rejects.toThrow(/bad input/);
      await new Promise((resolve) => setTimeout(resolve, 10));
      expect(spent).toEqual([]);
    }));
});

describe("a job", () => {
  test("is not run again, unless the backend that its node closes over differs", () =>
    inFolder({}, async (cache) => {
      let jobs = 0;
      const executor = { execute: (job, host) => ++jobs && inlineExecutor().execute(job, host) };
      for (const [p, total] of [
        [0.1, 1],
        [0.1, 1],
        [0.3, 2],
      ]) {
        const { outputs } = await watch(noisy(p), { experiments }, { seed: 1 });
        expect((await watch(noisy(p), { experiments }, { seed: 1, cache, executor })).outputs).toEqual(outputs);
        expect(jobs).toBe(total);
      }
    }));

  const fromModule = (folder: string) =>
    TaskGraph.of(
      MitTask.fromModule({
        name: "m",
        module: join(folder, "m.mjs"),
        inputs: { x: ports.any },
        outputs: { y: ports.any },
      }),
    );

  test("follows the files that its module or its data names, but not its own log", () => {
    const code = `import { appendFileSync, readFileSync } from "node:fs";
      export default ({ x }, { warn }) => {
        appendFileSync(new URL("log", import.meta.url), "ran ");
        warn("careful");
        return { y: readFileSync(new URL("a.txt", import.meta.url), "utf8") + readFileSync(x, "utf8") };
      };`;
    return inFolder({ "m.mjs": code, "a.txt": "a", "b.txt": "b" }, async (folder) => {
      const run = () => watch(fromModule(folder), { x: join(folder, "b.txt") }, { cache: join(folder, "cache") });
      await run();
      expect(await run()).toMatchObject({ outputs: { y: "ab" }, cached: ["m"], warnings: ["careful"] });
      writeFileSync(join(folder, "a.txt"), "A");
      expect((await run()).outputs.y).toBe("Ab");
      writeFileSync(join(folder, "b.txt"), "B");
      expect((await run()).outputs.y).toBe("AB");
      expect(readFileSync(join(folder, "log"), "utf8")).toBe("ran ran ran ");
    });
  });

  test.each([
    "export const cache = false; export default () => ({ y: 1 });",
    'const name = "node:os"; export default async () => ({ y: (await import(name)).EOL });',
  ])("is not kept from %s", (code) =>
    inFolder({ "m.mjs": code }, async (folder) => {
      await watch(fromModule(folder), { x: 1 }, { cache: folder });
      expect(entriesOf(folder)).toEqual([]);
    }),
  );

  test("is not kept if the process may hold an older text of its module", () =>
    inFolder({ "m.mjs": "export default () => ({ y: 1 });" }, async (folder) => {
      await watch(fromModule(folder), { x: 1 }, { cache: folder });
      writeFileSync(join(folder, "m.mjs"), "export default () => ({ y: 2 });");
      const { warnings, cached } = await watch(fromModule(folder), { x: 1 }, { cache: folder });
      expect([warnings, cached, entriesOf(folder).length]).toEqual([[expect.stringMatching(/has been edited/)], [], 1]);
    }));
});

test("an adjoint search goes on from the evaluations that were kept, to the same end", () =>
  inFolder({}, async (cache) => {
    const circuit = parseQasm("input float a; input float b; qubit[2] q; ry(a) q[0]; cx q[0], q[1]; ry(b) q[1];");
    const operator = Operator.from([
      ["Z0", 0.5],
      ["X0 X1", 1],
      ["X1", 0.3],
    ]);
    const replayed = [];
    const executor = {
      execute: (job, host) => replayed.push(job.data.known.length) && inlineExecutor().execute(job, host),
    };
    const solve = (maxIterations: number, options = {}) =>
      vqe(mitEx(mitRes(simulator())), { circuit, operator, shots: "exact", maxIterations }, { seed: 1, ...options });
    const short = await solve(2, { cache, executor });
    const whole = await solve(50, { cache, executor });
    expect(whole).toEqual(await solve(50));
    expect(await solve(50, { cache, executor })).toEqual(whole);
    // The last evaluation, of the final energy, is not part of the search.
    expect(replayed).toEqual([0, short.evaluations - 1, whole.evaluations - 1]);
  }));

describe("the directory", () => {
  const flip = (file: string) => {
    const bytes = readFileSync(file);
    bytes[bytes.length - 25] ^= 1;
    writeFileSync(file, bytes);
  };
  test.each([
    ["emptied", (file) => truncateSync(file, 0)],
    ["truncated", (file) => truncateSync(file, 60)],
    ["changed in one bit", flip],
    ["replaced by another", (file, other) => copyFileSync(other, file)],
  ])("has an entry that was %s recomputed, with a warning, and mended", (_, damage) =>
    inFolder({}, async (cache) => {
      const run = (x = 3) => watch(scaling(2), { x }, { cache, seed: 1 });
      const { outputs } = await run();
      const [file] = entriesOf(cache);
      await run(4);
      damage(
        file,
        entriesOf(cache).find((other) => other !== file),
      );
      const warnings = [`the cache entry ${file} is damaged, so its work is done again`, "scaled by 2"];
      expect(await run()).toMatchObject({ outputs, cached: [], warnings });
      expect(await run()).toMatchObject({ outputs, cached: ["scale"], warnings: ["scaled by 2"] });
    }),
  );

  test("has one seed for the runs that give none", () =>
    inFolder({}, async (cache) => {
      const first = await watch(scaling(2), { x: 3 }, { cache });
      expect(await watch(scaling(2), { x: 3 }, { cache })).toMatchObject({ seed: first.seed, cached: ["scale"] });
      expect((await watch(scaling(2), { x: 3 }, { cache, seed: 5 })).seed).toBe(5);
      rmSync(join(cache, "v1/seed"), { recursive: true });
      expect((await watch(scaling(2), { x: 3 }, { cache })).seed).not.toBe(first.seed);
    }));

  test("is refused if it cannot be written, and costs only a warning if that happens later", () =>
    inFolder({ file: "" }, async (folder) => {
      expect(() => scaling(2).run({ x: 1 }, { cache: join(folder, "file") })).toThrow(
        /cannot write to the cache .*file: it is a file/,
      );
      expect(() => scaling(2).run({ x: 1 }, { cache: "" })).toThrow(/not a path/);
      const run = () => {
        rmSync(join(folder, "v1"), { recursive: true });
        writeFileSync(join(folder, "v1"), "");
        return { y: 7 };
      };
      const result = await watch(scaling(2, { cacheKey: 1, run }), { x: 1 }, { cache: folder });
      expect(result).toMatchObject({ outputs: { y: 7 }, warnings: [expect.stringMatching(/was not kept/)] });
    }));
});

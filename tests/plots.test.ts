import fc from "fast-check";
import { parseHTML } from "linkedom";
import {
  buildCircuit,
  ErrorDistribution,
  Estimate,
  extrapolate,
  InputError,
  LogicalErrorDistribution,
  MitTask,
  parseQasm,
  plotCircuit,
  plotConvergence,
  plotErrorDistribution,
  plotEstimates,
  plotExtrapolation,
  plotGraph,
  plotHistogram,
  plotRanking,
  ports,
  TaskGraph,
  Uncertain,
} from "mitflow";
import { expect, test } from "vitest";
import { randomCircuit } from "./support/circuits.ts";

async function drawn(plot: Promise<string>) {
  const svg = await plot;
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  const { document } = parseHTML(`<html><body>${svg}</body></html>`);
  const all = (selector: string) => [...document.querySelectorAll(selector)];
  const texts = (selector: string) => all(selector).map(({ textContent }) => textContent);
  const numbers = (selector: string, name: string) => all(selector).map((each) => Number(each.getAttribute(name)));
  return { all, texts, numbers, words: texts("text").join(" ") };
}

test("an error bar reaches two standard errors, on the scale of the points", async () => {
  const { numbers, words } = await drawn(plotEstimates({ a: { value: 1 }, b: { value: 3, stderr: 0.25 } }));
  const [one, three] = numbers("circle", "cx");
  const [from, to] = ["x1", "x2"].map((end) => numbers('[stroke-width="2"] line', end)[1]);
  expect(1 + (2 * (from - one)) / (three - one)).toBeCloseTo(2.5, 6);
  expect(1 + (2 * (to - one)) / (three - one)).toBeCloseTo(3.5, 6);
  expect(words).toContain("3.00 ± 0.25");
});

test("a histogram's bars are in proportion, before and after", async () => {
  const sample = { counts: { 10: 30, "01": 10 }, probabilities: { 10: 1 } };
  const { numbers, texts } = await drawn(plotHistogram(sample));
  const heights = numbers('[aria-label="rect"] rect', "height");
  expect(heights.map((height) => Number((height / heights[3]).toFixed(6)))).toEqual([0.25, 0.75, 0, 1]);
  expect(texts('[aria-label="x-axis tick label"] text')).toEqual(["01", "10"]);
  const plain = await drawn(plotHistogram({ ...sample, probabilities: { 10: 0.75, "01": 0.25 } }));
  expect(plain.words).not.toContain("mitigation");
});

test("a large histogram keeps the tallest bars, and says so", async () => {
  const weight = (i: number) => (i * 37) % 1024;
  const name = (i: number) => i.toString(2).padStart(10, "0");
  const all = [...Array(1024).keys()];
  const { texts, words } = await drawn(
    plotHistogram({ probabilities: Object.fromEntries(all.map((i) => [name(i), weight(i)])) }),
  );
  expect(texts('[aria-label="x-axis tick label"] text')).toEqual(all.filter((i) => weight(i) >= 992).map(name));
  expect(words).toContain("Cut to the tallest 32 of 1,024 outcomes.");
});

test("errors are drawn likeliest first, without the identity", async () => {
  const own = await drawn(plotErrorDistribution(ErrorDistribution.from({ ZI: 0.01, XI: 0.1, II: 0.89 })));
  expect(own.texts('[aria-label="x-axis tick label"] text')).toEqual(["XI", "ZI"]);
  expect(own.words).toContain("any error is 0.11.");
  const logical = LogicalErrorDistribution.from({ X0: 1, "-X0": 2, Z1: 2 }, { trials: 10 });
  expect((await drawn(plotErrorDistribution(logical))).texts("rect title")).toEqual([
    "Probability: 0.3 for X0",
    "Probability: 0.2 for Z1",
  ]);
  expect((await drawn(plotErrorDistribution(ErrorDistribution.from({})))).words).toContain("any error is 0.");
});

test("an extrapolation shows its intercept, and owns up to a later change", async () => {
  const estimate = extrapolate(
    [0.8, 0.4].map((value) => Estimate.from(Uncertain.exact(value))),
    [1, 3],
  );
  expect((await drawn(plotExtrapolation(estimate))).texts("circle title")).toEqual(["0.8", "0.4", "1"]);
  expect((await drawn(plotExtrapolation({ ...estimate, value: 2 }))).words).toContain(
    "Later steps made the estimate 2.",
  );
});

test("a search may be empty, flat or long", async () => {
  const search = (length: number) => drawn(plotConvergence({ value: 0, history: Array(length).fill({ value: 0 }) }));
  expect((await search(0)).all("circle")).toHaveLength(1);
  expect((await search(3)).all("circle")).toHaveLength(4);
  expect((await search(200_000)).words).toContain("500 of 200,000 steps");
});

test("every operation is drawn once, in order on each of its qubits", async () => {
  const property = fc.asyncProperty(fc.nat(), async (seed) => {
    const circuit = randomCircuit(seed, 4, 20);
    const { all } = await drawn(plotCircuit(circuit, { width: 4000 }));
    const gates = all("g > title").map((title) => {
      const shape = title.nextElementSibling;
      const x = Number(shape.getAttribute("x1") ?? shape.getAttribute("x")) + Number(shape.getAttribute("width")) / 2;
      return { text: title.textContent, x };
    });
    for (let qubit = 0; qubit < 4; qubit++) {
      const own = gates.filter(({ text }) => text.includes(`q[${qubit}]`)).sort((a, b) => a.x - b.x);
      const names = circuit.operations.filter(({ qubits }) => qubits.includes(qubit)).map(({ name }) => name);
      expect(own.map(({ text }) => /^\w+/.exec(text)[0])).toEqual(names);
      expect(new Set(own.map(({ x }) => x)).size).toBe(own.length);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test("a gate waits for the measurement that it depends on", async () => {
  const circuit = parseQasm("qubit[2] q; bit[1] c; c[0] = measure q[0]; if (c[0] == 1) rx(pi/2) q[1];");
  const { numbers, texts } = await drawn(plotCircuit(circuit));
  expect(texts("g > title")).toEqual(["measure(c[0]) q[0]", "if c[0]=1 rx(π/2) q[1]"]);
  const [measure, gate] = numbers("g > title + rect", "x");
  expect(gate).toBeGreaterThan(measure + 26);
});

test("a large circuit is cut, and says how much is shown", async () => {
  const circuit = buildCircuit(500, (c) => {
    for (let i = 0; i < 5000; i++) c.cx(100 + (i % 399), 101 + (i % 399));
  });
  const { all, words } = await drawn(plotCircuit(circuit));
  expect(words).toContain("q[131]");
  expect(words).not.toMatch(/q\[(99|132)\]/);
  expect(words).toContain(`first 32 qubits in use, of 500. Cut to ${all("g > title").length} of 5,000 operations`);
});

const step = new MitTask({ name: "step", inputs: { x: ports.number }, outputs: { x: ports.number }, run: (x) => x });
const chain = (length: number) =>
  TaskGraph.build({ name: "chain", inputs: { x: ports.number } }, (inputs, add) =>
    Array.from({ length }).reduce((wires) => add(step, wires), inputs),
  );

test("a nested graph's box has the sum of its nodes' times", async () => {
  const graph = TaskGraph.build({ name: "outer", inputs: { x: ports.number } }, (x, add) =>
    add(step, add(chain(2), x)),
  );
  const times = { "chain/step": 500, "chain/step-2": 1000, step: 2 };
  const events = Object.entries(times).map(([path, milliseconds]) => ({ type: "finished", path, milliseconds }));
  expect((await drawn(plotGraph(graph, { events, expand: false }))).words).toBe("chain 1.5 s step 2.0 ms");
  expect((await drawn(plotGraph(graph, { events }))).words).toBe("step 500 ms step-2 1 s step 2.0 ms chain");
  events.push({ type: "cached", path: "step" }, { type: "cached", path: "chain/step" });
  expect((await drawn(plotGraph(graph, { events, expand: false }))).words).toBe("chain 1 s step cached");
});

test("a large graph is cut, and says so", async () => {
  const { all, words } = await drawn(plotGraph(chain(1000)));
  expect(all("g > title")).toHaveLength(100);
  expect(words).toContain("Cut to the first 100 of 1,000 nodes.");
});

test.each([
  [() => plotEstimates({}), /give at least one/],
  [() => plotEstimates({ a: { value: Number.NaN } }), /holds NaN/],
  [() => plotEstimates({ a: { value: 1 } }, { widht: 400 }), /did you mean "width"/],
  [() => plotEstimates({ a: { value: 1 } }, { width: 5 }), /from 320/],
  [() => plotExtrapolation(Estimate.from(Uncertain.exact(1))), /not extrapolated/],
  [() => plotHistogram({ "00": 5 }), /not a sample/],
  [() => plotCircuit("h q[0];"), /not a circuit/],
  [() => plotConvergence({ value: 1 }), /no history/],
  [() => plotErrorDistribution(undefined), /not an error distribution/],
  [() => plotRanking({ ranking: [] }), /ranks no strategy/],
  [() => plotGraph(step), /not a task graph/],
])("bad input is refused: %#", async (plot, message) => {
  await expect(plot()).rejects.toThrow(InputError);
  await expect(plot()).rejects.toThrow(message);
});

import { setTimeout as sleep } from "node:timers/promises";
import {
  buildCircuit,
  cdr,
  Device,
  Distribution,
  decouple,
  MitTask,
  mitEx,
  mitRes,
  NoiseModel,
  Operator,
  ports,
  readout,
  simulator,
  TaskGraph,
  trex,
  twirl,
  zne,
} from "mitflow";
import { dmetTask, fmoTask, vqeSolver } from "mitflow/chemistry";
import { expect, test } from "vitest";
import { chain, groups, minimal } from "./support/fragments.ts";
import { noisy, recording } from "./support/library.ts";

const errors = [0, 1, 2, 3, 4, 5, 6, 7].map((qubit) => ({ qubit, p0: 0.01, p1: 0.02 * (qubit + 1) }));
const device = () => recording(noisy({ readout: errors }));
const calibrations = ({ sent }) =>
  sent.filter(({ auxiliary }) => auxiliary).map(({ circuit, shots }) => ({ bits: circuit.bits, shots }));
const spent = ({ sent }) => ({ circuits: sent.length, shots: sent.reduce((sum, { shots }) => sum + shots, 0) });

/** Reads 1 from each of the qubits. */
const ones = (...qubits: number[]) =>
  buildCircuit(Math.max(...qubits) + 1, (c) => qubits.forEach((qubit, bit) => void c.x(qubit).measure(qubit, bit)));

/** Each job is `{ graph, experiment }`. It may start `late`, or `after` the job with that index has finished. */
function together(jobs) {
  return TaskGraph.build({ name: "jobs", inputs: {} }, (_, add) => {
    const results = {};
    for (const [i, { graph, experiment, late = 0, after }] of jobs.entries()) {
      const outputs = { experiments: graph.inputs.experiments };
      const run = async () => ({ experiments: [await sleep(late, experiment)] });
      const source = new MitTask({
        name: "source",
        inputs: after === undefined ? {} : { after: ports.any },
        outputs,
        run,
      });
      const wired = add(source, after === undefined ? {} : { after: results[after] });
      [results[i]] = Object.values(add(graph, wired, `job ${i}`));
    }
    return results;
  });
}

async function watch(graph, inputs = {}) {
  const run = graph.run(inputs, { seed: 1 });
  const warnings = [];
  run.events.subscribe(({ type, message }) => type === "warning" && warnings.push(message));
  return { outputs: await run.outputs, warnings };
}

const sampling = (backend, qubits: number[], shots, options = {}, more = {}) => ({
  graph: readout(mitRes(backend), options),
  experiment: { circuit: ones(...qubits), shots },
  ...more,
});

test("nodes with other qubits and shots share one calibration, which a plan counts once", async () => {
  const backend = device();
  const graph = together([sampling(backend, [0, 1], 4000), sampling(backend, [1, 5, 3], 40_000)]);
  const { outputs } = await watch(graph);
  expect(calibrations(backend)).toEqual(Array(2).fill({ bits: 4, shots: 20_000 }));
  expect(await graph.plan({})).toMatchObject({ ...spent(backend), unknown: [] });
  for (const [result, bits, truth] of [
    [outputs[0][0], [0, 1], 1],
    [outputs[1][0], [0, 1, 2], -1],
  ]) {
    const { value } = Distribution.parity(result, bits);
    expect(Math.abs(value - truth)).toBeLessThan(0.04);
  }
  const errorOf = ([{ details }]) => details[0].errors.find(({ qubit }) => qubit === 1);
  expect(errorOf(outputs[0])).toEqual(errorOf(outputs[1]));
});

test("the results do not depend on which node is ready first", async () => {
  const [first, second] = [device(), device()];
  const run = (delays: number[]) => {
    const jobs = [sampling(first, [0], 3000), sampling(second, [2], 2000), sampling(first, [1, 2], 5000)];
    return watch(together(jobs.map((job, i) => ({ ...job, late: delays[i] }))));
  };
  expect(await run([30, 0, 15])).toEqual(await run([0, 30, 15]));
});

test.each([
  ["two devices", (a, b) => [sampling(a, [0], 2000), sampling(b, [1], 4000)], [1, 2000]],
  ["equal shots of their own", (a) => [0, 1].map((q) => sampling(a, [q], 9000, { shots: 500 })), [2, 500]],
  ["enough shots of one's own", (a) => [sampling(a, [0], 2000), sampling(a, [1], 50, { shots: 3000 })], [2, 3000]],
  ["other shots of their own", (a) => [600, 800].map((shots) => sampling(a, [0], 50, { shots })), [1, 600], [1, 800]],
  ["too few of one's own", (a) => [sampling(a, [0], 2000), sampling(a, [0], 50, { shots: 600 })], [1, 600], [1, 2000]],
  ["an exact task", (a) => [sampling(a, [0], 2000), sampling(a, [1, 2], "exact")], [1, 2000], [2, "exact"]],
  ["a later task", (a) => [sampling(a, [0, 1], 2000), sampling(a, [1], 9000, {}, { after: 0 })], [2, 2000]],
  [
    "later tasks on other qubits",
    (a) => [sampling(a, [0], 2000), ...[1, 2].map((q) => sampling(a, [q], 2000 * q, {}, { after: 0 }))],
    [1, 2000],
    [2, 4000],
  ],
])("calibration with %s", async (_, jobsOn, ...expected) => {
  const backend = device();
  const { warnings } = await watch(together(jobsOn(backend, device())));
  const halves = expected.map(([bits, shots]) => ({ bits, shots: shots === "exact" ? shots : shots / 2 }));
  const sorted = (list) => list.map((each) => JSON.stringify(each)).sort();
  expect(sorted(calibrations(backend))).toEqual(sorted([...halves, ...halves]));
  expect(warnings).toEqual([]);
});

test("a later task warns if the calibration is far smaller than it would have had", async () => {
  const backend = device();
  const { warnings } = await watch(
    together([sampling(backend, [0], 2000), sampling(backend, [0], 1e5, {}, { after: 0 })]),
  );
  expect(warnings).toEqual([expect.stringMatching(/earlier in this run with 2,000 shots.*give readout "shots"/)]);
});

test("bad input in a calibration stops the run before any node spends", async () => {
  const backend = device();
  const check = (experiments) => {
    if (experiments.some(({ auxiliary }) => auxiliary)) throw new Error("no calibrations");
  };
  const strict = { ...backend, check };
  const source = [{ circuit: ones(0), shots: 2000 }];
  const graph = TaskGraph.build({ name: "two", inputs: { experiments: ports.experiments } }, (inputs, add) => ({
    first: add(readout(mitRes(strict)), inputs).distributions,
    second: add(readout(mitRes(strict)), inputs).distributions,
  }));
  await expect(graph.run({ experiments: source }).outputs).rejects.toThrow("no calibrations");
  expect(backend.sent).toEqual([]);
});

const circuit = buildCircuit(3, (c) => c.ry(0.4, 0).cx(0, 1).rz(0.3, 1).ry(0.2, 1).cx(1, 2));
const measuring = (graph, terms, shots) => ({ graph, experiment: { circuit, operator: Operator.from(terms), shots } });

test("stacks that run several batches calibrate once, also on a device that compiles", async () => {
  const noise = NoiseModel.create({ validate: false, readout: errors.slice(0, 4) });
  for (const backend of [
    device(),
    recording(simulator({ noise, device: Device.create({ coupling: "line", qubits: 4, gates: ["rz", "sx", "cx"] }) })),
  ]) {
    const jobs = [
      measuring(cdr(mitEx(readout(mitRes(backend)))), { Z1: 1 }, 20_000),
      measuring(zne(mitEx(readout(twirl(mitRes(backend))))), { Z0: 1, X2: 1 }, 30_000),
      measuring(mitEx(readout(decouple(mitRes(backend)))), { Z2: 1 }, 5000),
    ];
    await watch(together(jobs));
    expect(calibrations(backend)).toHaveLength(2);
  }
});

test("trex shares a calibration among tasks on the same qubits, and never widens it", async () => {
  const backend = device();
  const graph = trex(mitEx(mitRes(backend)));
  const jobs = [
    measuring(graph, { Z0: 1 }, 4000),
    measuring(graph, { X0: 1 }, 9000),
    measuring(graph, { Z2: 1 }, 2000),
  ];
  const { outputs } = await watch(together(jobs));
  expect(calibrations(backend).reduce((sum, { shots }) => sum + shots, 0)).toBe(9000 + 2000);
  expect(calibrations(backend).map(({ bits }) => bits)).toEqual([1, 1, 1, 1]);
  const [{ value, stderr }] = outputs[0];
  expect(Math.abs(value - Math.cos(0.4))).toBeLessThan(4 * stderr);
});

test.each([
  ["DMET", dmetTask, chain(0, 0.9, 2, 3), [[0], [1, 2], [3]], { chemicalPotential: 0 }],
  ["FMO", fmoTask, chain(0, 0.8, 3, 3.8), groups(4, 2), {}],
])("%s calibrates once for fragments of all sizes", async (_, taskOf, geometry, fragments, options) => {
  const backend = device();
  const ansatz = { type: "hardware-efficient", layers: 1 };
  const settings = { ansatz, shots: 2000, finalShots: 5000, maxIterations: 1, searches: 1 };
  const solver = vqeSolver(mitEx(readout(mitRes(backend))), settings);
  const { outputs } = await watch(taskOf({ fragments, solver, ...options }), { molecule: await minimal(geometry) });
  expect(calibrations(backend).map(({ bits }) => bits)).toEqual([8, 8]);
  expect(outputs.result).toMatchObject(spent(backend));
});

test("another task's qubits stay out of a calibration that measuring them would disturb", async () => {
  const rules = [{ gate: "measure", qubits: [0], targets: [1], channel: { type: "amplitude-damping", gamma: 0.1 } }];
  const backend = noisy({ rules, readout: errors });
  const { outputs } = await watch(together([sampling(backend, [1], 1e5), sampling(backend, [0], 1000)]));
  expect(Math.abs(Distribution.parity(outputs[0][0], [0]).value + 1)).toBeLessThan(0.01);
});

test("a task shares the calibration although its circuit waits for another's shots, and a plan does not wait", async () => {
  const backend = device();
  const raw = { graph: mitRes(backend), experiment: { circuit: ones(0), shots: 100 } };
  const graph = together([raw, sampling(backend, [0], 2000), sampling(backend, [1], 6000, {}, { after: 0 })]);
  await watch(graph);
  expect(calibrations(backend)).toEqual(Array(2).fill({ bits: 2, shots: 3000 }));
  expect(await graph.plan({})).toMatchObject({ shots: 4100, unknown: Array(2).fill(expect.stringMatching(/^job 2/)) });
});

test("a user's solver may take the fragments one at a time", async () => {
  const settings = { taper: true, shots: 2000, maxIterations: 1, searches: 1 };
  const inner = vqeSolver(mitEx(readout(mitRes(device()))), settings);
  let last = Promise.resolve();
  const solver = {
    name: "in turn",
    usesShots: true,
    solve: (...args) => (last = last.then(() => inner.solve(...args))),
  };
  const task = dmetTask({ fragments: [[0], [1]], solver, chemicalPotential: 0 });
  const { outputs } = await watch(task, { molecule: await minimal(chain(0, 0.8)) });
  expect(outputs.result.value).toBeLessThan(-0.5);
});

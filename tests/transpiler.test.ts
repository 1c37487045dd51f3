import { fileURLToPath } from "node:url";
import {
  buildCircuit,
  mitRes,
  NoiseModel,
  pauliErrorPass,
  poolExecutor,
  Random,
  readout,
  sample,
  simulator,
  transpilerBackend,
} from "mitflow";
import { afterAll, expect, test } from "vitest";
import { flip } from "./fixtures/passes.mjs";
import { onSpec, outputsOf } from "./support/command.ts";

const module = new URL("fixtures/passes.mjs", import.meta.url);
const pool = poolExecutor({ threads: 2 });
afterAll(() => pool.close());

const circuit = buildCircuit(2, (c) => c.cx(0, 1));
const on = (options, experiment = {}, run = {}) =>
  sample(mitRes(transpilerBackend(options)), { circuit, shots: 2500, ...experiment }, { seed: 4, ...run });

function expectCounts(counts, probabilities, shots) {
  for (const key of Object.keys({ ...counts, ...probabilities })) {
    const p = probabilities[key] ?? 0;
    expect(Math.abs((counts[key] ?? 0) - shots * p), key).toBeLessThanOrEqual(4.5 * Math.sqrt(shots * p * (1 - p)));
  }
}

test("a pass is applied afresh for each shot, with one answer as a function, inline and on the pool", async () => {
  const pass = { module, export: "flip", data: { chance: 0.3 } };
  const inline = await on({ pass });
  expectCounts(inline.counts, { "00": 0.7, 11: 0.3 }, 2500);
  expect(inline.shots).toBe(2500);
  expect(await on({ pass }, {}, { executor: pool })).toEqual(inline);
  expect(await on({ pass: (given, random) => flip(given, random, pass.data) }, {}, { executor: pool })).toEqual(inline);
});

test("a module's pass runs on the pool, in batches of the size asked for", async () => {
  const sizes = [];
  const executor = { execute: (job, host) => sizes.push(job.data.shots) && pool.execute(job, host) };
  const { counts } = await on({ pass: { module, export: "flipOnWorker" }, batchShots: 1200 }, {}, { executor });
  expect([sizes, counts]).toEqual([[1200, 1200, 100], { 11: 2500 }]);
});

const rules = [
  { gate: "cx", qubits: 2, channel: { type: "pauli", probabilities: { XI: 0.1, ZY: 0.05 } } },
  { gate: "ry", qubits: 1, when: "pre", targets: [2], channel: { type: "depolarizing", p: 0.2 } },
];

test("the Pauli error pass gives the simulator's distribution, and composes with readout correction", async () => {
  const noise = NoiseModel.create({ validate: false, rules });
  const experiment = {
    circuit: buildCircuit(3, (c) => c.ry("t", 0).cx(0, 1).ry(0.4, 1).cx(1, 2)),
    values: { t: 0.9 },
  };
  const truth = await sample(mitRes(simulator({ noise })), { ...experiment, shots: "exact" });
  const shots = 20_000;
  const pass = pauliErrorPass(noise);
  expectCounts((await on({ pass }, { ...experiment, shots }, { executor: pool })).counts, truth.probabilities, shots);

  const misreading = NoiseModel.create({ validate: false, readout: [{ qubit: "any", p0: 0.05, p1: 0.1 }] });
  const corrected = readout(mitRes(transpilerBackend({ pass, noise: misreading })));
  const { probabilities } = await sample(corrected, { ...experiment, shots }, { seed: 2 });
  // The correction's overhead is below 4, so a standard error is below 0.007.
  expect(Math.abs(probabilities["000"] - truth.probabilities["000"])).toBeLessThan(0.028);
});

test("the pass writes its errors as noiseless gates, letter i on argument i", () => {
  const certain = [{ gate: "cx", qubits: 2, channel: { type: "pauli", probabilities: { XZ: 1 } } }];
  const pass = pauliErrorPass(NoiseModel.create({ rules: certain }));
  const { operations } = pass(
    buildCircuit(2, (c) => c.cx(1, 0)),
    new Random(1),
  );
  expect(operations.map(({ name, qubits, noiseless }) => [name, ...qubits, noiseless])).toEqual([
    ["cx", 1, 0, undefined],
    ["x", 1, true],
    ["z", 0, true],
  ]);
});

const damping = { rules: [{ gate: "cx", qubits: 2, channel: { type: "amplitude-damping", gamma: 0.1 } }] };

const adding = (fields) => ({
  pass: (c) => ({
    ...c,
    operations: [{ kind: "standard", name: "x", qubits: [0], params: [], ...fields }, ...c.operations],
  }),
});
const reusing = (output) => (c, random) => Object.assign(output, flip(c, random, { chance: 0.5 }));

test.each([
  ["exact shots", { pass: (c) => c }, { shots: "exact" }, /give a number of shots/],
  ["no circuit", { pass: () => undefined }, {}, /did not return a circuit/],
  ["other bits", { pass: (c) => ({ ...c, bits: 5 }) }, {}, /2 classical bits into 5/],
  ["a stray qubit", { pass: (c) => ({ ...c, qubits: 1 }) }, {}, /operation 0 .* outside/],
  ["an unknown gate", adding({ name: "hh" }), {}, /operation 0 .* unknown gate "hh"/],
  ["an angle that is no number", adding({ name: "rx", params: [Number.NaN] }), {}, /operation 0 .* angle NaN/],
  ["a missing angle", adding({ name: "rx" }), {}, /give it 1 qubit and 1 angle/],
  ["a gate on too many qubits", adding({ qubits: [0, 1] }), {}, /does not fit the gate x/],
  ["one qubit twice", adding({ name: "cx", qubits: [1, 1] }), {}, /one qubit twice/],
  ["a stray tested bit", adding({ condition: [{ bits: [2], value: "1" }] }), {}, /operation 0 .* outside/],
  ["an unknown kind of operation", adding({ kind: "gate" }), {}, /operation 0 .* is not an operation/],
  ["a change to its last output", { pass: reusing({}) }, {}, /read only/],
  ["a change to its input", { pass: (c) => c.operations.pop() && c }, {}, /Cannot delete|read only/],
  ["a missing export", { pass: { module, export: "flop" } }, {}, /did you mean "flip"/],
  ["a channel that is not Pauli", { pass: pauliErrorPass(NoiseModel.create(damping)) }, {}, /not a Pauli channel/],
  ["no pass", {}, {}, /"pass" is not a pass/],
  ["a misspelt option", { pass: (c) => c, batchShot: 5 }, {}, /did you mean "batchShots"/],
])("refuses %s", async (_, options, experiment, message) => {
  await expect(async () => on(options, experiment)).rejects.toThrow(message);
});

test("a spec can name a pass", async () => {
  const spec = `
backends:
  flips: { type: transpiler, pass: { file: ${JSON.stringify(fileURLToPath(module))}, export: flip, data: { chance: 1 } } }
tasks:
  c: { use: circuit, qasm: "qreg q[2]; x q[1];" }
  s: { use: sample, circuit: $c, backend: flips, shots: 10 }`;
  expect(outputsOf(await onSpec(spec)).s.counts).toEqual({ 11: 10 });
});

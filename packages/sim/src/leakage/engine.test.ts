import { buildCircuit, NoiseModel, Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { ENGINE_NAMES } from "../planning/engine.ts";
import { Simulation } from "../planning/simulation.ts";
import { Histogram } from "../results/histogram.ts";
import { histogramToRecord, largestDeviation, largestDifference } from "../testing/compare.ts";
import { CLIFFORD_GATES, randomCircuit } from "../testing/random-circuit.ts";
import { slowProbabilities } from "../testing/slow-twin.ts";

function simulate(circuit, options, shots) {
  const simulation = new Simulation(circuit, options);
  const merged = new Histogram(circuit.bits);
  for (let index = 0; index < simulation.plan(shots).batches; index++) {
    merged.addAll(simulation.run({ values: {}, shots, index, random: new Random(index) }));
  }
  return histogramToRecord(merged);
}

const leaky = (leakedValue, channel) =>
  NoiseModel.create({
    validate: false,
    rules: channel ? [{ gate: "any", qubits: 2, channel }] : [],
    readout: [{ qubit: "any", p0: 0.02, p1: 0.07 }],
    leakage: [
      { gate: "any", qubits: 2, p: 0.12 },
      { gate: "h", p: 0.3 },
      { gate: "measure", qubits: [1], p: 0.2 },
    ],
    leakedValue,
  });

test.each(ENGINE_NAMES)("the %s engine agrees with the slow twin on leakage", (engine) => {
  const clifford = engine === "stabilizer";
  const channels = [
    undefined,
    { type: "depolarizing", p: 0.1 },
    clifford ? undefined : { type: "amplitude-damping", gamma: 0.2 },
  ];
  for (let seed = 0; seed < 4; seed++) {
    const shape = { qubits: 3, length: 10, dynamic: seed % 2 === 1, gates: CLIFFORD_GATES, quarterTurns: clifford };
    const circuit = randomCircuit(new Random(`${engine} ${seed}`), shape);
    const noise = leaky(Number(seed < 2), channels[seed % 3]);
    const truth = slowProbabilities(circuit, noise);
    expect(largestDifference(simulate(circuit, { noise, engine }, "exact"), truth)).toBeLessThan(1e-12);
    expect(largestDeviation(simulate(circuit, { noise, engine }, 1500), truth)).toBeLessThan(5);
  }
});

test.each(ENGINE_NAMES)("on the %s engine a qubit stays leaked until it is reset", (engine) => {
  const noise = NoiseModel.create({ validate: false, leakage: [{ gate: "z", p: 0.25 }], leakedValue: 0 });
  const circuit = buildCircuit(2, (c) => {
    c.z(0).x(0).cx(0, 1).measure(0, 0).measure(1, 1);
    c.reset(0).x(0).measure(0, 2);
  });
  const truth = { 111: 0.75, "001": 0.25 };
  expect(largestDifference(simulate(circuit, { noise, engine }, "exact"), truth)).toBeLessThan(1e-12);
  expect(largestDeviation(simulate(circuit, { noise, engine }, 1e5), truth)).toBeLessThan(5);
});

test("a leak on a qubit that is never measured still stops its gates, at any width", () => {
  const noise = NoiseModel.create({ validate: false, leakage: [{ gate: "cx", p: 0.005 }], leakedValue: 0 });
  const circuit = buildCircuit(60, (c) => {
    c.x(0);
    for (let q = 0; q < 59; q++) c.cx(q, q + 1);
    c.measure(59, 0);
  });
  const arrives = 0.995 ** 59;
  expect(largestDeviation(simulate(circuit, { noise }, 400), { 1: arrives, 0: 1 - arrives })).toBeLessThan(4);
});

const idling = (rule) =>
  NoiseModel.create({ validate: false, durations: [{ gate: "any", time: 2 }], idle: [{ qubit: "any", ...rule }] });

/** Qubit 0 waits for 10 units of time, while a qubit that is never measured is busy. */
const ramsey = (last) =>
  buildCircuit(2, (c) => {
    c.h(0);
    for (let k = 0; k < 6; k++) c.x(1);
    c.barrier();
    last(c).measure(0, 0);
  });

test.each(["statevector", "density-matrix", "mps"])("a qubit that waits precesses and relaxes on %s", (engine) => {
  const noise = idling({ detuning: 0.07, t1: 30, t2: 25, excitedPopulation: 0.1 });
  for (const [last, mean] of [
    [(c) => c.h(0), Math.cos(0.7) * Math.exp(-10 / 25)],
    [(c) => c.sdg(0).h(0), Math.sin(0.7) * Math.exp(-10 / 25)],
    [(c) => c, 0.8 * (1 - Math.exp(-10 / 30))],
  ]) {
    const truth = { 0: (1 + mean) / 2, 1: (1 - mean) / 2 };
    expect(largestDifference(simulate(ramsey(last), { noise, engine }, "exact"), truth)).toBeLessThan(1e-12);
    expect(largestDeviation(simulate(ramsey(last), { noise, engine }, 1e5), truth)).toBeLessThan(5);
  }
});

test("the stabilizer engine takes idle dephasing, and refuses the rest", () => {
  const run = (rule) =>
    simulate(
      ramsey((c) => c.h(0)),
      { noise: idling(rule), engine: "stabilizer" },
      "exact",
    );
  expect(run({ t2: 25 })[0]).toBeCloseTo((1 + Math.exp(-10 / 25)) / 2, 12);
  expect(() => run({ detuning: 0.07 })).toThrow(/detuning of its idle qubits.*set "engine" to/);
  expect(() => run({ t1: 30 })).toThrow(/not all Pauli channels/);
});

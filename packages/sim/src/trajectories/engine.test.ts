import { buildCircuit, NoiseModel, Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { Simulation } from "../planning/simulation.ts";
import { histogramToRecord, largestDeviation, largestDifference } from "../testing/compare.ts";

const run = (circuit, options, shots) =>
  histogramToRecord(new Simulation(circuit, options).run({ values: {}, shots, index: 0, random: new Random(1) }));

/** A GHZ state with ⟨1…1| weight sin²(0.6), read on its two ends. */
const chain = (width, more = () => {}) =>
  buildCircuit(width, (c) => {
    c.ry(1.2, 0);
    for (let q = 1; q < width; q++) c.cx(q - 1, q);
    more(c);
    c.measure(0, 0).measure(width - 1, 1);
  });
const ONES = Math.sin(0.6) ** 2;

test("a state too large to copy replays its branches from the start", () => {
  const circuit = chain(23, (c) =>
    c
      .measure(11, 2)
      .when({ bits: [2], value: "1" }, () => c.ry(Math.PI / 2, 22))
      .reset(0),
  );
  const truth = { "000": 1 - ONES, "001": ONES / 2, "011": ONES / 2 };
  expect(largestDifference(run(circuit, { engine: "statevector" }, "exact"), truth)).toBeLessThan(1e-12);
});

test("fused trajectories under damping follow the formula", () => {
  // The last qubit's 1 survives the copies before it, and then 300 dampings of its own.
  const channel = { type: "amplitude-damping", gamma: 0.002 };
  const noise = NoiseModel.create({ validate: false, rules: [{ gate: "t", qubits: 1, channel }] });
  const circuit = chain(12, (c) => {
    for (let k = 0; k < 300; k++) c.t(11).cz(k % 11, 11);
  });
  const kept = 0.998 ** 300;
  const truth = { "00": 1 - ONES, 11: ONES * kept, 10: ONES * (1 - kept) };
  expect(largestDeviation(run(circuit, { engine: "statevector", noise }, 4000), truth)).toBeLessThan(4.5);
});

import { buildCircuit, GATE_NAMES, GATES, Random } from "@mitflow/core";
import { describe, expect, test } from "vitest";
import { lowerCircuit } from "../program/lower.ts";
import { Histogram, histogramToRecord } from "../results/histogram.ts";
import { largestDeviation, largestDifference } from "../testing/compare.ts";
import { TEST_MODELS } from "../testing/noise-models.ts";
import { randomCircuit } from "../testing/random-circuit.ts";
import { slowProbabilities } from "../testing/slow-twin.ts";
import { methodsFor } from "./choose.ts";
import { ENGINE_NAMES } from "./engine.ts";
import { Simulation } from "./simulation.ts";

function simulate(circuit, options, shots, seed = 1) {
  const simulation = new Simulation(circuit, options);
  const merged = new Histogram(circuit.bits);
  for (let index = 0; index < simulation.plan(shots).batches; index++) {
    merged.addAll(simulation.run({ values: {}, shots, index, random: new Random(`${seed}/${index}`) }));
  }
  return histogramToRecord(merged);
}

/** Thousands of outcomes are compared in all, and 5.5 standard deviations are passed by fewer than one in a million. */
const DEVIATIONS = 5.5;

describe.each(ENGINE_NAMES)("the %s engine", (engine) => {
  test.each(GATE_NAMES)("applies %s", (name) => {
    const { qubits, params } = GATES[name];
    const width = Math.max(2, qubits);
    const circuit = buildCircuit(width, (c) => {
      const turnAll = (angle) => {
        for (let q = 0; q < width; q++) c.u(angle + 0.3 * q, 0.4 - q, 1.3 * angle, q);
      };
      turnAll(0.8);
      c[name](...[0.7, -1.9, 2.3, 0.4].slice(0, params), ...Array.from({ length: qubits }, (_, i) => (i + 1) % width));
      turnAll(1.1);
      for (let q = 0; q < width; q++) c.measure(q, q);
    });
    expect(largestDifference(simulate(circuit, { engine }, "exact"), slowProbabilities(circuit))).toBeLessThan(1e-12);
  });

  test("keeps bit 0 leftmost", () => {
    const circuit = buildCircuit({ qubits: 3, bits: 5 }, (c) =>
      c.x(0).cx(0, 1).measure(0, 3).measure(1, 0).measure(2, 1),
    );
    expect(simulate(circuit, { engine }, 10)).toEqual({ 10010: 10 });
  });

  describe.each(Object.entries(TEST_MODELS))("with the %s model", (name, noise) => {
    test.each([false, true])("matches the slow twin on random circuits (dynamic: %s)", (dynamic) => {
      for (let seed = 0; seed < 25; seed++) {
        const random = new Random(`${name} ${dynamic} ${seed}`);
        const circuit = randomCircuit(random, { qubits: 1 + (seed % 4), length: 20, dynamic });
        const truth = slowProbabilities(circuit, noise);
        expect(largestDifference(simulate(circuit, { engine, noise }, "exact"), truth)).toBeLessThan(1e-12);
        const counts = simulate(circuit, { engine, noise }, 5000, seed);
        expect(Object.values(counts).reduce((a, b) => a + b)).toBe(5000);
        expect(largestDeviation(counts, truth)).toBeLessThan(DEVIATIONS);
      }
    });
  });
});

test("every method that an engine offers agrees with the others, whichever the cost model would pick", () => {
  for (const [name, noise] of Object.entries(TEST_MODELS)) {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(`methods ${name} ${seed}`);
      const circuit = randomCircuit(random, { qubits: 3 + (seed % 5), length: 25, dynamic: seed % 2 === 0 });
      for (const part of lowerCircuit(circuit, noise).program.parts) {
        const methods = methodsFor(part);
        const run = (method) => histogramToRecord(method.run({ values: {}, shots: 4000, random, onProgress() {} }));
        const truth = run(methods.find(({ engine }) => engine === "density-matrix"));
        for (const method of methods) {
          if (method.gives === "counts") expect(largestDeviation(run(method), truth)).toBeLessThan(DEVIATIONS);
          else expect(largestDifference(run(method), truth)).toBeLessThan(1e-12);
        }
      }
    }
  }
});

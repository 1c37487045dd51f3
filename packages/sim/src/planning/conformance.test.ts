import { buildCircuit, GATE_NAMES, GATES, Random } from "@mitflow/core";
import { describe, expect, test } from "vitest";
import { lowerCircuit } from "../program/lower.ts";
import { Histogram } from "../results/histogram.ts";
import { histogramToRecord, largestDeviation, largestDifference, withoutFinalReadout } from "../testing/compare.ts";
import { TEST_MODELS } from "../testing/noise-models.ts";
import { CLIFFORD_GATES, randomCircuit } from "../testing/random-circuit.ts";
import { slowProbabilities } from "../testing/slow-twin.ts";
import { Offers } from "./choose.ts";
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

/** The unit suite takes the first few random circuits, and the statistics suite all of them. */
const ALL_SEEDS = Boolean(process.env.MITFLOW_TEST_ALL_SEEDS);

const CLIFFORD = { gates: CLIFFORD_GATES, quarterTurns: true };

describe.each(ENGINE_NAMES)("the %s engine", (engine) => {
  const clifford = engine === "stabilizer";

  test.each(GATE_NAMES)("applies %s, or says that it cannot", (name) => {
    const { qubits, params } = GATES[name];
    const width = Math.max(2, qubits);
    for (let seed = 0; seed < (clifford ? 12 : 2); seed++) {
      const random = new Random(`${name} ${seed}`);
      const anyAngle = () => 7 * random.next() - 3.5;
      const angle = clifford ? () => (random.integer(4) * Math.PI) / 2 : anyAngle;
      const possible = !clifford || CLIFFORD_GATES.includes(name);
      const circuit = buildCircuit(width, (c) => {
        const turnAll = () => {
          for (let q = 0; q < width; q++) c.u(angle(), angle(), angle(), q);
        };
        turnAll();
        const targets = Array.from({ length: qubits }, (_, i) => (i + 1) % width);
        c[name](...Array.from({ length: params }, possible ? angle : anyAngle), ...targets);
        turnAll();
        for (let q = 0; q < width; q++) c.measure(q, q);
      });
      const run = () => simulate(circuit, { engine }, "exact");
      if (possible) expect(largestDifference(run(), slowProbabilities(circuit))).toBeLessThan(1e-12);
      else expect(run).toThrow(new RegExp(`stabilizer engine cannot run .*\\b${name}\\b`));
    }
  });

  test("keeps bit 0 leftmost", () => {
    const circuit = buildCircuit({ qubits: 3, bits: 5 }, (c) =>
      c.x(0).cx(0, 1).measure(0, 3).measure(1, 0).measure(2, 1),
    );
    expect(simulate(circuit, { engine }, 10)).toEqual({ 10010: 10 });
  });

  const models = Object.entries(TEST_MODELS).filter(([name]) => !clifford || name !== "kraus");
  describe.each(models)("with the %s model", (name, noise) => {
    test.each([false, true])("matches the slow twin on random circuits (dynamic: %s)", (dynamic) => {
      for (let seed = 0; seed < (ALL_SEEDS ? 25 : 4); seed++) {
        const random = new Random(`${name} ${dynamic} ${seed}`);
        const circuit = randomCircuit(random, {
          qubits: 1 + (seed % 4),
          length: 20,
          dynamic,
          ...(clifford && CLIFFORD),
        });
        const truth = slowProbabilities(circuit, noise);
        expect(largestDifference(simulate(circuit, { engine, noise }, "exact"), truth)).toBeLessThan(1e-12);
        const counts = simulate(circuit, { engine, noise }, 5000, seed);
        expect(Object.values(counts).reduce((a, b) => a + b)).toBe(5000);
        expect(largestDeviation(counts, truth)).toBeLessThan(DEVIATIONS);
      }
    });
  });
});

test("auto picks the cheapest of all the engines' own picks, though it does not always ask them all", () => {
  const cost = ({ fixedMilliseconds, divisibleMilliseconds }) => fixedMilliseconds + divisibleMilliseconds;
  const picked = new Set();
  for (const noise of Object.values(TEST_MODELS)) {
    for (let seed = 0; seed < 40; seed++) {
      const options = { qubits: 2 + (seed % 19), length: 2 * seed, dynamic: seed % 2 === 0 };
      const circuit = randomCircuit(new Random(seed), { ...options, ...(seed % 3 === 0 && CLIFFORD) });
      for (const part of lowerCircuit(circuit, noise).program.parts) {
        for (const shots of [1, 1000, 1e6]) {
          const offers = new Offers(part);
          const chosen = offers.choose(shots, "auto");
          const able = ENGINE_NAMES.filter((name) => offers.methods(name).some(({ bytes }) => bytes < 2 ** 30));
          for (const name of able) expect(cost(chosen)).toBeLessThanOrEqual(cost(offers.choose(shots, name)));
          picked.add(chosen.method.engine);
        }
      }
    }
  }
  expect(picked).toEqual(new Set(ENGINE_NAMES));
});

test("every method that an engine offers agrees with the others, whichever the cost model would pick", () => {
  for (const [name, noise] of Object.entries(TEST_MODELS)) {
    for (let seed = 0; seed < (ALL_SEEDS ? 12 : 2); seed++) {
      const random = new Random(`methods ${name} ${seed}`);
      const circuit = randomCircuit(random, {
        qubits: 3 + (seed % 5),
        length: 25,
        dynamic: seed % 2 === 0,
        ...(seed % 3 === 0 && CLIFFORD),
      });
      for (const part of lowerCircuit(circuit, noise).program.parts) {
        const methods = new Offers(withoutFinalReadout(part)).methods("auto");
        const run = (method) =>
          histogramToRecord(method.run({ values: {}, shots: 4000, random, onProgress() {}, onFidelity() {} }));
        const truth = run(methods.find(({ engine }) => engine === "density-matrix"));
        for (const method of methods) {
          if (method.gives === "counts") expect(largestDeviation(run(method), truth)).toBeLessThan(DEVIATIONS);
          else expect(largestDifference(run(method), truth)).toBeLessThan(1e-12);
        }
      }
    }
  }
});

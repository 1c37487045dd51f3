import {
  buildCircuit,
  circuitMatrix,
  combineMatrices,
  gateMatrix,
  matrixToRows,
  NoiseModel,
  Random,
} from "@mitflow/core";
import { describe, expect, test } from "vitest";
import { Simulation } from "../planning/simulation.ts";
import { lowerCircuit } from "../program/lower.ts";
import { histogramToRecord, largestDeviation, largestDifference } from "../testing/compare.ts";
import { TEST_MODELS } from "../testing/noise-models.ts";
import { pickQubits, randomCircuit } from "../testing/random-circuit.ts";
import { slowStateProbabilities } from "../testing/slow-twin.ts";
import { mpsEngine } from "./engine.ts";

const range = (length) => [...Array(length).keys()];
const measureAll = (c, width) => range(width).map((q) => c.measure(q, q));
const offer = (circuit, settings = {}, noise = undefined) =>
  mpsEngine(lowerCircuit(circuit, noise).program.parts[0], settings);

function simulate(circuit, shots, options = {}, values = {}) {
  const simulation = new Simulation(circuit, { engine: "mps", ...options });
  const result = simulation.run({ values, shots, index: 0, random: new Random(1) });
  return { weights: histogramToRecord(result), ...result.report };
}

/** All of the shots in one batch, by the method that draws them, without the readout errors of final measurements. */
function sample(circuit, shots, noise = undefined, onProgress = () => {}) {
  let report = {};
  const onFidelity = (given) => {
    report = given;
  };
  const request = { values: {}, shots, random: new Random(2), onProgress, onFidelity };
  return { weights: histogramToRecord(offer(circuit, {}, noise)[0].run(request)), ...report };
}

function slowOutcomes({ qubits, bits, operations }) {
  const measures = operations.filter(({ kind }) => kind === "measure");
  const gates = operations.filter(({ kind }) => kind !== "measure");
  const outcomes = {};
  slowStateProbabilities(
    qubits,
    gates.map((gate) => ({ qubits: gate.qubits, matrix: gateMatrix(gate) })),
  ).forEach((probability, index) => {
    const letters = Array(bits).fill(0);
    for (const { qubits, bit } of measures) letters[bit] = (index >> qubits[0]) & 1;
    outcomes[letters.join("")] = (outcomes[letters.join("")] ?? 0) + probability;
  });
  return outcomes;
}

function scrambler(random, width) {
  const circuit = randomCircuit(random, { qubits: width, length: 6 * width, gates: ["u", "rxx", "cry"] });
  return circuitMatrix({ ...circuit, operations: circuit.operations.filter(({ kind }) => kind !== "measure") });
}

describe("against the slow twin", () => {
  // Bonds are capped at their bounds, so a bound that was too low would show as a loss.
  const expectExact = (circuit) => {
    const { weights, fidelity } = simulate(circuit, "exact");
    expect(largestDifference(weights, slowOutcomes(circuit))).toBeLessThan(1e-12);
    expect(fidelity).toBe(1);
  };

  test.each([
    ["every gate", undefined],
    ["gates of rank 2", ["u", "cx", "rzz", "crx", "rz", "x", "ecr", "swap"]],
  ])("%s on distant qubits", (name, gates) => {
    for (let seed = 0; seed < 30; seed++) {
      const circuit = randomCircuit(new Random(`${name} ${seed}`), {
        qubits: 8 + (seed % 5),
        length: 8 + 2 * seed,
        gates,
      });
      const turns = buildCircuit(circuit.qubits, (c) => range(circuit.qubits).map((q) => c.u(1 + q, q, 2, q)));
      expectExact({ ...circuit, operations: [...turns.operations, ...circuit.operations] });
    }
  });

  test("a ring, whose closing gates move no qubit, with only some qubits measured", () => {
    for (const measured of [range(10), [4], [8, 1, 5], [0, 9]]) {
      const circuit = buildCircuit(10, (c) => {
        for (let step = 0; step < 4; step++) {
          for (const q of range(10)) c.ry(0.3 + q / 7, q);
          for (const q of range(10))
            c.cx(q, (q + 1) % 10)
              .rz(0.7, (q + 1) % 10)
              .cx(q, (q + 1) % 10)
              .sx(q);
        }
        for (const [bit, qubit] of measured.entries()) c.measure(qubit, bit);
      });
      expectExact(circuit);
      expect(largestDeviation(sample(circuit, 20_000).weights, slowOutcomes(circuit))).toBeLessThan(5.5);
    }
  });

  test.each([3, 5, 8])("custom unitaries and Pauli exponentials on %i scattered qubits", (width) => {
    const random = new Random(`wide ${width}`);
    const rows = matrixToRows(scrambler(random, width));
    const letters = () => range(width).map(() => "IXYZXYZ"[random.integer(7)]);
    expectExact(
      buildCircuit(10, (c) => {
        for (const q of range(10)) c.u(1 + q, q, 2, q);
        for (let round = 0; round < 2; round++) {
          c.unitary("wide", rows, pickQubits(random, 10, width));
          c.pauliExp(letters().join(""), 1.1, pickQubits(random, 10, width));
        }
        measureAll(c, 10);
      }),
    );
  });
});

describe("against the density matrix", () => {
  const truthOf = (circuit, noise) => simulate(circuit, "exact", { engine: "density-matrix", noise }).weights;

  test("measurements, resets and conditions among distant qubits", () => {
    for (let seed = 0; seed < 25; seed++) {
      const circuit = randomCircuit(new Random(`dynamic ${seed}`), { qubits: 6, length: 45, dynamic: true });
      const { weights, fidelity } = simulate(circuit, "exact", { noise: TEST_MODELS.readout });
      expect(largestDifference(weights, truthOf(circuit, TEST_MODELS.readout))).toBeLessThan(1e-12);
      expect(fidelity).toBe(1);
    }
  });

  /** Mostly nothing, and otherwise a collapse of the first qubit between two entangling unitaries. */
  function krausChannel(random, width) {
    const turn = scrambler(random, width);
    const half = (value) => ({
      ...turn,
      re: turn.re.map((entry, i) => (Number(i >= turn.re.length / 2) === value ? entry : 0)),
      im: turn.im.map((entry, i) => (Number(i >= turn.im.length / 2) === value ? entry : 0)),
    });
    const first = combineMatrices([
      [1, half(0)],
      [0.8, half(1)],
    ]);
    return { type: "kraus", operators: [first, combineMatrices([[0.6, half(1)]])].map(matrixToRows) };
  }

  test.each([
    ["cx", 2],
    ["ccx", 3],
    ["c3x", 4],
  ])("Kraus and Pauli channels on the distant qubits of %s", (gate, width) => {
    const random = new Random(gate);
    const probabilities = { ["XYIZ".slice(0, width)]: 0.1, ["IZXX".slice(0, width)]: 0.05 };
    const channels = [krausChannel(random, width), { type: "pauli", probabilities }];
    const noise = NoiseModel.create({
      validate: false,
      rules: channels.map((channel) => ({ gate, qubits: width, channel })),
    });
    const circuit = buildCircuit(6, (c) => {
      for (const q of range(6)) c.u(1 + q, q, 2, q);
      for (const q of range(5)) c.cz(q, q + 1);
      for (let round = 0; round < 3; round++) c[gate](...pickQubits(random, 6, width));
      measureAll(c, 6);
    });
    const { weights, fidelity } = sample(circuit, 200_000, noise);
    expect(largestDeviation(weights, truthOf(circuit, noise))).toBeLessThan(5.5);
    expect(fidelity).toBe(1);
  });
});

describe("against formulas", () => {
  const ghz = (width, partner) =>
    buildCircuit(width, (c) => {
      c.ry("theta", 0);
      for (let q = 1; q < width; q++) c.cx(partner(q), q);
      measureAll(c, width);
    });

  test.each([
    ["a line", (q) => q - 1],
    ["a star", () => 0],
  ])("a lopsided GHZ state of 1,200 qubits, made as %s, for each value of its symbol", (_, partner) => {
    const simulation = new Simulation(ghz(1200, partner), { engine: "mps" });
    for (const theta of [0.8, 2]) {
      const run = (shots) => simulation.run({ values: { theta }, shots, index: 0, random: new Random(1) });
      const truth = { ["0".repeat(1200)]: Math.cos(theta / 2) ** 2, ["1".repeat(1200)]: Math.sin(theta / 2) ** 2 };
      expect(largestDifference(histogramToRecord(run("exact")), truth)).toBeLessThan(1e-12);
      expect(largestDeviation(histogramToRecord(run(1e9)), truth)).toBeLessThan(5.5);
      expect(run("exact").report).toEqual({ fidelity: 1, bondDimension: 2 });
    }
  });

  test("a Pauli exponential on 300 qubits", () => {
    const circuit = buildCircuit(300, (c) => measureAll(c.pauliExp("XZY".repeat(100), 1, range(300).reverse()), 300));
    const truth = { ["000".repeat(100)]: Math.cos(0.5) ** 2, ["101".repeat(100)]: Math.sin(0.5) ** 2 };
    expect(largestDifference(simulate(circuit, "exact").weights, truth)).toBeLessThan(1e-12);
  });

  test("a W state of 100 qubits, whole and at two of its qubits", () => {
    const circuit = (measured) =>
      buildCircuit(100, (c) => {
        c.x(0);
        for (const q of range(99)) c.cry(2 * Math.acos((100 - q) ** -0.5), q, q + 1).cx(q + 1, q);
        for (const [bit, qubit] of measured.entries()) c.measure(qubit, bit);
      });
    const truth = Object.fromEntries(range(100).map((q) => ["1".padStart(q + 1, "0").padEnd(100, "0"), 0.01]));
    expect(largestDifference(simulate(circuit(range(100)), "exact").weights, truth)).toBeLessThan(1e-12);
    const pair = { "00": 0.98, "01": 0.01, 10: 0.01 };
    expect(largestDifference(simulate(circuit([20, 90]), "exact").weights, pair)).toBeLessThan(1e-12);
  });

  test("a state is teleported along 101 qubits, and decays on the way", () => {
    const circuit = buildCircuit({ qubits: 101, bits: 3 }, (c) => {
      c.ry(2, 0);
      for (let q = 0; q < 100; q += 2) {
        c.h(q + 1)
          .cx(q + 1, q + 2)
          .cx(q, q + 1)
          .h(q)
          .measure(q, 0)
          .measure(q + 1, 1);
        c.when({ bits: [1], value: "1" }, () => c.x(q + 2)).when({ bits: [0], value: "1" }, () => c.z(q + 2));
        c.id(q + 2);
      }
      c.measure(100, 2);
    });
    const channel = { type: "amplitude-damping", gamma: 0.02 };
    const noise = NoiseModel.create({ validate: false, rules: [{ gate: "id", qubits: 1, channel }] });
    const counts = { 0: 0, 1: 0 };
    for (const [key, count] of Object.entries(sample(circuit, 300, noise).weights)) counts[key[2]] += count;
    const one = Math.sin(1) ** 2 * 0.98 ** 50;
    expect(largestDeviation(counts, { 0: 1 - one, 1: one })).toBeLessThan(4);
  });

  test("every shot of a cluster state of 100 qubits obeys its stabilizers, and progress rises to 1", () => {
    const circuit = buildCircuit(101, (c) => {
      for (const q of range(101)) c.h(q);
      for (const q of range(100)) c.cz(q, q + 1);
      for (const q of range(50)) c.h(2 * q + 1);
      measureAll(c, 101);
    });
    const fractions = [];
    const keys = Object.keys(sample(circuit, 6000, undefined, (fraction) => fractions.push(fraction)).weights);
    expect(keys.length).toBe(6000);
    expect(keys.filter((key) => range(50).some((k) => key[2 * k] ^ key[2 * k + 1] ^ key[2 * k + 2]))).toEqual([]);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });
});

describe("before it runs", () => {
  const ising = (width, steps) =>
    buildCircuit(width, (c) => {
      for (let step = 0; step < steps; step++) {
        for (const q of range(width)) c.rx(0.5, q);
        for (const q of range(width - 1))
          c.cx(q, q + 1)
            .rz(0.4, q + 1)
            .cx(q, q + 1);
      }
      measureAll(c, width);
    });

  test("a method is approximate just when the cap is below the bound", () => {
    const approximate = (circuit, bondDimension) => offer(circuit, { bondDimension })[0].approximate;
    expect([undefined, 17, 16, 15].map((cap) => approximate(ising(60, 4), cap))).toEqual([false, false, false, true]);
    expect([8, 7].map((cap) => approximate(ising(7, 30), cap))).toEqual([false, true]);
  });

  test("a wide, deep circuit needs a cap, and then takes finite memory and time", () => {
    const scattered = randomCircuit(new Random(1), { qubits: 2500, length: 30_000, gates: ["u", "cx", "ccx"] });
    expect(offer(ising(60, 12)).reason).toMatch(/could reach 4,096, which needs [\d.]+ GiB.* limit is 1,024/);
    expect(offer(ising(60, 12), { bondDimension: 2000 }).reason).toMatch(/could reach 2,000/);
    expect(offer(ising(20, 2000)).reason).toMatch(/one shot takes up to \d+ hours/);
    expect(offer(scattered).reason).toMatch(/needs more than 1,000 EiB/);
    for (const method of offer(scattered, { bondDimension: 16 })) {
      expect(method.approximate).toBe(true);
      expect(method.bytes).toBeLessThan(2 ** 28);
      expect(Object.values(method.effort(1000)).every(Number.isFinite)).toBe(true);
    }
  });
});

test("too many outcomes are refused, even when each is too unlikely to list", () => {
  const circuit = buildCircuit(90, (c) => {
    for (const q of range(89)) c.cz(q, q + 1);
    for (const q of range(90)) c.h(q).measure(q, q);
  });
  expect(() => simulate(circuit, "exact")).toThrow(/more than 4,194,304 outcomes; give a number of shots/);
});

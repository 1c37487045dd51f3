import {
  buildCircuit,
  circuitMatrix,
  GATES,
  invertCircuit,
  matrixToRows,
  NoiseModel,
  pauliLetters,
  Random,
} from "@mitflow/core";
import { describe, expect, test } from "vitest";
import { Simulation } from "../planning/simulation.ts";
import { lowerCircuit } from "../program/lower.ts";
import { Histogram } from "../results/histogram.ts";
import { histogramToRecord, largestDeviation, largestDifference } from "../testing/compare.ts";
import { TEST_MODELS } from "../testing/noise-models.ts";
import { CLIFFORD_GATES, pickQubits, randomCircuit } from "../testing/random-circuit.ts";
import { slowProbabilities } from "../testing/slow-twin.ts";
import { stabilizerEngine } from "./engine.ts";

const DEVIATIONS = 5.5;
const { PI } = Math;

function simulate(circuit, noise, shots, engine = "stabilizer") {
  const simulation = new Simulation(circuit, { engine, noise });
  const merged = new Histogram(circuit.bits);
  for (let index = 0; index < simulation.plan(shots).batches; index++) {
    merged.addAll(simulation.run({ values: {}, shots, index, random: new Random(index) }));
  }
  return histogramToRecord(merged);
}

/** A method run by itself, since the cost model would sample small circuits from their exact probabilities. */
function runMethod(gives, circuit, noise, { shots = 0, seed = 1, onProgress = (_) => {} } = {}) {
  const { parts } = lowerCircuit(circuit, noise).program;
  expect(parts.map(({ bits }) => bits.length)).toEqual([circuit.bits]);
  const method = stabilizerEngine(parts[0], {}).find((offered) => offered.gives === gives);
  return histogramToRecord(method.run({ values: {}, shots, random: new Random(seed), onProgress }));
}
const sample = (circuit, noise, shots) => runMethod("counts", circuit, noise, { shots });

const model = (rules, readout = []) => NoiseModel.create({ validate: false, rules, readout });
const range = (length) => [...Array(length).keys()];
const join = (...circuits) => ({ ...circuits.at(-1), operations: circuits.flatMap(({ operations }) => operations) });
const measureAll = (width) => buildCircuit(width, (c) => range(width).map((q) => c.measure(q, q)));
/** Does nothing to |0…0⟩, but makes the qubits one part. */
const link = (width) => buildCircuit(width, (c) => range(width - 1).map((q) => c.cy(q, q + 1)));
const ghz = (width) => buildCircuit(width, (c) => range(width).map((q) => (q ? c.cx(q - 1, q) : c.h(0))));

function scramble(random, qubits, length) {
  const circuit = randomCircuit(random, { qubits, length, gates: CLIFFORD_GATES, quarterTurns: true });
  return { ...circuit, operations: circuit.operations.filter(({ kind }) => kind !== "measure") };
}

function expectTwin(circuit, noise, shots = 3000) {
  const truth = slowProbabilities(circuit, noise);
  expect(largestDeviation(sample(circuit, noise, shots), truth)).toBeLessThan(DEVIATIONS);
  expect(largestDifference(simulate(circuit, noise, "exact"), truth)).toBeLessThan(1e-12);
}

function marginal(counts, read) {
  const sums = {};
  for (const [key, count] of Object.entries(counts)) sums[read(key)] = (sums[read(key)] ?? 0) + count;
  return sums;
}
const parity = (key) => (key.split("1").length - 1) % 2;

describe("gates", () => {
  /** A scrambled state goes through the gate, and back through its plain spelling, so any wrong sign shows. */
  function expectUndone(random, gate, plain) {
    const width = gate.qubits;
    const before = join(link(width), scramble(random, width, 6 * width));
    const undo = invertCircuit(join(before, plain));
    expect(sample(join(before, gate, undo, measureAll(width)), undefined, 40)).toEqual({ ["0".repeat(width)]: 40 });
  }

  test("controlled rotations and u are taken at the angles that make them Clifford gates", () => {
    const random = new Random("spellings");
    const spellings = { crx: [PI], cry: [-PI], crz: [3 * PI], cp: [PI], cu: [PI, 0, PI, PI / 2], u: [0, 0.3, -0.3] };
    for (const [name, angles] of Object.entries(spellings)) {
      const gate = buildCircuit(2, (c) => c[name](...angles, ...[1, 0].slice(0, GATES[name].qubits)));
      for (let i = 0; i < 6; i++) {
        expectTwin(join(link(2), scramble(random, 2, 8), gate, scramble(random, 2, 8), measureAll(2)), undefined, 300);
      }
    }
  });

  test.each([1, 2, 3, 5, 8])("a custom unitary on %i qubits acts as the gates that it was made from", (width) => {
    const random = new Random(width);
    for (let i = 0; i < (width > 5 ? 1 : 15); i++) {
      const plain = scramble(random, width, 5 * width);
      const gate = buildCircuit(width, (c) => c.unitary("g", matrixToRows(circuitMatrix(plain)), range(width)));
      expectUndone(random, gate, plain);
    }
  });

  test("Pauli exponentials match their matrices, with and without a condition", () => {
    const random = new Random("exponentials");
    for (let i = 0; i < 40; i++) {
      const turn = (c) => c.pauliExp(pauliLetters(random.integer(64), 3), (i * PI) / 2, pickQubits(random, 3, 3));
      const coin = (c) => c.h(0).measure(0, 0);
      const gate = buildCircuit(3, (c) => (i < 20 ? turn(c) : coin(c).when({ bits: [0], value: "1" }, turn)));
      expectTwin(join(link(3), scramble(random, 3, 9), gate, scramble(random, 3, 9), measureAll(3)), undefined, 500);
    }
  });

  test("a quarter turn about X on 300 qubits makes a GHZ state", () => {
    const turn = buildCircuit(300, (c) => c.pauliExp("X".repeat(300), PI / 2, range(300)));
    const truth = { ["0".repeat(300)]: 0.5, ["1".repeat(300)]: 0.5 };
    expect(simulate(join(turn, measureAll(300)), undefined, "exact")).toEqual(truth);
  });

  test.each([
    [(c) => c.t(1), undefined, /t on qubit 1 is not a Clifford gate/],
    [(c) => c.rz(PI / 2 + 1e-9, 1), undefined, /rz on qubit 1 is not a Clifford gate at \(1.57/],
    [(c) => c.pauliExp("XZ", 0.3, [0, 1]), undefined, /pauliexp on qubits 0, 1 is not a Clifford gate/],
    [(c) => c.rx("theta", 1), undefined, /rx on qubit 1 .* bind its symbols/],
    [(c) => c.x(1), TEST_MODELS.kraus, /not all Pauli channels/],
  ])("anything else is refused, with the reason (%#)", (body, noise, message) => {
    expect(() => simulate(join(buildCircuit(2, body), measureAll(2)), noise, 10)).toThrow(message);
  });
});

describe("noise", () => {
  test.each(["readout", "pauli"])("frames match the slow twin on dynamic circuits with the %s model", (name) => {
    const options = { qubits: 3, length: 25, gates: CLIFFORD_GATES, quarterTurns: true, dynamic: true };
    const circuits = range(30)
      .map((seed) => join(link(3), randomCircuit(new Random(seed), options), measureAll(3)))
      .filter((circuit) => lowerCircuit(circuit).program.parts.length === 1);
    expect(circuits.length).toBeGreaterThan(20);
    for (const [i, circuit] of circuits.entries()) expectTwin(circuit, TEST_MODELS[name], 5000 + i);
  });

  test.each([1e-4, 0.3, 0.97, 1])("a lopsided channel on five qubits strikes at the rate %f", (rate) => {
    const probabilities = { XIIIY: rate / 2, IYZII: rate / 4, ZZXXI: rate / 8, ZIIIZ: rate / 8 };
    const noise = model([{ gate: "id", qubits: 1, targets: range(5), channel: { type: "pauli", probabilities } }]);
    const circuit = join(
      buildCircuit(5, (c) => c.id(0)),
      measureAll(5),
    );
    const truth = { 10001: rate / 2, "01000": rate / 4, "00110": rate / 8, "00000": 1 - (7 * rate) / 8 };
    expect(largestDeviation(sample(circuit, noise, 400_000), truth)).toBeLessThan(DEVIATIONS);
    expect(largestDifference(runMethod("probabilities", circuit, noise), truth)).toBeLessThan(1e-15);
  });

  test("certain errors never miss", () => {
    const flip = { gate: "cy", qubits: 2, channel: { type: "pauli", probabilities: { IX: 1 } } };
    const noise = model([flip], [{ qubit: 0, p0: 1, p1: 0 }]);
    expect(sample(join(link(3), measureAll(3)), noise, 100_001)).toEqual({ 110: 100_001 });
  });

  test("one seed gives one answer, and progress rises to 1", () => {
    const circuit = join(ghz(40), measureAll(40));
    const seen = [];
    const run = (seed, onProgress) =>
      runMethod("counts", circuit, TEST_MODELS.pauli, { shots: 9000, seed, onProgress });
    const first = run(1, (fraction) => seen.push(fraction));
    expect(run(2)).not.toEqual(first);
    expect(run(1)).toEqual(first);
    expect(seen).toEqual([4096 / 9000, 8192 / 9000, 1]);
  });
});

describe.each([31, 32, 33, 64, 65, 127, 128, 129, 257, 2000])("on %i qubits", (width) => {
  const random = new Random(width);
  const layers = buildCircuit(width, (c) => {
    for (let layer = 0; layer < 12; layer++) {
      const order = pickQubits(random, width, width);
      for (const q of order) c[["h", "s", "sx", "y"][random.integer(4)]](q);
      for (let i = 1; i < width; i += 2) c[["cx", "cz", "iswap", "ecr"][random.integer(4)]](order[i - 1], order[i]);
    }
  });
  const pattern = range(width).map(() => random.integer(2));
  const prepare = buildCircuit(width, (c) => pattern.map((value, q) => value && c.x(q)));

  test("a circuit and its inverse give back the input", () => {
    const circuit = join(link(width), prepare, layers, invertCircuit(layers), measureAll(width));
    expect(sample(circuit, undefined, 130)).toEqual({ [pattern.join("")]: 130 });
  });

  test("half of a scrambled state of Bell pairs reads as the other half", () => {
    // U on one side and its conjugate on the other leave the pairs as they were.
    const half = width >> 1;
    const circuit = buildCircuit({ qubits: width, bits: 2 * half }, (c) => {
      for (const q of range(half)) c.h(q).cx(q, half + q);
      for (let i = 0; i < 8 * half; i++) {
        const [a, b] = [i % half, (i + 1 + random.integer(half - 1)) % half];
        c.s(a).h(a).cx(a, b);
        c.sdg(half + a)
          .h(half + a)
          .cx(half + a, half + b);
      }
      // Some are measured early, and the rest at the end.
      for (const q of range(half)) if (q % 8 === 0) c.measure(q, q).cz(q, q + 1);
      for (const q of range(2 * half)) if (q >= half || q % 8) c.measure(q, q);
    });
    const keys = Object.keys(sample(circuit, undefined, 20));
    expect(keys.length).toBeGreaterThan(18);
    for (const key of keys) expect(key.slice(0, half)).toBe(key.slice(half));
  });

  test("the parity of a GHZ state in the X basis decays by the formula", () => {
    const p = 0.4 / width;
    const noise = model([{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p } }]);
    const turned = buildCircuit(width, (c) => range(width).map((q) => c.h(q)));
    const counts = sample(join(ghz(width), turned, measureAll(width)), noise, 3000);
    const even = (1 + (1 - p) ** (width - 1)) / 2;
    expect(largestDeviation(marginal(counts, parity), { 0: even, 1: 1 - even })).toBeLessThan(DEVIATIONS);
  });

  test("exact probabilities cover few outcomes on many bits, and few bits under much noise", () => {
    const dephasing = model([{ gate: "cx", qubits: 2, channel: { type: "pauli", probabilities: { ZI: 0.1 } } }]);
    const both = { ["0".repeat(width)]: 0.5, ["1".repeat(width)]: 0.5 };
    expect(simulate(join(ghz(width), measureAll(width)), dephasing, "exact", "auto")).toEqual(both);

    const p = 1 / width;
    const noise = model([{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p } }]);
    const ends = join(
      ghz(width),
      buildCircuit(width, (c) => c.measure(0, 0).measure(width - 1, 1)),
    );
    const same = (1 + (1 - p) ** (width - 1)) / 4;
    const truth = { "00": same, 11: same, "01": 0.5 - same, 10: 0.5 - same };
    expect(largestDifference(simulate(ends, noise, "exact"), truth)).toBeLessThan(1e-12);
    expect(() => simulate(join(ghz(width), measureAll(width)), noise, "exact")).toThrow(/more than .* outcomes/);
  });
});

describe("conditions", () => {
  test("a state is teleported along 301 qubits by Pauli corrections", () => {
    const circuit = buildCircuit({ qubits: 301, bits: 301 }, (c) => {
      c.h(0).s(0);
      for (let q = 0; q < 300; q += 2) {
        c.h(q + 1)
          .cx(q + 1, q + 2)
          .cx(q, q + 1)
          .h(q)
          .measure(q, q)
          .measure(q + 1, q + 1);
        c.when({ bits: [q + 1], value: "1" }, () => c.x(q + 2)).when({ bits: [q], value: "1" }, () => c.z(q + 2));
      }
      c.s(300).h(300).measure(300, 300);
    });
    const counts = sample(circuit, undefined, 600);
    expect(Object.keys(counts)).toHaveLength(600);
    expect(marginal(counts, (key) => key[300])).toEqual({ 1: 600 });
  });

  test.each([2, 70])("%i coins each decide on a Hadamard gate", (coins) => {
    const circuit = buildCircuit(2 * coins, (c) => {
      for (const q of range(coins))
        c.h(q)
          .measure(q, q)
          .when({ bits: [q], value: "1" }, () => c.h(coins + q));
    });
    const counts = sample(join(link(2 * coins), circuit, measureAll(2 * coins)), undefined, coins > 2 ? 700 : 9000);
    for (const q of range(coins)) {
      const pairs = marginal(counts, (key) => key[q] + key[coins + q]);
      expect(pairs["01"]).toBeUndefined();
      expect(largestDeviation(pairs, { "00": 0.5, 10: 0.25, 11: 0.25 })).toBeLessThan(DEVIATIONS);
    }
  });
});

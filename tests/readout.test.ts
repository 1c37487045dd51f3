import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  buildCircuit,
  calibrateReadout,
  Distribution,
  expectation,
  mitEx,
  mitRes,
  Operator,
  postselect,
  ReadoutCalibration,
  readout,
  sample,
  shotSplit,
  simulator,
} from "mitflow";
import { describe, expect, test } from "vitest";
import { inFolder, mitflow, outputsOf } from "./support/command.ts";
import { bell, deepFreeze, largestDifference, noisy, recording, withWarnings } from "./support/library.ts";
import { CORRELATED, calibrationText, ghz, replaying, unevenReadout } from "./support/readout.ts";

const METHODS = ["linear", "matrix", "bayesian", "sparse"];
const reader = mitRes(noisy({ readout: CORRELATED.readout }));
const tangled = mitRes(noisy(CORRELATED));
const circuit = deepFreeze(
  buildCircuit({ qubits: 4, bits: 4 }, (c) => c.ry(1, 0).x(2).cx(0, 1).measure(0, 3).measure(1, 1).measure(2, 0)),
);
const TRUTH = { 1000: Math.cos(0.5) ** 2, 1101: Math.sin(0.5) ** 2 };
async function missBy(graph) {
  const { distributions } = await withWarnings(graph, { circuit, shots: "exact" });
  return largestDifference(Distribution.quasiProbabilities(distributions[0]), TRUTH);
}
const calibrationOf = async (inner, options, experiment = { circuit, shots: 2000 }) =>
  (await calibrateReadout(inner, options).run({ experiments: [experiment] }, { seed: 5 }).outputs).calibration;

describe.each(METHODS)("%s", (method) => {
  test("removes independent errors, and spends what it plans", async () => {
    const graph = readout(reader, { method });
    expect(await missBy(graph)).toBeLessThan(1e-10);
    const experiment = { circuit, shots: 4000 };
    const cost = { shots: 8000, circuits: method === "matrix" ? 9 : 3 };
    expect(await sample(graph, experiment, { seed: 1 })).toMatchObject(cost);
    expect(await graph.plan({ experiments: [experiment] })).toMatchObject(cost);
  });

  test("one bitstring and a perfect calibration give probability 1 and overhead 1", async () => {
    const result = await sample(readout(mitRes(simulator()), { method }), { circuit: buildCircuit(3), shots: 50 });
    expect(result.probabilities).toEqual({ "000": 1 });
    expect(result.details[0]).toMatchObject({ method, overhead: 1 });
  });

  test("leaves noiseless counts as they are, and corrects split shots as one run", async () => {
    const graph = shotSplit(readout(mitRes(simulator()), { method }), { maxShots: 300 });
    const { counts, probabilities } = await sample(graph, deepFreeze({ circuit, shots: 1000 }), { seed: 1 });
    expect(largestDifference(probabilities, { 1000: counts[1000] / 1000, 1101: counts[1101] / 1000 })).toBeLessThan(
      1e-12,
    );
  });

  test("corrects a flag before it is selected on", async () => {
    const graph = postselect(readout(reader, { method }), { bits: [3] });
    expect(
      largestDifference((await sample(graph, { circuit, shots: "exact" })).probabilities, { 1000: 1 }),
    ).toBeLessThan(1e-10);
  });
});

describe("groups", () => {
  test("remove correlated errors, which the linear method leaves", async () => {
    expect(await missBy(readout(tangled))).toBeGreaterThan(0.05);
    for (const options of [
      { method: "matrix" },
      { groups: [[1, 0]] },
      { method: "bayesian", groups: [[0, 3, 1], [2]] },
    ]) {
      expect(await missBy(readout(tangled, options))).toBeLessThan(1e-10);
    }
  });

  test("take 2^(largest group) circuits, at any width", async () => {
    const groups = [[0, 1, 2], ...Array.from({ length: 20 }, (_, k) => [2 * k + 3, 2 * k + 4])];
    const operator = Operator.from(Array.from({ length: 42 }, (_, q) => [`Z${q} Z${q + 1}`, 1]));
    const result = await expectation(
      mitEx(readout(tangled, { groups })),
      { circuit: ghz(43), operator, shots: 4000 },
      { seed: 1 },
    );
    expect(result.circuits).toBe(9);
    expect(Math.abs(result.value - 42)).toBeLessThan(4 * result.stderr);
  });

  test("serve a circuit that measures part of one, or a qubit twice", async () => {
    const calibration = await calibrationOf(reader, { groups: "all" }, { circuit, shots: "exact" });
    const twice = buildCircuit(3, (c) => c.x(2).measure(2, 0).x(2).measure(2, 1).measure(0, 2));
    const { probabilities } = await sample(readout(reader, { calibration }), { circuit: twice, shots: "exact" });
    expect(largestDifference(probabilities, { 100: 1 })).toBeLessThan(1e-12);
  });
});

test("one Bayesian iteration is Bayes' rule on a uniform prior, and many give the likeliest distribution", async () => {
  const calibration = ReadoutCalibration.parse(calibrationText([{ qubit: 0, p0: 0.1, p1: 0.2 }]));
  const unfolded = async (iterations) => {
    const graph = readout(mitRes(replaying({ 0: 95, 1: 5 })), { method: "bayesian", calibration, iterations });
    return (await sample(graph, { circuit: buildCircuit(1), shots: 100 })).probabilities[0];
  };
  expect(await unfolded(1)).toBeCloseTo((0.95 * 0.9) / 1.1 + (0.05 * 0.1) / 0.9, 14);
  expect(await unfolded(undefined)).toBeCloseTo(1, 5);
});

test("on 100 qubits the sparse method finds a GHZ state, and the linear one names it", async () => {
  const device = mitRes(noisy({ readout: [{ qubit: "any", p0: 0.004, p1: 0.008 }] }));
  const experiment = { circuit: ghz(100), shots: 5000 };
  const {
    distributions: [result],
    warnings,
  } = await withWarnings(readout(device, { method: "sparse" }), experiment);
  const ends = (weights) => weights["0".repeat(100)] + weights["1".repeat(100)];
  expect(ends(result.counts) / 5000).toBeLessThan(0.6);
  expect(ends(Distribution.probabilities(result))).toBeGreaterThan(0.85);
  expect(result.details[0].overhead).toBeGreaterThan(1);
  expect(warnings).toEqual([]);
  await expect(sample(readout(device), experiment)).rejects.toThrow(/2\^100 probabilities.*"sparse"/);
});

test("the sparse method warns when the shots are too thinly spread to correct", async () => {
  const graph = readout(mitRes(noisy({ readout: unevenReadout(40) })), { method: "sparse" });
  const spread = buildCircuit(40, (c) => {
    for (let qubit = 0; qubit < 40; qubit++) c.h(qubit);
  });
  expect((await withWarnings(graph, { circuit: spread, shots: 200 })).warnings).toEqual([
    expect.stringMatching(/too few of the strings/),
  ]);
});

describe("a saved calibration", () => {
  test("reads back the same, keeps its error, and costs nothing", async () => {
    const calibration = await calibrationOf(tangled, { groups: [[1, 0]], shots: 1000 });
    const text = ReadoutCalibration.format(calibration);
    const read = ReadoutCalibration.parse(text);
    expect(JSON.parse(text)).toMatchObject({ version: 1, shots: 1000, circuits: 4 });
    const backend = recording(noisy(CORRELATED));
    const experiment = { circuit: buildCircuit(3), operator: Operator.from({ Z2: 1 }), shots: "exact" };
    const [first, second] = await Promise.all(
      [calibration, read].map((each) =>
        expectation(mitEx(readout(mitRes(backend), { calibration: each })), experiment),
      ),
    );
    expect(backend.sent).toHaveLength(2);
    expect(first).toMatchObject({ shots: 0, circuits: 1, value: expect.closeTo(second.value, 12) });
    const [[, p1], [p0]] = JSON.parse(text).groups[1].matrix;
    const z = (0.7 + p0 - p1) / (1 - p0 - p1);
    const variance = ((1 + z) ** 2 * p0 * (1 - p0) + (1 - z) ** 2 * p1 * (1 - p1)) / 500 / (1 - p0 - p1) ** 2;
    expect([second.value, second.stderr]).toEqual([expect.closeTo(z, 12), expect.closeTo(Math.sqrt(variance), 12)]);
  });

  const one = {
    qubits: [0],
    matrix: [
      [0.9, 0.2],
      [0.1, 0.8],
    ],
    shots: [10, 10],
  };
  test.each([
    [{ groups: [one] }, /"version" is missing/],
    [{ version: 2, groups: [one] }, /only version/],
    [{ version: 1, groups: [] }, /lists of qubits/],
    [{ version: 1, groups: [one, one] }, /qubit 0 is in "groups" twice/],
    [
      {
        version: 1,
        groups: [
          {
            ...one,
            matrix: [
              [0.9, 0.1],
              [0.2, 0.8],
            ],
          },
        ],
      },
      /1:\d+: column 0 adds up to 1.1/,
    ],
    [{ version: 1, groups: [{ ...one, qubits: [0, 1] }] }, /4 rows of 4/],
    [{ version: 1, groups: [{ ...one, shots: [10] }] }, /shots of each/],
    [
      {
        version: 1,
        groups: [
          {
            ...one,
            matrix: [
              [1.1, 0],
              [-0.1, 1],
            ],
          },
        ],
      },
      /from 0 to 1/,
    ],
  ])("%j is refused", (data, message) => {
    expect(() => ReadoutCalibration.parse(JSON.stringify(data))).toThrow(message);
  });

  test("is written and reused from a spec", async () => {
    const spec = (options) => `
backends: { device: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.1, p1: 0.2 }] } } }
tasks:
  c: { use: circuit, qasm: "OPENQASM 2.0; qreg q[2];" }
  s: { use: sample, circuit: $c, backend: device, shots: exact, mitigation: [readout: { ${options} }] }`;
    const files = {
      "a/save.yaml": spec("method: Matrix, save: cal.json"),
      "reuse.yaml": spec("calibration: a/cal.json"),
    };
    await inFolder(files, async (folder) => {
      const run = async (name) => outputsOf(await mitflow(["run", name, "--json"], folder)).s;
      expect(await run("a/save.yaml")).toMatchObject({ circuits: 5 });
      expect(JSON.parse(readFileSync(join(folder, "a/cal.json"), "utf8")).groups[0].matrix[1][0]).toBeCloseTo(0.09, 12);
      expect(await run("reuse.yaml")).toMatchObject({ circuits: 1, probabilities: { "00": expect.closeTo(1, 12) } });
      expect(() => readout(reader, { save: join(folder, "reuse.yaml") })).toThrow(/would be overwritten/);
      expect(() => readout(reader, { save: join(folder, "b/cal.json") })).toThrow(/no such folder/);
    });
  });
});

describe("trouble", () => {
  const calibration = ReadoutCalibration.parse(calibrationText(unevenReadout(2)));
  test.each([
    [{ method: "sparse", groups: [[0, 1]] }, /one by one/],
    [{ groups: [[0, 1], [1]] }, /twice/],
    [{ groups: [0, 1] }, /lists of qubits/],
    [{ groups: [[...Array(9).keys()]] }, /at most 8/],
    [{ distance: 2 }, /for the readout method "sparse"/],
    [{ method: "bayesian", iterations: 0 }, /whole number/],
    [{ calibration: "file.json" }, /not a calibration/],
    [{ calibration, shots: 10 }, /reuses one/],
  ])("bad options %# are refused when the graph is made", (options, message) => {
    expect(() => readout(reader, options)).toThrow(message);
  });

  test.each([
    [{ method: "matrix" }, 9, /2\^9 circuits.*"sparse"/],
    [{ method: "bayesian" }, 17, /17 bits.*"sparse"/],
    [{ groups: [[0, 5]] }, 3, /has qubit 5/],
    [{ calibration }, 3, /does not cover qubit 2/],
  ])("circuit %# is refused before any job is sent", async (options, qubits, message) => {
    const backend = recording();
    await expect(sample(readout(mitRes(backend), options), { circuit: ghz(qubits), shots: 100 })).rejects.toThrow(
      message,
    );
    expect(backend.sent).toEqual([]);
  });

  test("a singular calibration is an error, and an ill-conditioned one a warning", async () => {
    const device = (p) => mitRes(noisy({ readout: [{ qubit: 1, p0: p, p1: p }] }));
    for (const shots of ["exact", 1000]) {
      await expect(
        sample(readout(device(0.5), { method: "matrix" }), { circuit: bell, shots }, { seed: 1 }),
      ).rejects.toThrow(/qubits 0, 1 is singular/);
    }
    const exact = { circuit: bell, shots: "exact" };
    expect((await withWarnings(readout(device(0.48)), exact)).warnings).toEqual([
      expect.stringMatching(/qubit 1 is ill-conditioned.* 25;/),
    ]);
    await expect(sample(readout(device(0.9), { method: "sparse" }), exact)).rejects.toThrow(/at least half/);
    expect(() => readout(readout(reader), { method: "bayesian" })).toThrow(/need raw counts/);
  });
});

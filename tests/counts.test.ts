import {
  buildCircuit,
  correctCounts,
  Distribution,
  NoiseModel,
  parseCounts,
  ReadoutCalibration,
  Uncertain,
} from "mitflow";
import { expect, test } from "vitest";
import { onSpec, outputsOf } from "./support/command.ts";
import { largestDifference } from "./support/library.ts";

const qiskit = { order: "qiskit" } as const;

test.each([
  ['{"0 01": 7, "1 10": 3}', qiskit],
  ["{'001': 7, '110': 3}", qiskit],
  ["counts: { 001: 7, 110: 3 }", qiskit],
  ['[{"0x1": 7, "0X6": 3}]', { ...qiskit, bits: 3 }],
  [
    { "0b1": 7, "0b110": 3 },
    { ...qiskit, bits: 3 },
  ],
  [
    { results: [{}, { header: { memory_slots: 3 }, data: { counts: { "0x1": 7, "0x6": 3 } } }] },
    { ...qiskit, experiment: 1 },
  ],
  ['{"10 0": 7, "01 1": 3}', { order: "mitflow" }],
])("reads the counts %j", (source, options) => {
  expect(parseCounts(source, options)).toEqual({ "100": 7, "011": 3 });
});

test("a hexadecimal key keeps every bit", () => {
  const counts = parseCounts({ [`0x8${"0".repeat(23)}3`]: 1 }, { ...qiskit, bits: 100 });
  expect(Object.keys(counts)).toEqual([`11${"0".repeat(97)}1`]);
});

test.each([
  ['{"01": 1}', {}, /need an "order"/],
  ['{"0x1": 1}', qiskit, /^1:2: .*give "bits"/],
  ['{"0x1": 1}', { order: "mitflow", bits: 2 }, /use the order "qiskit"/],
  ['{"0x4": 1}', { ...qiskit, bits: 2 }, /has 3 bits, not 2/],
  ['{"01": 1,\n"011": 1}', qiskit, /^2:1: .*3 bits, not 2/],
  ['{"0 1": 1, "01": 1}', qiskit, /listed twice/],
  ['{"0": 1, "3": 1}', qiskit, /not an outcome/],
  ['{"01": 0.5}', qiskit, /not probabilities/],
  ['{"01": 0}', qiskit, /add up to 0/],
  ['[{"0": 1}, {"1": 1}]', qiskit, /choose one with "experiment", from 0 to 1/],
])("refuses the counts %s", (text, options, message) => {
  expect(() => parseCounts(text, options)).toThrow(message);
});

// Bit 0 is read from qubit 5, and bit 1 from qubit 2. Each count is a product of the two qubits' chances.
const NOISE = {
  readout: [
    { qubit: 5, p0: 0.1, p1: 0.2 },
    { qubit: 2, p0: 0.05, p1: 0.3 },
  ],
};
const PREPARED = {
  "00": { "00": 855, "01": 95, "10": 45, "11": 5 },
  "11": { "00": 60, "01": 240, "10": 140, "11": 560 },
};
const BIT_0_SET = { "00": 190, "01": 760, "10": 10, "11": 40 };

test("every kind of calibration undoes the errors of the qubit that each bit was read from", async () => {
  const qubits = [5, 2];
  const counts = parseCounts(BIT_0_SET, qiskit);
  const circuit = buildCircuit(6, (c) => c.measure(2, 1).measure(5, 0));
  const exact = ReadoutCalibration.fromNoise(NoiseModel.create(NOISE));
  const measured = ReadoutCalibration.fromCounts(PREPARED, { ...qiskit, qubits });
  const listed = ReadoutCalibration.fromCounts(Object.values(PREPARED), {
    ...qiskit,
    qubits,
    prepared: Object.keys(PREPARED),
  });
  const errors = [];
  for (const options of [
    { calibration: exact, circuit },
    { calibration: measured, qubits },
    { calibration: listed, qubits },
  ]) {
    const corrected = await correctCounts(counts, options);
    expect(largestDifference(Distribution.quasiProbabilities(corrected), { "10": 1 })).toBeLessThan(1e-12);
    errors.push(Uncertain.stderr(Distribution.parity(corrected, [0])));
  }
  // The chance of 1 is (m - p0)/(1 - p0 - p1), and m and p1 each have a variance of 0.8·0.2/1000.
  const ofShots = (2 * Math.sqrt(0.16 / 1000)) / 0.7;
  expect(errors).toEqual([1, Math.SQRT2, Math.SQRT2].map((factor) => expect.closeTo(factor * ofShots, 10)));
});

test("a group needs every state, and a correction needs every qubit", async () => {
  expect(() => ReadoutCalibration.fromCounts(PREPARED, { ...qiskit, groups: "all" })).toThrow(
    /no experiment prepares qubit 0 in 0 and qubit 1 in 1/,
  );
  const anywhere = NoiseModel.create({ readout: [{ qubit: "any", p0: 0.1, p1: 0.1 }] });
  expect(() => ReadoutCalibration.fromNoise(anywhere)).toThrow(/list the "qubits"/);
  const calibration = ReadoutCalibration.fromNoise(NoiseModel.create(NOISE));
  await expect(correctCounts({ "01": 1 }, { calibration })).rejects.toThrow(/does not cover qubit 0/);
  await expect(correctCounts({ "01": 1 }, { calibration, qubits: [5] })).rejects.toThrow(
    /2 bits, but "qubits" lists 1/,
  );
});

test("a spec corrects counts with a saved calibration, with calibration counts and with a noise file", async () => {
  const spec = `tasks:
  saved: { use: saved-calibration, file: saved.json }
  measured: { use: counts-calibration, file: prepared.json, order: qiskit, qubits: [5, 2] }
  stated: { use: noise-calibration, noise: noise.json }
  circuit: { use: circuit, qasm: "qreg q[6]; creg c[2]; measure q[5] -> c[0]; measure q[2] -> c[1];" }
  a: { use: counts, file: counts.json, order: qiskit, qubits: [5, 2], calibration: $saved }
  b: { use: counts, file: counts.json, order: qiskit, qubits: [5, 2], calibration: $measured, method: sparse }
  c: { use: counts, file: counts.json, order: qiskit, circuit: $circuit, calibration: $stated }
  raw: { use: counts, file: counts.json, order: qiskit }
`;
  const files = {
    "saved.json": ReadoutCalibration.format(ReadoutCalibration.fromNoise(NoiseModel.create(NOISE))),
    "prepared.json": JSON.stringify(PREPARED),
    "noise.json": JSON.stringify(NOISE),
    "counts.json": JSON.stringify(BIT_0_SET),
  };
  const { raw, a, b, c } = outputsOf(await onSpec(spec, files));
  expect(raw).toMatchObject({ counts: { "10": 760, "01": 10 }, probabilities: { "10": 0.76 }, shots: 1000 });
  for (const { probabilities } of [a, b, c]) expect(probabilities["10"]).toBeCloseTo(1, 6);
});

import { expect, test } from "vitest";
import { transferMatrix } from "../../pauli/transfer-matrix.ts";
import { krausOperators } from "../channel.ts";
import { findGateNoise } from "../lookup.ts";
import { NoiseModel } from "../noise-model.ts";
import { placeOf } from "./fixtures.ts";

const entry = (name, value, unit = "") => ({ date: "2024-01-01T00:00:00Z", name, unit, value });
const qubit = (t1, t2) => [entry("T1", t1, "us"), entry("T2", t2, "us"), entry("readout_error", 0.02)];
const gate = (name, qubits, error, length) => ({
  gate: name,
  qubits,
  parameters: [entry("gate_error", error), entry("gate_length", length, "ns")],
});
const file = (qubits, gates) => JSON.stringify({ backend_name: "toy", qubits, gates, general: [] }, null, 1);
const read = (qubits, gates) => NoiseModel.parse(file(qubits, gates));
const channels = (qubits, gates) => read(qubits, gates).rules.map(({ channel }) => channel);

/** From the trace of the transfer matrix. The channels' matrices are triangular, so their diagonals multiply. */
function averageError(model, name, qubits) {
  const d = 2 ** qubits.length;
  const diagonal = new Array(d * d).fill(1);
  for (const applied of findGateNoise(model, [name], qubits).post) {
    const count = 4 ** applied.qubits.length;
    const transfer = transferMatrix(krausOperators(applied.channel, applied.qubits.length));
    const stride = count < d * d && applied.qubits[0] === qubits[0] ? 4 : 1;
    for (const i of diagonal.keys()) diagonal[i] *= transfer[(Math.floor(i / stride) % count) * (count + 1)];
  }
  return 1 - (diagonal.reduce((a, b) => a + b) / d + 1) / (d + 1);
}

test("depolarizing and relaxation together have the stated gate error", () => {
  const model = read([qubit(100, 80), qubit(50, 90)], [gate("sx", [1], 0.001, 35), gate("cx", [1, 0], 0.02, 400)]);
  expect(model).toMatchObject({ name: "toy", qubits: 2, validate: true });
  expect(averageError(model, "sx", [1])).toBeCloseTo(0.001, 14);
  expect(averageError(model, "cx", [1, 0])).toBeCloseTo(0.02, 14);
  const types = findGateNoise(model, ["cx"], [1, 0]).post.map(({ channel }) => channel.type);
  expect(types).toEqual(["depolarizing", "thermal-relaxation", "thermal-relaxation"]);
  expect(findGateNoise(model, ["cx"], [0, 1]).rules).toEqual([]);
});

test("a gate error of 1 is the worst that a channel can have", () => {
  const model = read([qubit(100, 80), qubit(1e-9, 1e-9)], [gate("cz", [0, 1], 1, 0), gate("x", [1], 1, 50)]);
  expect(averageError(model, "cz", [0, 1])).toBeCloseTo(4 / 5, 14);
  expect(model.rules[1].channel).toEqual({ type: "pauli", probabilities: { X: 1 / 3, Y: 1 / 3, Z: 1 / 3 } });
});

test("times take their units, T2 is held within 2·T1, and missing ones are endless", () => {
  const relaxing = (entries) => channels([entries], [gate("x", [0], null, 500)]);
  const capped = [{ type: "thermal-relaxation", t1: 100, t2: 200, time: 0.5 }];
  expect(relaxing([entry("T1", 0.1, "ms"), entry("T2", 300, "\u00B5s")])).toEqual(capped);
  expect(relaxing([entry("T1", 100, "\u03BCs")])).toEqual(capped);
  expect(relaxing([entry("T2", 1, "us")])).toEqual([
    { type: "phase-damping", gamma: expect.closeTo(1 - 1 / Math.E, 14) },
  ]);
  expect(relaxing([])).toEqual([{ type: "depolarizing", p: 0 }]);
});

test("rz is covered and perfect, reset relaxes, and measure entries add nothing to the readout error", () => {
  const names = ["reset", "measure", "measure_2", "reset_2"];
  const gates = [gate("rz", [0], 0, 0), ...names.map((name) => gate(name, [0], name === "reset" ? null : 0.02, 900))];
  const { rules } = read([qubit(100, 80)], gates);
  expect(rules.map(({ gate, channel }) => [gate, channel.type, channel.p])).toEqual([
    ["rz", "depolarizing", 0],
    ["reset", "thermal-relaxation", undefined],
  ]);
});

test("readout takes both directions if it has them, then the mean, then none", () => {
  const [up, down] = [entry("prob_meas1_prep0", 0.01), entry("prob_meas0_prep1", 0.03)];
  expect(read([[...qubit(1, 1), up, down], [...qubit(1, 1), up], []], []).readout).toEqual([
    { qubit: 0, p0: 0.01, p1: 0.03 },
    { qubit: 1, p0: 0.02, p1: 0.02 },
    { qubit: 2, p0: 0, p1: 0 },
  ]);
});

test("a gate that we lack is a custom one", () => {
  expect(read([[], []], [gate("rzx", [0, 1], 0.01, 100)]).customGates).toEqual({ rzx: "any" });
});

test.each([
  [[qubit(-5, 80)], [], "-5", /"value" is -5, but must be a finite time above 0/],
  [[[entry("T1", 5, "min")]], [], '"min', /"unit" cannot be "min"/],
  [[[entry("readout_error", 2.5)]], [], "2.5", /must be a number from 0 to 1/],
  [[[]], [gate("x", [0], "high", 10)], '"high', /is the text "high"/],
  [[[]], [gate("x", [3], 0, 10)], "[\n    3", /qubit 3 has no entry/],
  [[[]], [gate("cx", [0], 0, 10)], '{\n   "gate"', /cx acts on 2 qubits, not 1/],
  [[[]], [{ gate: "x", qubits: [0] }], '{\n   "gate"', /"parameters" is missing/],
  [undefined, [], "{", /properties, not its configuration/],
])("places fault %#", (qubits, gates, piece, message) => {
  expect(() => read(qubits, gates)).toThrow(message);
  expect(() => read(qubits, gates)).toThrow(placeOf(file(qubits, gates), piece));
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { GATES } from "../../circuit/gate-table.ts";
import { NoiseModel } from "../noise-model.ts";
import { qubitNumbers } from "./fermioniq-names.ts";
import { distance, gate, measure, models, placeOf, reset, SEEDED } from "./fixtures.ts";

const damping = { type: "amplitude-damping", gamma: 0.125 };
const write = (rules, rest = {}, options = undefined) =>
  NoiseModel.toFermioniq(NoiseModel.create({ qubits: 3, rules, ...rest }), options);
const read = (json) => NoiseModel.parse(JSON.stringify(json));
const wrap = (content) => JSON.stringify({ provider: "user", content }, null, 1);

/** The file as Fermioniq's users make it, without the rules that we add for resets and measurements. */
function plain(rules, rest = {}) {
  const json = write(rules, rest);
  const attributes = json.private_attributes;
  attributes._gate_noise_specific = attributes._gate_noise_specific.slice(0, -2);
  return JSON.stringify(json, null, 1);
}

const SAMPLE = plain([
  { gate: "h", qubits: [1], targets: [2], channel: damping },
  { gate: "any", qubits: 2, channel: { type: "pauli", probabilities: { XZ: 0.25 } } },
]);

test("any model does the same after a round trip, bare or wrapped", () => {
  const pairs = ["01", "10", "02", "20", "12", "21"].map((pair) => [...pair].map(Number));
  const operations = [
    ...[0, 1, 2].flatMap((q) => [gate("h", q), gate("rx", q), gate("s", q), measure(q), reset(q)]),
    ...pairs.flatMap((pair) => [gate("cx", ...pair), gate("ecr", ...pair)]),
  ];
  const holds = (stated) => {
    const model = NoiseModel.create(stated);
    const text = JSON.stringify(NoiseModel.toFermioniq(model));
    const back = NoiseModel.parse(text);
    expect(distance(back, model, operations)).toBeLessThan(1e-12);
    expect(NoiseModel.parse(wrap(text))).toEqual(back);
  };
  fc.assert(fc.property(models, holds), SEEDED);
});

test.each([
  ["qiskit", ["q_2", "q_0", "q_5"], [2, 0, 5]],
  ["qiskit", ["data_0", "data_1", "a1_1", "a1_0"], [0, 1, 3, 2]],
  ["cirq", ["10", "2"], [10, 2]],
  ["cirq", ["-2", "-1"], [0, 1]],
  ["cirq", ["(0, 1)", "(1, 1)"], [0, 1]],
  ["fermioniq", ["q1", "q0"], [1, 0]],
  ["fermioniq", ["b_3", "a_7"], [0, 1]],
  ["fermioniq", ["bob", "alice"], [0, 1]],
])("numbers the %s qubits %j", (dialect, names, numbers) => {
  expect(qubitNumbers(names, dialect)).toEqual(numbers);
});

test.each([
  ["cirq", "ZPowGate", ["s", "sdg", "t", "tdg", "p", "u1"], {}],
  ["cirq", "PhasedXZGate", ["PhasedXZGate"], { PhasedXZGate: 1 }],
  ["fermioniq", "SDG", ["sdg"], {}],
  ["fermioniq", "I", ["id"], {}],
  ["qiskit", "U", ["U"], { U: 1 }],
])("names the %s gate %s", (dialect, name, gates, customGates) => {
  const model = NoiseModel.parse(SAMPLE.replaceAll('"h"', `"${name}"`).replace('"qiskit"', `"${dialect}"`));
  expect(model.rules.map(({ gate }) => gate)).toEqual([...gates, "any"]);
  expect(model.customGates).toEqual(customGates);
});

test("ANY reaches resets, and follows measurements", () => {
  const rules = [
    { gate: "any", qubits: 1, when: "pre", channel: damping },
    { gate: "any", qubits: 1, channel: { type: "bit-flip", p0: 0.1, p1: 0.2 } },
  ];
  const more = [...rules.map((rule) => ({ ...rule, gate: "reset" })), { ...rules[1], gate: "measure" }];
  const meant = NoiseModel.create({ rules: [...rules, ...more] });
  expect(distance(NoiseModel.parse(plain(rules)), meant, [gate("h", 0), reset(0), measure(0)])).toBe(0);
});

test("a label falls back on unitary here, and on ANY there", () => {
  const labelled = { kind: "unitary", name: "mine", qubits: [0], params: [], matrix: GATES.h.matrix([]) };
  const unitary = { gate: "unitary", qubits: 1, channel: damping };
  const any = { gate: "any", qubits: 1, channel: { type: "depolarizing", p: 0.3 } };
  const ours = NoiseModel.create({ qubits: 3, customGates: { mine: 1 }, rules: [unitary, any] });
  expect(distance(read(NoiseModel.toFermioniq(ours)), ours, [labelled])).toBe(0);
  const theirs = NoiseModel.parse(plain([unitary, any]).replace('"r": 1', '"mine": 1'));
  expect(distance(theirs, NoiseModel.create({ rules: [any] }), [labelled])).toBe(0);
});

test.each([
  ['"gamma_ad": 0.125', '"gamma_ad": 1.125', "1.125", /"gamma_ad" is 1.125, but must be a number from 0 to 1/],
  ['"gamma_ad"', '"gama_ad"', '"gama_ad', /unknown key "gama_ad"; did you mean "gamma_ad"/],
  ['"AmplitudeDampingChannel"', '"AmplitudeDampChannel"', '"AmplitudeDampC', /did you mean "AmplitudeDampingChannel"/],
  ['"gate_name": "h"', '"gate_name": "hh"', '"hh', /"hh" is not a supported gate/],
  ['"n_qubits": 2', '"n_qubits": 77', "77", /"n_qubits" is 77, but must be 1 or 2/],
  ['"qiskit"', '"braket"', '"braket', /"_type" cannot be "braket"/],
  ['"XZ": 0.25', '"XZ": 0.25,"XZ":0', '"XZ":0', /remove or rename one/],
])("places the fault %s → %s, bare or wrapped", (from, to, piece, message) => {
  const text = SAMPLE.replace(from, to);
  expect(() => NoiseModel.parse(text)).toThrow(message);
  expect(() => NoiseModel.parse(text)).toThrow(placeOf(text, piece));
  expect(() => NoiseModel.parse(wrap(text))).toThrow(placeOf(wrap(text), JSON.stringify(piece).slice(1, -1)));
});

const identity = [0, 1, 2, 3].map((r) => [0, 1, 2, 3].map((c) => Number(r === c)));
const KRAUS = JSON.stringify(write([{ gate: "cx", qubits: 2, channel: { type: "kraus", operators: [identity] } }]));

test.each([
  [SAMPLE.replace('"q_2"', '"q_9"'), /"q_2" is not one of the model's qubits/],
  [SAMPLE.replace('"q_2"', '"q_1"'), /the qubit "q_1" is listed twice/],
  [SAMPLE.replace('"q_2"', '"q_999999"'), /a device of width 1000000/],
  [SAMPLE.replace('"XZ": 0.25', '"XZ": 0.5'), /add up to 1.25/],
  [SAMPLE.replace('"n_qubits": 2', '"n_qubits": 1'), /on 2 qubits cannot act on 1 qubit/],
  [SAMPLE.replace('"_channels_post"', '"_channels"'), /"_channels_post" is missing/],
  [SAMPLE.replaceAll('"h"', '"H"').replace('"qiskit"', '"cirq"'), /never applies .* name "HPowGate"/],
  [SAMPLE.replaceAll('"h"', '"any"'), /would stand for every gate/],
  [SAMPLE.replace('"gate_name": "h"', '"gate_name": "measure"'), /only to mid-circuit measurements/],
  [KRAUS.replace(/"data":.*,"dtype"/, `"data":${JSON.stringify(identity)},"dtype"`), /\(2, 2, 2, 2\) for two/],
  [KRAUS.replace('"real":1', '"real":0.5'), /not complete/],
  ['{"provider": "fermioniq", "content": "toshiko"}', /only Fermioniq's service holds/],
  [wrap("{}"), /must be a Fermioniq NoiseModel/],
])("refuses file %#", (text, message) => {
  expect(() => NoiseModel.parse(text)).toThrow(message);
  expect(() => NoiseModel.parse(text)).toThrow(/^\d+:\d+: /);
});

test("a model that does not validate is written with noiseless rules for the rest", () => {
  const back = read(write([], { validate: false, name: "my device" }, { qubits: ["a_0", "b_0"] }));
  expect(back).toMatchObject({ name: "my_device", qubits: 2, readout: [{ qubit: "any", p0: 0, p1: 0 }] });
  expect(back.rules.filter(({ gate }) => gate === "any").map(({ qubits }) => qubits)).toEqual([1, 2]);
});

test.each([
  [[{ gate: "ccx", qubits: 3 }], {}, /^rules\[0\] \(amplitude-damping on ccx\) is for 3 qubits/],
  [[{ gate: "h", qubits: 1, targets: [0, 1, 2], channel: { type: "depolarizing", p: 0.1 } }], {}, /3 qubits at once/],
  [[{ gate: "measure", qubits: 1, when: "pre" }], {}, /^rules\[0\] .* as a readout error/],
  [[{ gate: "h", qubits: [2] }], { qubits: 2 }, /^rules\[0\] .* names qubit 2/],
  [[], { qubits: 4 }, /the model has only 3/],
  [[], { qubits: ["a", "a"] }, /distinct names/],
  [[], { qubits: 1.5 }, /neither a width/],
  [[], { qbits: 2 }, /did you mean "qubits"/],
])("does not write %j with %j", (rules, options, message) => {
  const complete = rules.map((rule) => ({ channel: damping, ...rule }));
  expect(() => write(complete, {}, options)).toThrow(message);
});

test("a model needs a width that holds its readout errors", () => {
  const model = NoiseModel.create({ readout: [{ qubit: 4, p0: 0, p1: 0 }] });
  expect(() => NoiseModel.toFermioniq(model)).toThrow(/no width; pass one/);
  expect(() => NoiseModel.toFermioniq(model, { qubits: 2 })).toThrow(/^readout\[0\] names qubit 4/);
});

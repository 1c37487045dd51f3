import { expect, test } from "vitest";
import { NoiseModel } from "./noise-model.ts";

const rule = (text) => `rules:\n  - { ${text} }`;
const channel = (text) => rule(`gate: any, qubits: 1, channel: { ${text} }`);

test("keys, keywords and standard gates are read in any letter case", () => {
  const typed =
    "Validate: false\nRULES:\n  - { Gate: CX, qubits: ANY, When: Pre, channel: { Type: Pauli, probabilities: { xi: 0.1 } } }";
  const clean = `validate: false\n${rule("gate: cx, qubits: any, when: pre, channel: { type: pauli, probabilities: { XI: 0.1 } }")}`;
  expect(NoiseModel.parse(typed)).toEqual(NoiseModel.parse(clean));
});

test("a model is plain data that reads back as itself", () => {
  const model = NoiseModel.parse(
    `${rule("gate: mine, channel: { type: depolarizing, p: 0.1 }")}\nreadout: [{ qubit: 1, p0: 0, p1: 1 }]`,
  );
  expect(model.validate).toBe(true);
  expect(NoiseModel.parse(JSON.stringify(model))).toEqual(model);
  expect(NoiseModel.create(structuredClone(model))).toEqual(model);
});

test.each([
  ["", /^1:1: the top level is empty, but must be a mapping/],
  ["rule: []", /^1:1: unknown key "rule"; did you mean "rules"/],
  ["version: 2", /^1:10: "version" is 2, but must be 1/],
  ["rules: [\n", /^2:1: this is not valid YAML/],
  ["validate: true\nvalidate: false", /^2:1: .* remove or rename one/],
  ["rules: { gate: cx }", /^1:8: "rules" must be a list/],
  ["readout: [{ qubit: any, p0: 0.1 }]", /^1:11: "p1" is missing/],
  [rule("gate: cx, qubits: 2"), /^2:5: "channel" must be a mapping/],
  [rule("gate: cx, qubits: [0, 0], channel: {}"), /^2:25: "qubits" is \[0,0\], but must be a count/],
  [rule("gate: cx, qubits: 1, channel: { type: depolarizing, p: 0 }"), /^2:5: cx acts on 2 qubits, not 1/],
  [rule("gate: any, qubits: 6, channel: { type: depolarizing, p: 0 }"), /past the limit of 5/],
  [channel("type: depolarising, p: 0.1"), /^2:46: .* did you mean "depolarizing"/],
  [channel("type: depolarizing, p: 1.5"), /^2:63: "p" is 1.5, but must be a number from 0 to 1/],
  [channel("type: depolarizing, p: .nan"), /"p" is NaN/],
  [channel("type: depolarizing, prob: 0.1"), /^2:60: unknown key "prob"/],
  [channel("type: pauli, probabilities: { X: 0.6, Z: 0.6 }"), /add up to 1.2/],
  [channel("type: pauli, probabilities: { X: 0.1, ZZ: 0.1 }"), /differ in length/],
  [channel("type: pauli, probabilities: { XX: 0.1 }"), /on 2 qubits cannot act on 1 qubit/],
])("refuses %j", (text, message) => {
  expect(() => NoiseModel.parse(text)).toThrow(message);
});

test("without a file, an error gives the way to the value", () => {
  expect(() => NoiseModel.create({ readout: [{ qubit: 0, p0: 2, p1: 0 }] })).toThrow(/^readout\[0\].p0: "p0" is 2/);
});

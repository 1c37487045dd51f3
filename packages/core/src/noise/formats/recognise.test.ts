import { expect, test } from "vitest";
import { parseData } from "../../text/data-node.ts";
import { NoiseModel, readNoiseNode } from "../noise-model.ts";

test.each([
  ['{"rule": []}', /^1:2: unknown key "rule"; did you mean "rules"/],
  ["ruels: [{ gate: h, qubits: [0] }]", /did you mean "rules"/],
  ["readuot: [{ qubit: any, p0: 0, p1: 0 }]\nvalidate: false", /did you mean "readout"/],
  ["qubits: 2\ngates: []", /unknown key "gates"/],
  ["rules: []\nCX: []", /unknown key "CX"/],
  ["rules: []\nbackend_name: mine", /unknown key "backend_name"/],
  ["[]", /must be a mapping/],
])("%j is a slip in our own format", (text, message) => {
  expect(() => NoiseModel.parse(text)).toThrow(message);
});

test("another format may stand inline, in YAML, and keeps its places", () => {
  const inline = (p) =>
    parseData(`noise:\n  H:\n    - { op_list: [1], noise_level: ${p} }`, "spec.yaml").child("noise");
  expect(readNoiseNode(inline(0.1)).rules[0].channel).toEqual({ type: "pauli", probabilities: { X: 0.1 } });
  expect(() => readNoiseNode(inline(7))).toThrow(/^spec.yaml:3:36: /);
});

test("validate can be set in any format", () => {
  expect(NoiseModel.parse('{"validate": true, "H": []}').validate).toBe(true);
  expect(NoiseModel.parse('{"validate": false, "qubits": [[]], "gates": []}').validate).toBe(false);
  expect(NoiseModel.parse("validate: true")).toEqual(NoiseModel.create());
});

test.each([
  ['{"validate": true,\n "validate": false}', /^2:2: .* remove or rename one/],
  ['{"name": "a:\\":", "rules": [{"gate": "h", "g\\u0061te": "x"}]}', /^1:43: .* remove or rename one/],
  ['{\n\t"name": "\\\\",\n\t"readout": [\n\t\t{"qubit": 0, "p0": 2, "p1": 0}]}', /^4:22: "p0" is 2/],
  ['{"rules": [}', /^1:12: this is not valid YAML/],
])("JSON keeps its places and its check for repeated keys: %j", (text, message) => {
  expect(() => NoiseModel.parse(text)).toThrow(message);
});

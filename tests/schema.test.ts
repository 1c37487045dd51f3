import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { ROOT } from "./support/command.ts";
import { blocks } from "./support/manual.ts";

const ajv = new Ajv({ strictTypes: false, inlineRefs: false, code: { optimize: false } });
const [spec, noise, device] = ["spec", "noise", "device"].map((name) =>
  ajv.compile(JSON.parse(readFileSync(join(ROOT, `dist/${name}.schema.json`), "utf8"))),
);
const errorsOf = (validate, text: string) => (validate(parse(text, { merge: true })) ? [] : validate.errors);

const examples = readdirSync(join(ROOT, "examples"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".yaml"))
  .map((name) => ({ name, code: readFileSync(join(ROOT, "examples", name), "utf8") }));

test.each([...examples, ...blocks("yaml[ \\w]*")])("$name fits its schema", ({ code }) => {
  expect(errorsOf(/^(tasks|compare):/m.test(code) ? spec : noise, code)).toEqual([]);
});

const mitigated = (use: string, list: string) =>
  `tasks: { a: { use: ${use}, backend: b, shots: 9, mitigation: ${list} } }`;
const noisy = (model: string) => `backends: { b: { type: simulator, noise: ${model} } }`;

// Each is sound with the text before the bar, and must fail with the text after it.
test.each([
  "<seed|sede>: 1",
  "version: <1|2>",
  "tasks: { a: { use: <circuit|circiut>, file: a } }",
  "tasks: { a: { use: circuit, <file|flie>: a } }",
  "tasks: { a: { use: circuit, <qasm|terms>: a } }",
  "tasks: { a: { use: sample, backend: b, shots: <exact|many> } }",
  "tasks: { a: { use: sample, backend: b<, shots: 1|> } }",
  "tasks: { a: { use: module, <file|flie>: a.js, mine: 1 } }",
  "tasks: { a: { use: molecule, <fcidump|fcidmp>: a } }",
  "tasks: { a: { use: molecule, fcidump: a, <frozenCore|basis>: true } }",
  "tasks: { a: { use: molecule, geometry: a, basis: b, casscf: { <orbitals|orbtals>: 2 } } }",
  "tasks: { a: { use: hamiltonian, molecule: $m, mapping: <parity|party> } }",
  "tasks: { a: { use: dmet, molecule: $m, fragments: [[0]], solver: { type: vqe, <shots|shot>: 9 } } }",
  mitigated("expectation", "[<zne|zen>]"),
  mitigated("expectation", "[{ zne: <null|3> }]"),
  mitigated("expectation", "[{ zne: { <fit|fitt>: linear } }]"),
  mitigated("vqe", "[{ zne: { fit: <linear|linaer> } }]"),
  mitigated("sample", "[<readout|zne>]"),
  mitigated("sample", "[<{ postselect: { bits: [0] } }|postselect>]"),
  "backends: { b: { type: <simulator|simulatr> } }",
  "backends: { b: { type: simulator, <engine|engin>: mps } }",
  "backends: { b: { type: transpiler, pass: { file: a, <export|exprot>: b } } }",
  "backends: { b: { type: qcaas, url: u, qpu: q, noise: <true|1> } }",
  "backends: { b: { type: simulator, device: { coupling: <ring|rnig>, qubits: 3 } } }",
  noisy("{ rules: [{ gate: h, channel: { type: depolarizing, <p|q>: 0.1 } }] }"),
  noisy("{ readout: [{ qubit: any, p0: <0.1|2>, p1: 0 }] }"),
  noisy("{ <rules|rulse>: [], readout: [] }"),
  "compare: { <seeds|seed>: 2 }",
  "compare: { families: [{ family: ghz, <widths|width>: [2] }] }",
  "compare: { strategies: { mine: [<pec|pce>] } }",
])("%s", (text) => {
  expect(errorsOf(spec, text.replace(/<(.*)\|.*>/, "$1"))).toEqual([]);
  expect(errorsOf(spec, text.replace(/<.*\|(.*)>/, "$1"))).not.toEqual([]);
});

test("noise in another format passes, and device files are checked", () => {
  expect(errorsOf(spec, noisy("{ CZ: [{ op_list: [1, 0], noise_level: 0.1 }] }"))).toEqual([]);
  expect(errorsOf(device, "{ coupling: [[0, 1]], directed: true }")).toEqual([]);
  expect(errorsOf(device, "{ coupling: [[0, 1]], directd: true }")).not.toEqual([]);
});

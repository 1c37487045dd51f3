import fc from "fast-check";
import { expect, test } from "vitest";
import { NoiseModel } from "../noise-model.ts";
import { models, SEEDED } from "./fixtures.ts";

const expectRoundTrip = (stated) => {
  const model = NoiseModel.create(stated);
  expect(NoiseModel.parse(NoiseModel.format(model))).toEqual(model);
};

test("writes one rule a line", () => {
  const text = `version: 1
validate: true
rules:
  - { gate: h, qubits: [0], when: pre, targets: [1], channel: { type: amplitude-damping, gamma: 1e-7 } }
  - { gate: any, qubits: any, channel: { type: thermal-relaxation, t1: .inf, t2: 50, time: 0.1 } }
readout: []
`;
  expect(NoiseModel.format(NoiseModel.parse(text))).toBe(text);
});

test("any model reads back equal", () => {
  fc.assert(fc.property(models, expectRoundTrip), SEEDED);
});

test("so does any text", () => {
  const awkward = fc.constantFrom("null", "True", "1e3", "a: b # c", "\u2212\u00A0\uFEFF\r\n\u0085", "");
  const text = fc.oneof(awkward, fc.string({ unit: "binary" }));
  const customGates = fc.constant({ null: 1, Ψ: "any" });
  fc.assert(fc.property(fc.record({ name: text, description: text, customGates }), expectRoundTrip), SEEDED);
});

test("no writer takes what is not a valid model", () => {
  const edited = { ...NoiseModel.create(), readout: [{ qubit: 0, p0: Number.NaN, p1: 0 }] };
  for (const write of [NoiseModel.format, NoiseModel.toQermit, NoiseModel.toFermioniq]) {
    expect(() => write(undefined)).toThrow(/not a noise model/);
    expect(() => write(edited)).toThrow(/"p0" is NaN/);
  }
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { NoiseModel } from "../noise-model.ts";
import { distance, gate, measure, pauliChannels, reset, SEEDED } from "./fixtures.ts";

const error = (op_list, noise_level) => ({ op_list, noise_level });
const read = (json) => NoiseModel.parse(JSON.stringify(json));
const write = (rules, rest = {}) => NoiseModel.toQermit(NoiseModel.create({ rules, ...rest }));
const pauli = (probabilities) => ({ type: "pauli", probabilities });
const noiseless = NoiseModel.create({ validate: false });

test("code i is the letter on argument i, and unlisted gates are noiseless, wide ones too", () => {
  const model = read({ CX: [error([1, 0], 0.1), error([2, 3], 0.2)], Rz: [] });
  expect(model.validate).toBe(false);
  expect(model.rules[0]).toEqual({ gate: "cx", qubits: 2, channel: pauli({ XI: 0.1, YZ: 0.2 }) });
  expect(distance(model, noiseless, [gate("rz", 0), gate("h", 0), gate("ccx", 0, 1, 2)])).toBeLessThan(1e-14);
  expect(read({})).toEqual(noiseless);
});

test("pytket's names become ours, and a gate that we lack is a custom one", () => {
  const [one, two] = [[error([1], 0.1)], [error([1, 1], 0.1)]];
  const json = { U1: one, noop: one, ZZPhase: two, ISWAPMax: two, ISWAP: two, ZZMax: two, Unitary2qBox: two };
  const model = read(json);
  const names = model.rules.slice(0, 8).map(({ gate }) => gate);
  expect(names).toEqual(["u1", "p", "id", "rzz", "iswap", "iswappow", "zzmax", "unitary"]);
  expect(model.customGates).toEqual({ iswappow: 2, zzmax: 2 });
  expect(NoiseModel.toQermit(model)).toEqual(json);
});

test("an error on Measure follows the reading, and a listed identity takes what is left", () => {
  const { rules, readout } = read({ Measure: [error([0], 0.5), error([1], 0.1)] });
  expect(rules[0]).toEqual({ gate: "measure", qubits: 1, channel: pauli({ X: 0.1 }) });
  expect(readout).toEqual([]);
});

test.each([
  [{ Cx: [error([1, 0], 0.1)] }, /^1:2: "Cx" is not a pytket gate; did you mean "CX"/],
  [{ CX: [error([1], 0.1)] }, /^1:19: CX acts on 2 qubits, but this error on 1/],
  [{ H: [error([4], 0.1)] }, /^1:19: "op_list" is 4, but must be 0, 1, 2 or 3/],
  [{ H: [error([1], -0.1)] }, /^1:36: "noise_level" is -0.1/],
  [{ H: [{ op_list: [1], noise: 0.1 }] }, /^1:22: unknown key "noise"/],
  [{ H: [error([1], 0.6), error([3], 0.6)] }, /^1:6: the probabilities add up to 1.2/],
  [{ H: [error([0], 0.6), error([3], 0.6)] }, /^1:6: the probabilities add up to 1.2/],
  [{ H: [error([1], 0.1), error([1], 0.2)] }, /^1:41: the error X is listed twice/],
  [{ H: [], X: 0.1 }, /^1:13: "X" must be a list/],
  [{ Barrier: [error([1], 0.1)] }, /^1:2: Barrier is not a gate of a fixed size/],
  [[error([1], 0.1)], /^1:1: this is one Qermit error distribution/],
])("refuses %j", (json, message) => {
  expect(() => read(json)).toThrow(message);
});

test("other Pauli channels are converted, and several are composed", () => {
  expect(write([{ gate: "h", qubits: 1, channel: { type: "depolarizing", p: 0.4 } }])).toEqual({
    H: [error([1], 0.1), error([2], 0.1), error([3], 0.1)],
  });
  expect(write([{ gate: "h", qubits: 1, channel: { type: "phase-damping", gamma: 0.36 } }])).toEqual({
    H: [error([3], expect.closeTo(0.1, 14))],
  });
  const twice = [pauli({ X: 0.5 }), pauli({ Z: 0.25 })].map((channel) => ({ gate: "x", qubits: 1, channel }));
  expect(write(twice)).toEqual({ X: [error([1], 0.375), error([2], 0.125), error([3], 0.125)] });
});

test("an error before a gate is moved through it", () => {
  const before = (name, errors) => write([{ gate: name, qubits: "any", when: "pre", channel: pauli(errors) }]);
  expect(before("cx", { XI: 0.1 })).toEqual({ CX: [error([1, 1], 0.1)] });
  expect(before("rz", { Z: 0.1 })).toEqual({ Rz: [error([3], 0.1)] });
  expect(before("reset", { X: 0.1 })).toEqual({});
  expect(() => before("rz", { X: 0.1 })).toThrow(/^rules\[0\] \(pauli on rz\) acts before rz/);
  expect(() => before("measure", { X: 0.1 })).toThrow(/acts before measure/);
});

test("any reaches pytket's own gates, but not measurements, resets or wide gates", () => {
  const types = Object.keys(write([{ gate: "any", qubits: "any", channel: pauli({ X: 0.1 }) }]));
  expect(types).toEqual(expect.arrayContaining(["H", "CX", "PhasedX", "ZZMax", "U3", "Unitary3qBox"]));
  for (const type of ["Measure", "Reset", "CCX"]) expect(types).not.toContain(type);
});

test.each([
  [{ gate: "h", qubits: [0] }, {}, /names qubits/],
  [{ gate: "h", qubits: 1, targets: [1] }, {}, /names qubits/],
  [{ gate: "h", qubits: 1, channel: { type: "amplitude-damping", gamma: 0.1 } }, {}, /not a Pauli channel/],
  [{ gate: "cu", qubits: 2 }, {}, /pytket does not have/],
  [{ gate: "mine", qubits: 1 }, { customGates: { mine: 1 } }, /pytket does not have/],
  [{ gate: "p", qubits: 1 }, { validate: false }, /tells u1 from p, but to Qermit both are U1/],
])("does not write %j", (rule, rest, cause) => {
  const channel = pauli({ X: 0.1 });
  const attempt = () =>
    write(
      [
        { gate: "x", qubits: 1, channel },
        { channel, ...rule },
      ],
      rest,
    );
  expect(attempt).toThrow(/^rules\[1\] \(.* on .*\) .*; /);
  expect(attempt).toThrow(cause);
});

test("readout errors are refused, unless they are zero", () => {
  expect(write([], { readout: [{ qubit: "any", p0: 0, p1: 0 }] })).toEqual({});
  expect(() => write([], { readout: [{ qubit: 0, p0: 0, p1: 0.1 }] })).toThrow(/^readout\[0\] is a readout error/);
});

test("a Pauli model does the same after a round trip", () => {
  const triggers = [
    ...["h", "sx", "reset"].map((name) => [name, 1, ["pre", "post"]]),
    ...["cx", "ecr"].map((name) => [name, 2, ["pre", "post"]]),
    ...["any", "t", "measure"].map((name) => [name, 1, ["post"]]),
    ["any", 2, ["post"]],
  ];
  const rule = fc
    .constantFrom(...triggers)
    .chain(([name, qubits, whens]) =>
      fc
        .record({ when: fc.constantFrom(...whens), channel: pauliChannels(qubits) })
        .map((rest) => ({ gate: name, qubits, ...rest })),
    );
  const operations = [
    ...["h", "sx", "t", "u", "p"].map((name) => gate(name, 1)),
    ...["cx", "ecr", "rzz", "cp"].map((name) => gate(name, 2, 0)),
    measure(0),
    reset(1),
  ];
  const holds = (rules) => {
    const model = NoiseModel.create({ rules, validate: false });
    expect(distance(read(NoiseModel.toQermit(model)), model, operations)).toBeLessThan(1e-12);
  };
  fc.assert(fc.property(fc.array(rule, { maxLength: 8, size: "max" }), holds), SEEDED);
});

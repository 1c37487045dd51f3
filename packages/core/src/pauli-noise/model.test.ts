import { expect, test } from "vitest";
import { multiplyMatrices } from "../algebra/matrix.ts";
import { type Channel, krausOperators } from "../noise/channel.ts";
import { NoiseModel } from "../noise/noise-model.ts";
import { transferMatrix } from "../pauli/transfer-matrix.ts";
import { ErrorDistribution } from "./error-distribution.ts";
import { errorDistributionOf, noisyGates, scaleModel, twirlModel } from "./model.ts";

const { from } = ErrorDistribution;

const modelWith = (channel: Channel): NoiseModel => NoiseModel.create({ rules: [{ gate: "h", qubits: 1, channel }] });

const krausOf = (model: NoiseModel) => krausOperators(NoiseModel.create(model).rules[0].channel, 1);

const near = (values: Record<string, number>) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 14)]));

test.each<Channel>([
  { type: "depolarizing", p: 0.2 },
  { type: "pauli", probabilities: { X: 0.1, Y: 0.05, Z: 0.07 } },
  { type: "bit-flip", p0: 0.1, p1: 0.1 },
  { type: "phase-damping", gamma: 0.3 },
  { type: "amplitude-damping", gamma: 0.3, excitedPopulation: 0.2 },
  { type: "amplitude-damping", gamma: 1 },
  { type: "phase-amplitude-damping", gammaAmplitude: 0.2, gammaPhase: 0.3, excitedPopulation: 0.1 },
  { type: "thermal-relaxation", t1: 50, t2: 70, time: 9, excitedPopulation: 0.1 },
])("$type: scaling by 1.5 and applying twice is scaling by 3, which is applying three times", (channel) => {
  const repeated = (factor: number, times: number): number[] => {
    const once = krausOf(scaleModel(modelWith(channel), factor));
    let all = once;
    for (let i = 1; i < times; i++) all = all.flatMap((a) => once.map((b) => multiplyMatrices(a, b)));
    return [...transferMatrix(all)];
  };
  const thrice = repeated(1, 3).map((entry) => expect.closeTo(entry, 13));
  expect(repeated(3, 1)).toEqual(thrice);
  expect(repeated(1.5, 2)).toEqual(thrice);
  expect(noisyGates(scaleModel(modelWith(channel), 0))).toEqual([]);
});

test("a channel that cannot be scaled is refused by its rule, and can be once twirled", () => {
  const lopsided = modelWith({ type: "bit-flip", p0: 0.1, p1: 0.3 });
  expect(() => scaleModel(lopsided, 2)).toThrow(/^rules\[0\] \(h\): .*twirl the model first/);
  expect(scaleModel(lopsided, 1)).toEqual(lopsided);
  expect(scaleModel(lopsided, 0).rules[0].channel).toEqual(from({ I: 1 }));
  const twirled = ErrorDistribution.twirl(lopsided.rules[0].channel);
  expect(twirlModel(lopsided).rules[0].channel.type).toBe("pauli");
  expect(scaleModel(twirlModel(lopsided), 2).rules[0].channel).toEqual(ErrorDistribution.scale(twirled, 2));
  const rootless = modelWith(from({ X: 0.1, Z: 0.1 }));
  expect(() => scaleModel(rootless, 0.5)).toThrow("Y would have probability");
  expect(noisyGates(scaleModel(rootless, 0.5, { unphysical: "nearest" }))).toEqual(["h"]);
});

test("readout errors are scaled as confusion matrices unless kept, and are never twirled", () => {
  const model = NoiseModel.create({ name: "lab", readout: [{ qubit: 1, p0: 0.1, p1: 0.2 }] });
  const twice = near({ qubit: 1, p0: 0.9 * 0.1 + 0.1 * 0.8, p1: 0.8 * 0.2 + 0.2 * 0.9 });
  expect(scaleModel(model, 2)).toEqual({ ...model, readout: [twice] });
  expect(scaleModel(model, 2, { readout: "keep" })).toEqual(model);
  expect(twirlModel(model)).toEqual(model);
  expect(noisyGates(model)).toEqual(["measure"]);
  const inverted = NoiseModel.create({ readout: [{ qubit: 0, p0: 0.9, p1: 0.9 }] });
  expect(() => scaleModel(inverted, 0.5)).toThrow(/^readout\[0\]: .*1 - p0 - p1 is -0.8/);
});

const device = NoiseModel.create({
  customGates: { box: 2 },
  rules: [
    { gate: "cx", qubits: 2, channel: from({ XI: 0.1 }) },
    { gate: "cx", qubits: 2, channel: from({ ZY: 0.2 }) },
    { gate: "cx", qubits: [1, 0], channel: from({ X: 0.3 }), targets: [0] },
    { gate: "cz", qubits: 2, channel: from({ XZ: 0.3 }), targets: [5, 0] },
    { gate: "s", qubits: 1, channel: from({ Y: 0.3 }), when: "pre" },
    { gate: "x", qubits: 1, channel: { type: "amplitude-damping", gamma: 0.36 } },
    { gate: "rz", qubits: 1, channel: from({}) },
    { gate: "any", qubits: 1, channel: from({ Z: 0.01 }) },
  ],
});

test("a gate's distribution composes the channels that it triggers", () => {
  const errors = (...args: Parameters<typeof errorDistributionOf>) => errorDistributionOf(...args).probabilities;
  expect(noisyGates(device)).toEqual(["cx", "cz", "s", "x", "any"]);
  expect(errors(device, "CX", [0, 1])).toEqual(near({ XI: 0.08, ZY: 0.18, YY: 0.02 }));
  expect(errors(device, "cx", [1, 0])).toEqual({ IX: 0.3 });
  expect(errors(device, "cz", [0, 1], { targets: [0, 1, 5] })).toEqual({ ZIX: 0.3 });
  expect(errors(device, "s", [0], { when: "pre" })).toEqual({ Y: 0.3 });
  expect(errors(device, "s", [0], { when: "post" })).toEqual({});
  expect(errors(device, "h", [3])).toEqual({ Z: 0.01 });
  expect(errors(device, "measure", [3])).toEqual({});
  expect(errors(twirlModel(device), "x", [0])).toEqual(near({ X: 0.09, Y: 0.09, Z: 0.01 }));
  expect(errors({ ...device, validate: false }, "swap", [0, 1])).toEqual({});
});

test.each<[string, string, number[]]>([
  ["pass { targets: [0, 1, 5] }", "cz", [0, 1]],
  ["has noise before it", "s", [0]],
  ["twirl the model first", "x", [0]],
  ["no noise rule covers swap", "swap", [0, 1]],
  ["ask about its parts", "ccx", [0, 1, 2]],
  ["ask about its parts", "box", [0, 1]],
  ['did you mean "swap"', "swapp", [0, 1]],
  ["cx acts on 2 qubits", "cx", [0]],
  ["none twice", "cx", [0, 0]],
])("refuses: %s (%s)", (message, gate, qubits) => {
  expect(() => errorDistributionOf(device, gate, qubits)).toThrow(message);
});

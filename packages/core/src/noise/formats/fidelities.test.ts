import { expect, test } from "vitest";
import { findGateNoise, findReadoutError } from "../lookup.ts";
import { NoiseModel } from "../noise-model.ts";

const channelOn = (model, ...qubits) => findGateNoise(model, ["any"], qubits).post[0]?.channel;
const near = (value) => expect.closeTo(value, 14);

test("uniform fidelities hold on any number of qubits", () => {
  const model = NoiseModel.fromFidelities({ readout: { f00: 0.98, f11: 0.95 }, oneQubit: 0.999, twoQubit: 0.97 });
  expect(channelOn(model, 70)).toEqual({ type: "depolarizing", p: near(0.002) });
  expect(channelOn(model, 70, 3)).toEqual({ type: "depolarizing", p: near(0.04) });
  expect(findReadoutError(model, 70)).toEqual({ p0: near(0.02), p1: near(0.05) });
});

test("lists give each qubit and pair its own, and other pairs none", () => {
  const twoQubit = [
    { qubits: [0, 1], fidelity: 0.97 },
    { qubits: [1, 2], fidelity: 0.94 },
    { qubits: [2, 1], fidelity: 0.91 },
  ];
  const model = NoiseModel.fromFidelities({
    readout: [0.9, { f00: 1, f11: 0.8 }, 1],
    oneQubit: [1, 0.99, 0.9],
    twoQubit,
  });
  expect(model.qubits).toBe(3);
  expect([0, 1, 2].map((q) => channelOn(model, q).p)).toEqual([0, 0.02, 0.2].map(near));
  const pairs = ["01", "10", "12", "21"].map((pair) => channelOn(model, ...[...pair].map(Number)).p);
  expect(pairs).toEqual([0.04, 0.04, 0.08, 0.12].map(near));
  expect(channelOn(model, 0, 2)).toBeUndefined();
  expect(findReadoutError(model, 0)).toEqual({ p0: near(0.1), p1: near(0.1) });
  expect(findReadoutError(model, 1)).toEqual({ p0: 0, p1: near(0.2) });
});

test("what is left out is perfect, and a fidelity below 1/2 is still a channel", () => {
  const model = NoiseModel.fromFidelities({ oneQubit: 0.4 });
  expect(channelOn(model, 0).probabilities).toEqual({ X: near(0.3), Y: near(0.3), Z: near(0.3) });
  expect(channelOn(model, 0, 1).p).toBe(0);
  expect(findReadoutError(model, 0)).toEqual({ p0: 0, p1: 0 });
});

const pair = (qubits) => ({ qubits, fidelity: 0.9 });

test.each([
  [{ oneQubit: 99.9 }, /^oneQubit: a fidelity of 99.9 looks like a percentage; give it as a fraction, 0.999$/],
  [{ readout: [0.9, { f00: 0.9, f11: 95 }] }, /^readout\[1\].f11: .* percentage/],
  [{ twoQubit: [{ qubits: [0, 1], fidelity: 97 }] }, /^twoQubit\[0\].fidelity: .* percentage/],
  [{ twoQubit: 0.01 }, /below 1\/5; if this is an error rate/],
  [{ oneQubit: Number.NaN }, /must be a finite number/],
  [{ readout: -0.1 }, /cannot be -0.1/],
  [{ readout: { f00: 0.9 } }, /"f11" is missing/],
  [{ oneQbit: 0.9 }, /did you mean "oneQubit"/],
  [{ oneQubit: [1, 1], readout: [1] }, /^readout: this list has 1 value; give one for each of the device's 2/],
  [{ oneQubit: [] }, /this list has 0 values/],
  [{ qubits: 2, twoQubit: [pair([0, 2])] }, /^twoQubit\[0\]: qubit 2 is outside/],
  [{ twoQubit: [pair([0, 1]), pair([0, 1])] }, /^twoQubit\[1\]: .* listed twice/],
  [{ twoQubit: [pair([1, 1])] }, /two distinct qubits/],
  [undefined, /the top level is missing/],
])("refuses %j", (fidelities, message) => {
  expect(() => NoiseModel.fromFidelities(fidelities)).toThrow(message);
});

import { buildCircuit, decouple, expectation, mitEx, mitRes, NoiseModel, Operator, sample, twirl } from "mitflow";
import { expect, test } from "vitest";
import { randomCircuit } from "./support/circuits.ts";
import { bell, deepFreeze, largestDifference, noisy, recording, withWarnings } from "./support/library.ts";

const durations = [
  { gate: "any", qubits: 1, time: 1 },
  { gate: "any", qubits: 2, time: 40 },
];
const idling = (rule, more = {}) => noisy({ durations, idle: [{ qubit: "any", ...rule }], ...more });

/** Qubit 0 waits in |+⟩ for 80 units of time. */
const waiting = {
  circuit: buildCircuit(3, (c) => c.h(0).h(1).cx(1, 2).cx(1, 2).barrier().z(0)),
  operator: Operator.from({ X0: -1 }),
  shots: "exact",
};
const valueOn = async (graph) => (await expectation(mitEx(graph), waiting, { seed: 1 })).value;

test.each([
  ["XX", 2],
  ["xy4", 4],
  ["XY8", 8],
  ["XYYX", 4],
])("%s echoes a detuning away, leaves dephasing, and pays for its pulses", async (sequence, pulses) => {
  const rules = ["x", "y", "h"].map((gate) => ({
    gate,
    channel: { type: "depolarizing", p: gate === "h" ? 0 : 0.01 },
  }));
  const device = mitRes(idling({ detuning: 0.01, t2: 500 }, { rules }));
  expect(await valueOn(device)).toBeCloseTo(Math.cos(0.8) * Math.exp(-80 / 500), 12);
  expect(await valueOn(decouple(device, { sequence }))).toBeCloseTo(
    0.99 ** pulses * Math.exp(-(80 - pulses) / 500),
    12,
  );
});

test("the echo holds under and over twirling, in a wait, and on a device without y", async () => {
  const device = mitRes(idling({ detuning: 0.01 }));
  expect(await valueOn(decouple(twirl(device, { instances: 4 })))).toBeCloseTo(1, 12);
  expect(await valueOn(twirl(decouple(device), { instances: 4 }))).toBeCloseTo(1, 12);
  const circuit = buildCircuit(1, (c) => c.sx(0).u0(100, 0).sx(0));
  const rules = ["sx", "rz", "u0"].map((gate) => ({ gate, channel: { type: "depolarizing", p: 0 } }));
  const strict = idling({ detuning: 0.01 }, { validate: true, rules, readout: [{ qubit: 0, p0: 0, p1: 0 }] });
  const { probabilities } = await sample(decouple(mitRes(strict), { sequence: "XY4" }), { circuit, shots: "exact" });
  expect(probabilities[1]).toBeCloseTo(1, 12);
});

test("pulses change neither what a circuit does nor how long it takes", async () => {
  const timed = NoiseModel.create({ validate: false, durations, idle: [{ qubit: "any", t2: 1 }] });
  for (let seed = 0; seed < 2; seed++) {
    const experiment = deepFreeze({ circuit: randomCircuit(seed, 4, 20), shots: "exact" });
    const backend = recording();
    const { probabilities, details } = await sample(
      decouple(mitRes(backend), { durations, sequence: "XY4" }),
      experiment,
    );
    expect(details[0].windows).toBeGreaterThan(0);
    expect(largestDifference(probabilities, (await sample(mitRes(backend), experiment)).probabilities)).toBeLessThan(
      1e-12,
    );
    const [filled, plain] = backend.sent.map(({ circuit }) => NoiseModel.overview(timed, circuit).schedule.duration);
    expect(filled).toBeCloseTo(plain, 9);
  }
});

test("it says when it has nothing to do, and refuses bad options", async () => {
  const warningsOf = async (backend, circuit, options = {}) =>
    (await withWarnings(decouple(mitRes(backend), options), { circuit, shots: 10 })).warnings.join();
  expect(await warningsOf(noisy({}), bell)).toMatch(/does not know how long/);
  expect(await warningsOf(idling({ t2: 9 }), bell)).toMatch(/no qubit waits long enough/);
  expect(await warningsOf(idling({ t2: 9 }), waiting.circuit, { minWindow: 81 })).toMatch(/no qubit waits long enough/);
  expect(await warningsOf(noisy({ durations }), waiting.circuit)).toMatch(/no idle noise/);
  const device = mitRes(noisy({}));
  expect(() => decouple(device, { sequence: "XY" })).toThrow(/would change the state/);
  expect(() => decouple(device, { sequence: "uhrig" })).toThrow(/unknown sequence/);
  expect(() => decouple(device, { minWindow: -1 })).toThrow(/"minWindow" is -1/);
  expect(() => decouple(device, { durations: [{ gate: "cxx", time: 1 }] })).toThrow(/not a standard gate/);
});

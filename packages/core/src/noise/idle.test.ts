import { expect, test } from "vitest";
import { buildCircuit } from "../circuit/builder.ts";
import { NoiseModel } from "./noise-model.ts";
import { PauliErrorSampler } from "./pauli-sampler.ts";

const TEXT = `
validate: false
Durations:
  - { gate: any, qubits: 1, time: 1 }
  - { gate: CX, time: 10 }
  - { gate: cx, qubits: [1, 2], time: 20 }
  - { gate: measure, time: 100 }
idle:
  - { qubit: any, detuning: 0.5, t1: 80 }
  - { qubit: 2, t2: 40 }
leakage:
  - { gate: cx, p: 0.1 }
leakedValue: 0
`;
const model = NoiseModel.parse(TEXT);

const waits = (circuit) =>
  NoiseModel.overview(model, circuit).schedule.idle.map(({ position, qubit, time }) => [position, qubit, time]);

test("operations start as soon as they can, and final measurements together", () => {
  const circuit = buildCircuit(3, (c) => c.h(0).h(2).cx(0, 1).cx(1, 2).u0(3, 0));
  expect(waits(circuit)).toEqual([
    [3, 2, 10],
    [4, 0, 3],
    [5, 0, 17],
  ]);
  expect(NoiseModel.overview(model, circuit).schedule.duration).toBe(131);
});

test("a condition waits for its bit", () => {
  const circuit = buildCircuit(2, (c) => {
    c.h(1)
      .measure(0, 0)
      .when({ bits: [0], value: "1" }, () => c.x(1));
    c.measure(1, 1);
  });
  expect(waits(circuit)).toEqual([[2, 1, 99]]);
});

test("the new keys are written, extended, scaled and listed", () => {
  expect(NoiseModel.parse(NoiseModel.format(model))).toEqual(model);
  const more = NoiseModel.extend(model, { idle: [{ qubit: 0, t2: 5 }], leakage: [{ gate: "cx", p: 0.3 }] });
  expect([more.durations, more.idle.length, NoiseModel.lookup(more, "cx", [0, 1]).leakage]).toEqual([
    model.durations,
    3,
    0.3,
  ]);
  const doubled = NoiseModel.scale(model, 2);
  expect(doubled.idle).toEqual([
    { qubit: "any", detuning: 1, t1: 40 },
    { qubit: 2, t2: 20 },
  ]);
  expect(doubled.leakage[0].p).toBeCloseTo(0.19, 14);
  expect([model, NoiseModel.scale(model, 0)].map(NoiseModel.noisyGates)).toEqual([["cx", "idle"], []]);
});

test.each([
  ["Qermit's writer", () => NoiseModel.toQermit(model)],
  ["Fermioniq's writer", () => NoiseModel.toFermioniq(model, { qubits: 3 })],
  ["twirling", () => NoiseModel.twirl(model)],
  ["an error distribution", () => NoiseModel.errorDistribution(model, "cx", [0, 1])],
  ["the sampler of Pauli errors", () => new PauliErrorSampler(buildCircuit(1), model)],
])("%s refuses what it would lose", (_, action) => {
  expect(action).toThrow(/has idle noise and leakage, .* without "idle" and "leakage"/);
});

test.each([
  ["idle: [{ qubit: 0, t1: 5 }]", /^1:\d+: .*add "durations"/],
  ["durations: [{ gate: x, time: -1 }]", /"time" is -1/],
  ["durations: [{ gate: u0, time: 1 }]", /give x the duration/],
  ["durations: [{ gate: x, time: 1 }]\nidle: [{ qubit: 0, t1: 5, t2: 11 }]", /^2:\d+: t2 is 11/],
  ["leakage: [{ gate: cx, qubits: 1, p: 0.1 }]", /cx acts on 2 qubits/],
  ["leakage: [{ gate: cx, p: 2 }]", /"p" is 2/],
  ["qubits: 2\nidle: [{ qubit: 2 }]", /outside the model's 2 qubits/],
  ["leakedValue: 2", /must be 0 or 1/],
])("%s is refused", (text, message) => {
  expect(() => NoiseModel.parse(text)).toThrow(message);
});

test("entries that reach no gate are reported", () => {
  const slips = NoiseModel.parse(
    `${TEXT.replace("gate: measure", "gate: ccx").replace("gate: cx, p", "gate: cnott, p")}`,
  );
  expect(
    NoiseModel.overview(
      slips,
      buildCircuit(3, (c) => c.ccx(0, 1, 2)),
    ).warnings,
  ).toEqual([
    expect.stringMatching(/no leakage entry matched/),
    expect.stringMatching(/ccx is expanded/),
    expect.stringMatching(/cnott.*spelling/),
  ]);
});

import {
  buildCircuit,
  leakage,
  mitRes,
  NoiseModel,
  pauliChecks,
  postselect,
  readout,
  sample,
  simulator,
} from "mitflow";
import { describe, expect, test } from "vitest";
import { randomCircuit } from "./support/circuits.ts";
import { bell, deepFreeze, largestDifference, noisy, recording, withWarnings } from "./support/library.ts";

const exactly = (graph, circuit) => sample(graph, deepFreeze({ circuit, shots: "exact" }), { seed: 1 });
const warningsOf = async (graph, circuit) => (await withWarnings(graph, { circuit, shots: 1000 })).warnings.join();
const depolarizing = (p) => ({ type: "depolarizing", p });

/** A device that refuses all but these gates. */
const only = (gates, more = {}) =>
  noisy({
    validate: true,
    rules: gates.map((gate) => ({ gate, channel: depolarizing(0) })),
    readout: [{ qubit: "any", p0: 0, p1: 0 }],
    ...more,
  });
const ENTANGLERS = ["cx", "cz", "cy", "ecr", "rzz", "rxx"];

describe("leakage detection", () => {
  const lopsided = buildCircuit(3, (c) =>
    c.ry(1, 0).ry(2, 1).ry(0.4, 2).t(0).t(1).t(2).measure(0, 2).measure(1, 0).measure(2, 1),
  );
  const leaks = [{ gate: "t", p: 0.1 }];

  test.each(ENTANGLERS)("removes every leak, with a gadget made of %s", async (gate) => {
    const device = mitRes(only([gate, "t", "ry", "rz", "sx"], { leakage: leaks }));
    const truth = (await exactly(mitRes(simulator()), lopsided)).probabilities;
    expect(largestDifference((await exactly(device, lopsided)).probabilities, truth)).toBeGreaterThan(0.05);
    const { probabilities, details } = await exactly(leakage(device), lopsided);
    expect(largestDifference(probabilities, truth)).toBeLessThan(1e-12);
    expect(details[0]).toEqual({ stage: "leakage", gadgets: 3, kept: expect.closeTo(0.9 ** 3, 12) });
  });

  test.each([
    [undefined, 4, 3],
    [3, 3, 2],
    [5, 5, 3],
    [9, 6, 3],
  ])("within %s qubits it uses %i and checks %i", async (qubits, width, checked) => {
    const backend = recording(noisy({ leakage: leaks, leakedValue: 0 }));
    const { details } = await exactly(leakage(mitRes(backend), { maxQubits: qubits }), lopsided);
    expect([backend.sent[0].circuit.qubits, details[0].kept]).toEqual([width, expect.closeTo(0.9 ** checked, 12)]);
  });

  test("it catches a leak that a reset would hide, and stacks with readout and post-selection", async () => {
    const circuit = buildCircuit(1, (c) => c.ry(1, 0).t(0).measure(0, 0).reset(0).x(0).measure(0, 1));
    const device = mitRes(noisy({ leakage: leaks, readout: [{ qubit: 0, p0: 0.05, p1: 0.1 }] }));
    for (const graph of [readout(leakage(device)), leakage(readout(device))]) {
      expect((await exactly(graph, circuit)).probabilities["11"]).toBeCloseTo(Math.sin(0.5) ** 2, 9);
    }
    const dropping = postselect(mitRes(noisy({ leakage: leaks })), { bits: [1], value: "1", drop: true });
    expect((await exactly(leakage(dropping), circuit)).probabilities[1]).toBeCloseTo(Math.sin(0.5) ** 2, 12);
  });

  test("it says what it cannot do", async () => {
    expect(await warningsOf(leakage(mitRes(noisy({}))), bell)).toMatch(/has no leakage/);
    expect(await warningsOf(leakage(mitRes(only(["h", "cx"]))), bell)).toMatch(/unchecked \(0, 1\)/);
    expect(await warningsOf(leakage(mitRes(noisy({ qubits: 3, leakage: leaks }))), lopsided)).toMatch(
      /unchecked \(0\)/,
    );
    await expect(exactly(leakage(mitRes(simulator()), { maxQubits: 1 }), bell)).rejects.toThrow(/circuit alone has 2/);
    const certain = mitRes(noisy({ leakage: [{ gate: "h", p: 1 }] }));
    await expect(exactly(leakage(certain), bell)).rejects.toThrow(/leakage kept nothing/);
  });
});

describe("Pauli checks", () => {
  const chain = buildCircuit(2, (c) => {
    c.ry(1, 0).ry(0.3, 1);
    for (let k = 0; k < 9; k++) c.swap(0, 1);
  });

  test.each([
    ["z", "XI"],
    ["x", "IZ"],
    ["optimal", "YI"],
  ])("%s checks remove an error %s", async (sampler, error) => {
    const circuit = buildCircuit(2, (c) => c.ry(1, 0).ry(0.3, 1).swap(0, 1).rx(0.7, 1));
    const rules = [{ gate: "swap", channel: { type: "pauli", probabilities: { [error]: 0.2 } } }];
    const { probabilities, details } = await exactly(pauliChecks(mitRes(noisy({ rules })), { sampler }), circuit);
    expect(largestDifference(probabilities, (await exactly(mitRes(simulator()), circuit)).probabilities)).toBeLessThan(
      1e-12,
    );
    expect(details[0]).toMatchObject({ sampler, regions: 1, checks: 1, kept: expect.closeTo(0.8, 12) });
  });

  test("the checks' own gates are noisy, and the optimal ones are worth it", async () => {
    const truth = (await exactly(mitRes(simulator()), chain)).probabilities;
    const error = async (graph) => largestDifference((await exactly(graph, chain)).probabilities, truth);
    const device = mitRes(noisy({ rules: [{ gate: "any", qubits: 2, channel: depolarizing(0.01) }] }));
    expect(await error(pauliChecks(device))).toBeLessThan(0.85 * (await error(device)));
    const onlyCx = mitRes(noisy({ rules: [{ gate: "cx", channel: depolarizing(0.01) }] }));
    expect(await error(pauliChecks(onlyCx, { sampler: "z" }))).toBeGreaterThan(1e-3);
  });

  test.each(ENTANGLERS)("checks made of %s pass every noiseless shot", async (gate) => {
    const circuit = buildCircuit(2, (c) =>
      c
        .sx(0)
        .rz(Math.PI / 2, 1)
        .swap(0, 1)
        .rz(0.4, 1)
        .sx(1)
        .swap(1, 0),
    );
    const device = mitRes(only([gate, "swap", "rz", "sx"]));
    const { probabilities, details } = await exactly(pauliChecks(device, { sampler: "random", instances: 4 }), circuit);
    expect(details[0]).toMatchObject({ regions: 2, checks: 4, kept: expect.closeTo(1, 12) });
    expect(largestDifference(probabilities, (await exactly(device, circuit)).probabilities)).toBeLessThan(1e-12);
  });

  test("it says what it cannot do", async () => {
    const device = mitRes(noisy({ rules: [{ gate: "cx", channel: depolarizing(0.01) }] }));
    expect(
      await warningsOf(
        pauliChecks(device),
        buildCircuit(1, (c) => c.t(0)),
      ),
    ).toMatch(/no Clifford gates/);
    expect(await warningsOf(pauliChecks(device, { maxQubits: 2 }), bell)).toMatch(/no spare qubit/);
    expect(await warningsOf(pauliChecks(device), bell)).toMatch(/no check would catch more/);
    const swaps = mitRes(noisy({ rules: [{ gate: "swap", channel: depolarizing(0.01) }] }));
    expect(await warningsOf(pauliChecks(swaps), chain)).toMatch(/flatter/);
    expect(() => pauliChecks(mitRes(simulator()), { sampler: "optimal" })).toThrow(/needs a noise model/);
    expect(() => pauliChecks(device, { sampler: "z", checks: 2 })).toThrow(/no use for "checks"/);
    expect(() => pauliChecks(device, { sampler: "optimum" })).toThrow(/did you mean "optimal"/);
  });
});

const guide = NoiseModel.create({
  validate: false,
  rules: [
    { gate: "any", qubits: 2, channel: depolarizing(0.01) },
    { gate: "cx", qubits: [4, 0], channel: depolarizing(0) },
  ],
});

test.each([
  ["leakage", (inner) => leakage(inner)],
  ["leakage without a spare qubit", (inner) => leakage(inner, { maxQubits: 4 })],
  ["x checks", (inner) => pauliChecks(inner, { sampler: "x" })],
  ["random checks", (inner) => pauliChecks(inner, { sampler: "random", instances: 2 })],
  ["optimal checks", (inner) => pauliChecks(inner, { noise: guide })],
  ["both", (inner) => leakage(pauliChecks(inner))],
])("%s leaves a noiseless result as it is", async (_, technique) => {
  const ending = buildCircuit(4, (c) => {
    c.measure(0, 3)
      .measure(3, 1)
      .when({ bits: [3], value: "1" }, () => c.cx(1, 2));
    c.reset(0).h(0).cx(0, 1).measure(1, 0).measure(2, 1).measure(0, 2).measure(0, 3);
  });
  const device = mitRes(simulator());
  for (let seed = 0; seed < 2; seed++) {
    const circuit = { ...ending, operations: [...randomCircuit(seed, 4, 12).operations, ...ending.operations] };
    const { probabilities, details } = await exactly(technique(device), circuit);
    expect(details[0].kept).toBeCloseTo(1, 12);
    expect(largestDifference(probabilities, (await exactly(device, circuit)).probabilities)).toBeLessThan(1e-12);
  }
});

import { buildCircuit, expectation, mitEx, mitRes, Operator, sample, twirl } from "mitflow";
import { expect, test } from "vitest";
import { randomCircuit, scrambler } from "./support/circuits.ts";
import { deepFreeze, largestDifference, noisy, overRotation, recording, withWarnings } from "./support/library.ts";

test.each(["universal", "pauli"])("every instance with %s frames is the circuit as written", async (frames) => {
  const extras = buildCircuit(4, (c) => {
    c.pauliExp("XZY", "t", [0, 3, 1]).unitary("mine", scrambler(2), [2, 0]).crz("t", 1, 2).u2("t", 0.3, 3);
    c.measure(0, 0).when({ bits: [0], value: "1" }, () => c.ry(0.7, 1).cx(1, 2));
    c.reset(0).h(0).cx(0, 3).measure(1, 1).measure(2, 2).measure(3, 3);
  });
  for (let seed = 0; seed < 12; seed++) {
    const operations = [...randomCircuit(seed, 4, 25).operations, ...extras.operations];
    const experiment = deepFreeze({ circuit: { ...extras, operations }, values: { t: 0.8 }, shots: "exact" });
    const backend = recording();
    await withWarnings(twirl(mitRes(backend), { frames, instances: 3 }), experiment, { seed });
    const instances = backend.sent.splice(0);
    expect(new Set(instances.map(({ circuit }) => JSON.stringify(circuit))).size).toBe(3);
    const truth = await sample(mitRes(backend), experiment);
    for (const instance of instances) {
      const { probabilities } = await sample(mitRes(backend), instance);
      expect(largestDifference(probabilities, truth.probabilities)).toBeLessThan(1e-12);
    }
  }
});

test("errors that add up in amplitude come to add up in probability", async () => {
  const device = mitRes(noisy({ rules: [{ gate: "cz", qubits: 2, channel: overRotation("ZI", 0.15) }] }));
  const circuit = buildCircuit(2, (c) => {
    c.h(0);
    for (let k = 0; k < 8; k++) c.cz(0, 1);
  });
  const experiment = { circuit, operator: Operator.from({ X0: 1 }), shots: "exact" };
  expect((await expectation(mitEx(device), experiment)).value).toBeCloseTo(Math.cos(8 * 0.15), 12);
  const { value, stderr, circuits } = await expectation(mitEx(twirl(device, { instances: 400 })), experiment, {
    seed: 1,
  });
  expect([circuits, stderr < 0.01]).toEqual([400, true]);
  expect(Math.abs(value - Math.cos(0.15) ** 8)).toBeLessThan(4 * stderr);
});

test("universal frames also undo a rotation's own bias, and Pauli frames cannot", async () => {
  const device = mitRes(noisy({ rules: [{ gate: "rx", qubits: 1, channel: overRotation("X", 0.2) }] }));
  const experiment = {
    circuit: buildCircuit(1, (c) => c.rx(1, 0)),
    operator: Operator.from({ Z0: 1 }),
    shots: "exact",
  };
  const on = (frames) => expectation(mitEx(twirl(device, { frames, instances: 400 })), experiment, { seed: 1 });
  const universal = await on("universal");
  expect(Math.abs(universal.value - Math.cos(1) * Math.cos(0.2))).toBeLessThan(4 * universal.stderr);
  expect((await on("pauli")).value).toBeCloseTo(Math.cos(1.2), 12);
});

test("it spends exactly its shots, and says which gates it cannot twirl in full", async () => {
  const experiment = { circuit: buildCircuit(2, (c) => c.h(0).ch(0, 1)), shots: 1001 };
  const { distributions, warnings } = await withWarnings(twirl(mitRes(recording())), experiment);
  expect(Object.values(distributions[0].counts).reduce((a, b) => a + b)).toBe(1001);
  expect(warnings).toEqual([expect.stringMatching(/fits around ch/)]);
  expect(() => twirl(mitRes(recording()), { instances: 1 })).toThrow(/"instances" is 1/);
  expect(() => twirl(mitEx(mitRes(recording())))).toThrow(/twirl works on a MitRes/);
});

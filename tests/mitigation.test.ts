import {
  buildCircuit,
  Estimate,
  expectation,
  mitEx,
  mitRes,
  Operator,
  postselect,
  readout,
  sample,
  simulator,
  trex,
  zne,
} from "mitflow";
import { describe, expect, test } from "vitest";
import { bell, largestDifference, noisy, recording, withWarnings } from "./support/library.ts";

const rules = [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.04 } }];
const misreads = [
  { qubit: "any", p0: 0.03, p1: 0.09 },
  { qubit: 2, p0: 0.15, p1: 0.02 },
];
const device = mitRes(noisy({ rules, readout: misreads }));
const reader = mitRes(noisy({ readout: misreads }));
const state = {
  circuit: buildCircuit(3, (c) => c.ry(0.9, 0).cx(0, 1).rx(0.5, 2).cx(1, 2)),
  operator: Operator.from({ Z0: 1, Z1: 0.8, "Z0 Z2": -0.6, "X0 X1 X2": 0.7, "Y0 Y1 X2": -0.4, I: 3 }),
};

describe("readout", () => {
  const shuffled = buildCircuit({ qubits: 3, bits: 4 }, (c) =>
    c.ry(1, 0).x(2).cx(0, 1).measure(2, 0).measure(0, 3).measure(1, 1),
  );

  test.each([1, 2])("applied %i times, it restores the distribution under the circuit's own bits", async (times) => {
    const graph = times === 1 ? readout(reader) : readout(readout(reader));
    const { probabilities } = await sample(graph, { circuit: shuffled, shots: "exact" });
    expect(largestDifference(probabilities, { 1000: Math.cos(0.5) ** 2, 1101: Math.sin(0.5) ** 2 })).toBeLessThan(
      1e-12,
    );
  });

  test("keeps the counts raw, gives a true distribution, and counts the calibration", async () => {
    const { counts, probabilities, shots, circuits } = await sample(
      readout(reader, { shots: 500 }),
      { circuit: shuffled, shots: 1000 },
      { seed: 1 },
    );
    expect(Object.values(counts).reduce((a, b) => a + b)).toBe(1000);
    expect(Math.min(...Object.values(probabilities))).toBeGreaterThan(0);
    expect(Object.values(probabilities).reduce((a, b) => a + b)).toBeCloseTo(1, 12);
    expect([shots, circuits]).toEqual([1500, 3]);
  });

  test("corrects an expectation value on 80 qubits", async () => {
    const circuit = buildCircuit(80, (c) => c.x(79));
    const operator = Operator.from(Array.from({ length: 79 }, (_, q) => [`Z${q} Z${q + 1}`, 1]));
    const { value, stderr } = await expectation(
      mitEx(readout(reader)),
      { circuit, operator, shots: 20_000 },
      { seed: 1 },
    );
    expect(Math.abs(value - 77)).toBeLessThan(4 * stderr);
  });

  test("leaves alone, with a warning, a bit that steered the circuit", async () => {
    const circuit = buildCircuit(2, (c) =>
      c
        .measure(0, 0)
        .when({ bits: [0], value: "1" }, () => c.x(1))
        .measure(1, 1),
    );
    const experiment = { circuit, shots: "exact" };
    expect((await withWarnings(readout(reader), experiment)).warnings).toEqual([
      expect.stringMatching(/take part in conditions \(0\)/),
    ]);
  });

  test("refuses a qubit that reads at random", async () => {
    const broken = readout(mitRes(noisy({ readout: [{ qubit: 1, p0: 0.5, p1: 0.5 }] })));
    for (const shots of ["exact", 1000]) {
      await expect(sample(broken, { circuit: bell, shots }, { seed: 1 })).rejects.toThrow(
        /cannot tell 0 from 1 on qubit 1/,
      );
    }
  });
});

test("ZNE at odd scales also amplifies the noise of the basis change", async () => {
  const onH = noisy({ rules: [{ gate: "h", qubits: 1, channel: { type: "depolarizing", p: 0.1 } }] });
  const experiment = { circuit: buildCircuit(1, (c) => c.h(0)), operator: Operator.from({ X0: 1 }), shots: "exact" };
  const { details } = await expectation(zne(mitEx(mitRes(onH))), experiment);
  expect(details[0].points.map(({ value }) => value)).toEqual(
    [2, 6, 10].map((gates) => expect.closeTo(0.9 ** gates, 12)),
  );
});

test("an expectation ignores final measurements, and keeps those in mid-circuit", async () => {
  const graph = zne(mitEx(mitRes(simulator())));
  const meanOf = async (body, terms) =>
    (await expectation(graph, { circuit: buildCircuit(2, body), operator: Operator.from(terms), shots: "exact" }))
      .value;
  expect(await meanOf((c) => c.h(0).measure(0, 0), { X0: 1 })).toBeCloseTo(1, 12);
  expect(await meanOf((c) => c.h(0).measure(0, 0).h(0), { Z0: 1 })).toBeCloseTo(0, 12);
  expect(
    await meanOf(
      (c) =>
        c
          .h(0)
          .measure(0, 1)
          .when({ bits: [1], value: "0" }, () => c.x(1)),
      { "Z0 Z1": 1 },
    ),
  ).toBeCloseTo(-1, 12);
});

test("an estimate's terms add up to its value, and very few shots get a warning", async () => {
  const { estimates, warnings } = await withWarnings(zne(mitEx(device)), { ...state, shots: 90 });
  const [{ terms, value, shots }] = estimates;
  expect(terms.reduce((sum, term) => sum + term.coefficient * term.value, 0)).toBeCloseTo(value, 12);
  expect([shots, warnings]).toEqual([90, [expect.stringMatching(/standard error is itself unreliable/)]]);
});

test("estimates whose coefficients differ are not added term by term", async () => {
  const of = (Z0) => expectation(mitEx(reader), { ...state, operator: Operator.from({ Z0 }), shots: "exact" });
  const [one, two] = [await of(1), await of(2)];
  expect(() => Estimate.sum([one, two], [1, 1])).toThrow(/different operators/);
  expect(Estimate.sum([one, one], [1, 1]).value).toBeCloseTo(two.value, 12);
});

test("a user's backend needs only a name and a run function", async () => {
  const backend = { name: "fixed", run: async (experiments) => experiments.map(() => ({ counts: { 0: 75, 1: 25 } })) };
  const estimate = await expectation(mitEx(mitRes(backend)), {
    circuit: bell,
    operator: Operator.from({ Z0: 2 }),
    shots: 100,
  });
  expect(estimate).toMatchObject({ value: 1, stderr: expect.closeTo(Math.sqrt(3) / 10, 12) });
});

test("a backend, or a graph of the other kind, is refused in place of a graph", async () => {
  const experiment = { circuit: bell, operator: Operator.from({ Z0: 1 }), shots: 100 };
  const [backend, plain] = [simulator(), mitRes(simulator())];
  for (const wrong of [backend, mitEx(plain)])
    await expect(sample(wrong, experiment)).rejects.toThrow("mitRes(backend)");
  for (const wrong of [backend, plain]) await expect(expectation(wrong, experiment)).rejects.toThrow("mitEx(mitRes(");
});

test.each([
  ["a sample", (device, wide) => sample(readout(device), wide)],
  [
    "postselect",
    (device, wide, operator) => expectation(mitEx(postselect(readout(device), { bits: [0] })), { ...wide, operator }),
  ],
  ["readout twice", (device, wide, operator) => expectation(mitEx(readout(readout(device))), { ...wide, operator })],
  ["trex", (device, wide, operator) => expectation(trex(mitEx(readout(device))), { ...wide, operator })],
])("a corrected distribution that is too wide for %s is refused before any shot is spent", async (_, run) => {
  const backend = recording();
  const circuit = buildCircuit(23, (c) => [...Array(23).keys()].forEach((qubit) => void c.measure(qubit, qubit)));
  const running = run(mitRes(backend), { circuit, shots: 1000 }, Operator.from({ ["Z".repeat(23)]: 1 }));
  await expect(running).rejects.toThrow("the limit is 2^22");
  expect(backend.sent).toEqual([]);
});

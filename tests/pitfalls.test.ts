// Faults that users of similar tools have reported, each with its right answer. Those of folding, Richardson's
// weights and projection are tested beside their source, and those of expressions beside the OpenQASM reader.
import {
  buildCircuit,
  Estimate,
  expectation,
  extrapolate,
  mitEx,
  mitRes,
  Operator,
  pauliNoise,
  readout,
  sample,
  shotSplit,
  simulator,
  Uncertain,
  zne,
} from "mitflow";
import { expect, test } from "vitest";
import { bell, deepFreeze, noisy, recording, withWarnings } from "./support/library.ts";

const zero = buildCircuit(1);
const plus = buildCircuit(1, (c) => c.h(0));
const Z = Operator.from({ Z0: 1 });
const exact = (graph, circuit, terms) =>
  expectation(graph, { circuit, operator: Operator.from(terms), shots: "exact" });

test("the identity term takes no circuit", async () => {
  const estimate = await expectation(mitEx(mitRes(simulator())), {
    circuit: zero,
    operator: Operator.from({ I: 2.5, Z0: 1 }),
    shots: 100,
  });
  expect(estimate).toMatchObject({ value: 3.5, stderr: 0, circuits: 1, shots: 100 });
});

const FITS = ["richardson", "linear", "polynomial", "exponential", "poly-exponential", "cube-root"];

test.each(FITS)("the identity alone sends no job under a %s fit", async (fit) => {
  const backend = recording();
  const graph = zne(mitEx(readout(mitRes(backend))), { fit });
  const estimate = await expectation(graph, { circuit: plus, operator: Operator.from({ I: 2.5 }), shots: 100 });
  expect(estimate).toMatchObject({ value: expect.closeTo(2.5, 14), stderr: 0, circuits: 0, shots: 0 });
  expect(backend.sent).toEqual([]);
});

test("circuits on different qubits keep their own labels in one batch", async () => {
  const experiments = [0, 1].map((qubit) => ({ circuit: buildCircuit(2, (c) => c.x(qubit)), operator: Z, shots: 300 }));
  const { estimates } = await zne(mitEx(mitRes(simulator()))).run({ experiments }).outputs;
  expect(estimates.map(({ value }) => value)).toEqual([expect.closeTo(-1, 14), expect.closeTo(1, 14)]);
});

test.each(["qubitwise", "commuting", "none"])("ZNE with %s grouping shares no state between runs", async (grouping) => {
  const graph = zne(mitEx(mitRes(simulator()), { grouping }), { scales: [1, 3, 5] });
  const experiment = deepFreeze({ circuit: bell, operator: Operator.from({ XX: 1, ZZ: 1, ZI: 1 }), shots: "exact" });
  for (let run = 0; run < 2; run++) expect((await expectation(graph, experiment)).value).toBeCloseTo(2, 12);
});

test("folded runs go through the user's MitRes", async () => {
  const device = mitRes(noisy({ readout: [{ qubit: "any", p0: 0.1, p1: 0.1 }] }));
  const graphs = [mitEx(device), zne(mitEx(device)), zne(mitEx(readout(device)))];
  const estimates = await Promise.all(graphs.map((graph) => exact(graph, zero, { Z0: 1 })));
  expect(estimates.map(({ value }) => value)).toEqual([0.8, 0.8, 1].map((value) => expect.closeTo(value, 12)));
});

test.each(["auto", "statevector"])("no optimisation removes the folds on the %s engine", async (engine) => {
  const device = noisy(
    { rules: [{ gate: "cz", qubits: 2, channel: { type: "pauli", probabilities: { XI: 0.1 } } }] },
    { engine },
  );
  const experiment = {
    circuit: buildCircuit(2, (c) => c.cz(0, 1)),
    operator: Z,
    shots: engine === "auto" ? "exact" : 300_000,
  };
  const { details } = await expectation(zne(mitEx(mitRes(device))), experiment, { seed: 1 });
  for (const [i, { value, stderr }] of details[0].points.entries()) {
    expect(Math.abs(value - [0.8, 0.512, 0.32768][i])).toBeLessThan(1e-12 + 4 * stderr);
  }
});

test("Z on the plus state has the standard errors 0.01 and, after Richardson, 0.0228", async () => {
  const graph = mitEx(mitRes(simulator()));
  const raw = await expectation(graph, { circuit: plus, operator: Z, shots: 10_000 }, { seed: 1 });
  expect(raw.value).toBeTypeOf("number");
  expect(raw.stderr).toBeCloseTo(0.01, 4);
  const stderrWith = async (allocation) =>
    (await expectation(zne(graph, { allocation }), { circuit: plus, operator: Z, shots: 30_000 }, { seed: 1 })).stderr;
  expect(await stderrWith("equal")).toBeCloseTo(0.0228, 4);
  // No way to share the shots beats the one-norm of the weights over their square root.
  expect(await stderrWith("optimal")).toBeCloseTo(3.5 / Math.sqrt(30_000), 4);
});

test.each([0, 1])("an exponential fit with the asymptote %d leaves flat data as it is", (asymptote) => {
  for (const tilt of [0, 1e-9, -1e-9]) {
    const estimates = [1, 2, 3].map((scale) => Estimate.from(Uncertain.exact(0.4 + tilt * scale)));
    const options = { fit: "exponential", asymptote, fallback: "none" };
    expect(extrapolate(estimates, [1, 2, 3], options).value).toBeCloseTo(0.4, 12);
  }
});

test.each(["circuit", "gate", "two-qubit-gate", "noise-aware"])(
  "an exponential fit with %s folding moves the CZ case from 0.8 to 1",
  async (folding) => {
    const rules = [{ gate: "cz", qubits: 2, channel: { type: "pauli", probabilities: { XI: 0.1 } } }];
    const graph = zne(mitEx(mitRes(noisy({ rules }))), { fit: "exponential", folding });
    const circuit = buildCircuit(2, (c) => c.cz(0, 1));
    const { value, details } = await exact(graph, circuit, { Z0: 1 });
    expect(details[0].points.map((point) => point.value)).toEqual(
      [0.8, 0.512, 0.32768].map((v) => expect.closeTo(v, 12)),
    );
    expect(value).toBeCloseTo(1, 10);
  },
);

test.each(["s", "t", "sx", "iswap", "csx"])(
  "the inverse of %s is as noisy as the gate that a rule names",
  async (gate) => {
    const width = ["iswap", "csx"].includes(gate) ? 2 : 1;
    const rules = [{ gate, qubits: width, targets: [2], channel: { type: "pauli", probabilities: { X: 0.1 } } }];
    const device = noisy({ validate: true, rules, readout: [{ qubit: "any", p0: 0, p1: 0 }] });
    const circuit = buildCircuit(3, (c) => c[gate](...[0, 1].slice(0, width)));
    const { details } = await exact(zne(mitEx(mitRes(device))), circuit, { Z2: 1 });
    expect(details[0].points.map(({ value }) => value)).toEqual(
      [0.8, 0.512, 0.32768].map((value) => expect.closeTo(value, 12)),
    );
  },
);

test("the fit uses the scale that was reached", async () => {
  const device = noisy({ rules: [{ gate: "z", qubits: 1, channel: { type: "pauli", probabilities: { X: 0.05 } } }] });
  const { value, details } = await exact(
    zne(mitEx(mitRes(device)), { scales: [1, 2] }),
    buildCircuit(1, (c) => c.z(0).z(0).z(0)),
    { Z0: 1 },
  );
  expect(details[0].points[1].scale).toBeCloseTo(5 / 3, 14);
  expect(value).toBeCloseTo(2.5 * 0.9 ** 3 - 1.5 * 0.9 ** 5, 12);
});

test("one bitstring and a perfect calibration give probability 1 and overhead 1", async () => {
  const result = await sample(readout(mitRes(simulator())), { circuit: buildCircuit(3), shots: 50 });
  expect(result).toMatchObject({ counts: { "000": 50 }, probabilities: { "000": 1 } });
  expect(result.details[0].overhead).toBe(1);
});

test("scales that cannot be fitted, and unknown options, are refused before any job is sent", async () => {
  const backend = recording();
  const graph = mitEx(mitRes(backend));
  for (const scales of [[2], [1, 1], []])
    expect(() => zne(graph, { scales, fit: "linear" })).toThrow(/nothing to extrapolate/);
  await expect(exact(zne(graph, { scales: [1, 1.2] }), plus, { Z0: 1 })).rejects.toThrow(/too few gates/);
  expect(() => zne(graph, { fit: "cubic" })).toThrow(/unknown fit "cubic"/);
  expect(() => zne(graph, { scale: [1, 3] })).toThrow(/did you mean "scales"/);
  expect(() => readout(mitRes(backend), { methd: "linear" })).toThrow(/did you mean "method"/);
  expect(() => simulator({ noize: {} })).toThrow(/did you mean "noise"/);
  await expect(expectation(graph, { circuit: plus, operator: Z, shots: 10, value: {} })).rejects.toThrow(
    /did you mean "values"/,
  );
  expect(backend.sent).toEqual([]);
});

test("noise on cx alone, with a circuit of cz, is reported", async () => {
  const model = { rules: [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.1 } }] };
  const experiment = { circuit: buildCircuit(2, (c) => c.cz(0, 1)), shots: 10 };
  const { warnings } = await withWarnings(mitRes(noisy(model)), experiment);
  expect(warnings).toEqual([expect.stringMatching(/no noise rule matched .* uses cz, and the rules name cx/)]);
  await expect(sample(mitRes(noisy({ ...model, validate: true })), experiment)).rejects.toThrow(
    /no noise rule covers cz on qubits 0, 1/,
  );
  expect((await withWarnings(readout(mitRes(noisy(model))), { circuit: bell, shots: 10 })).warnings).toEqual([]);
});

test("shot splitting keeps a circuit whose shots equal the cap, and the order of results", async () => {
  const backend = recording();
  const experiments = [100, 250, 99, "exact"].map((shots, i) => ({ circuit: buildCircuit(4, (c) => c.x(i)), shots }));
  const { distributions } = await shotSplit(mitRes(backend), { maxShots: 100 }).run({ experiments }).outputs;
  expect(backend.sent.map(({ shots }) => shots)).toEqual([100, 100, 100, 50, 99, "exact"]);
  expect(distributions.map(({ counts }) => counts)).toEqual([
    { 1000: 100 },
    { "0100": 250 },
    { "0010": 99 },
    undefined,
  ]);
});

test("transpiled Pauli errors hit the gate's own arguments, and get no noise themselves", async () => {
  const errors = [{ gate: "cx", qubits: 2, channel: { type: "pauli", probabilities: { XI: 1 } } }];
  const backend = noisy({ rules: [{ gate: "x", qubits: 1, channel: { type: "depolarizing", p: 1 } }] });
  const noise = { validate: false, customGates: {}, rules: errors, readout: [] };
  const { distributions } = await withWarnings(pauliNoise(mitRes(backend), { noise }), {
    circuit: buildCircuit(3, (c) => c.cx(2, 0)),
    shots: 20,
  });
  expect(distributions[0].counts).toEqual({ "001": 20 });
});

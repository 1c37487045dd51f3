import { buildCircuit, expectation, mitEx, mitRes, Operator, parseQasm, readout, spectral, twirl, zne } from "mitflow";
import { expect, test } from "vitest";
import { noisy, overRotation } from "../support/library.ts";
import { estimateOf, exactValue, expectTrueErrorBars, MISREADS } from "./error-bars.ts";

const rules = [{ gate: "cx", qubits: 2, channel: { type: "depolarizing", p: 0.06 } }];
const clean = mitEx(mitRes(noisy({ rules })));
const corrected = mitEx(readout(mitRes(noisy({ rules, readout: MISREADS }))));
const state = {
  circuit: buildCircuit(2, (c) => c.ry(0.6, 0).cx(0, 1).rx(0.4, 1).cx(1, 0)),
  operator: Operator.from({ I: 3, Z0: 1, Z1: 0.8, "Z0 Z1": -0.3 }),
  shots: 400_000,
};

test.each([
  [{ fit: "richardson" }],
  [{ fit: "linear" }],
  [{ fit: "polynomial", scales: [1, 3, 5, 7] }],
  [{ fit: "exponential" }],
  [{ fit: "exponential", asymptote: "mixed" }],
  [{ fit: "poly-exponential", asymptote: "mixed", scales: [1, 3, 5, 7] }],
  [{ fit: "cube-root" }],
])("%j over readout", async (options) => {
  const graph = zne(corrected, options);
  const experiment = state;
  expect((await expectation(graph, experiment, { seed: 0 })).details[0].fallback).toBeUndefined();
  // Where the curve misses the points, sampled and exact runs weight them differently, and so tend to different values.
  const misfit = options.fit === "linear" || options.fit === "polynomial";
  await expectTrueErrorBars(graph, { experiment, truth: misfit ? undefined : await exactValue(graph, experiment) });
});

test.each([
  ["exponential", 3000],
  ["cube-root", 20_000],
])("the %s fit with %i shots, where it falls back for some seeds and not for others", async (fit, shots) => {
  const graph = zne(clean, { fit });
  const experiment = { ...state, shots };
  const warns = /fit failed, .* so a polynomial of degree 2 stands in/;
  const runs = await Promise.all([...Array(30).keys()].map((seed) => estimateOf(graph, experiment, seed, warns)));
  expect(new Set(runs.map(({ details }) => "fallback" in details[0])).size).toBe(2);
  await expectTrueErrorBars(graph, { experiment, warns });
});

test.each(["gate", "odd-gate", "two-qubit-gate"])("%s folding, with spare folds drawn at random", async (folding) => {
  await expectTrueErrorBars(zne(clean, { folding, scales: [1, 2.5], instances: 10 }), {
    experiment: { ...state, shots: 100_000 },
  });
});

test("noise-aware folding, which centres on what folding each noisy gate gives", async () => {
  const truth = await exactValue(zne(clean, { folding: "two-qubit-gate", scales: [1, 3] }), state);
  const graph = zne(clean, { folding: "noise-aware", scales: [1, 3], instances: 16 });
  await expectTrueErrorBars(graph, { experiment: { ...state, shots: 20_000 }, truth });
});

test("a weighted exponential fit over twirling over readout", async () => {
  const rough = noisy({
    rules: [...rules, { gate: "cx", qubits: 2, channel: overRotation("ZX", 0.15) }],
    readout: MISREADS,
  });
  const graph = zne(mitEx(twirl(readout(mitRes(rough)), { instances: 8 })), {
    fit: "exponential",
    asymptote: "mixed",
  });
  await expectTrueErrorBars(graph, { experiment: { ...state, shots: 20_000 } });
});

const swept = parseQasm("OPENQASM 3; input float a; qubit[2] q; ry(a) q[0]; cx q[0], q[1]; ry(3*a) q[1];");

test.each([
  ["most frequencies are absent", { Z0: 1 }, true],
  ["a frequency is at the threshold", { Z0: 1, "Z0 Z1": 0.062 }, false],
])("spectral filtering where %s", async (_, terms, unbiased) => {
  const experiment = { circuit: swept, operator: Operator.from(terms), values: { a: 0.9 }, shots: 5000 };
  const truth = unbiased ? await exactValue(clean, experiment) : undefined;
  await expectTrueErrorBars(spectral(corrected), { experiment, truth });
});

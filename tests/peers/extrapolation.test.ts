import {
  circuitStats,
  Estimate,
  expectation,
  extrapolate,
  foldCircuit,
  mitEx,
  mitRes,
  Operator,
  parseQasm,
  spectral,
  Uncertain,
} from "mitflow";
import { describe, expect, test } from "vitest";
import { noisy } from "../support/library.ts";
import { askPeer } from "./ask-peer.ts";

const scales = [1, 1.5, 2, 3, 4, 5];
/** Off every curve, so that each fit is a true least-squares problem. */
const values = scales.map(
  (scale, i) => 0.1 + 0.8 * Math.exp(-0.2 * scale - 0.01 * scale ** 2) + 2e-4 * Math.sin(5 * i),
);
const fitsOf = (list) => list.map((options) => ({ scales, values, options }));
const COMMON_FITS = [
  { fit: "linear" },
  { fit: "richardson" },
  { fit: "polynomial", degree: 2 },
  { fit: "polynomial", degree: 3 },
  { fit: "exponential" },
  { fit: "poly-exponential", degree: 2 },
];

const qasm = `OPENQASM 2.0; include "qelib1.inc"; qreg q[2];
  ry(0.4) q[0]; cx q[0], q[1]; t q[1]; h q[1]; cz q[0], q[1]; rx(0.9) q[0]; s q[0]; cx q[0], q[1];`.replaceAll(
  "; ",
  ";\n",
);
const foldsOf = (list) => list.map(([folding, scale, random = false]) => ({ qasm, folding, scale, random }));

/** Damping does not commute with the gates, so the value depends on where each fold is. */
const device = mitEx(
  mitRes(noisy({ rules: [{ gate: "any", qubits: "any", channel: { type: "amplitude-damping", gamma: 0.03 } }] })),
);
const operator = Operator.from({ ZI: 1, IZ: 0.7, XX: 0.4, YZ: -0.3 });
const noisyValue = async (circuit, values = {}) =>
  (await expectation(device, { circuit, operator, values, shots: "exact" })).value;

const swept = parseQasm(
  "OPENQASM 3; input float a; input float b; qubit[2] q; ry(a) q[0]; cx q[0], q[1]; rx(b) q[1]; ry(a) q[1];",
);
const [points, threshold] = [6, 0.06];
const gridPoints = Array.from({ length: points ** 2 }, (_, i) => ({
  a: (2 * Math.PI * Math.floor(i / points)) / points,
  b: (2 * Math.PI * (i % points)) / points,
}));
const grid = {
  shape: [points, points],
  threshold,
  values: await Promise.all(gridPoints.map((at) => noisyValue(swept, at))),
};

const REQUESTS = {
  mitiq: {
    fits: fitsOf([
      ...COMMON_FITS,
      { fit: "exponential", asymptote: 0.1 },
      { fit: "poly-exponential", degree: 2, asymptote: 0.1 },
    ]),
    folds: foldsOf([
      ["circuit", 3],
      ["circuit", 1.5],
      ["circuit", 4],
      ["gate", 3],
      ["gate", 2, true],
      ["two-qubit-gate", 5],
    ]),
  },
  qermit: {
    fits: fitsOf([...COMMON_FITS, { fit: "cube-root" }]),
    folds: foldsOf([
      ["circuit", 5],
      ["gate", 2.5, true],
      ["odd-gate", 2],
      ["odd-gate", 3],
      ["two-qubit-gate", 3],
      ["two-qubit-gate", 7 / 3, true],
    ]),
    grids: [grid],
  },
};
const answers = Object.fromEntries(
  Object.entries(REQUESTS).map(([peer, request]) => [peer, askPeer(peer, `${peer}_zne.py`, request)]),
);

describe.each(Object.entries(REQUESTS))("%s", (peer, { fits, folds }) => {
  test.each(fits)("gives our value for $options", (fit) => {
    const estimates = values.map((value) => Estimate.from(Uncertain.exact(value)));
    const { value, details } = extrapolate(estimates, scales, { ...fit.options, warn() {} });
    expect(details[0].fallback).toBeUndefined();
    // SciPy ends a nonlinear search when the sum of squares changes by 1e-8 of itself.
    const digits = /exponential|root/.test(fit.options.fit) ? 5 : 9;
    expect(value).toBeCloseTo(answers[peer].fits[fits.indexOf(fit)], digits);
  });

  test.each(folds)("folds as we do with $folding at $scale", async (fold) => {
    const ours = foldCircuit(parseQasm(qasm), fold.scale, { folding: fold.folding, seed: 1 }).circuit;
    const theirs = parseQasm(answers[peer].folds[folds.indexOf(fold)]);
    expect(circuitStats(ours).gates).toBe(circuitStats(theirs).gates);
    if (!fold.random) expect(await noisyValue(ours)).toBeCloseTo(await noisyValue(theirs), 9);
  });
});

test("on its grid, Qermit's filter leaves the values that ours does", async () => {
  const experiments = gridPoints.map((at) => ({ circuit: swept, operator, values: at, shots: "exact" }));
  const { estimates } = await spectral(device, { points, threshold }).run({ experiments }).outputs;
  expect(estimates.map(({ value }) => value)).toEqual(
    answers.qermit.grids[0].map((value) => expect.closeTo(value, 10)),
  );
  expect(Math.max(...estimates.map(({ value }, i) => Math.abs(value - grid.values[i])))).toBeGreaterThan(0.01);
});

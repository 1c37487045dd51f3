import { buildCircuit, calibrateReadout, Distribution, mitRes, ReadoutCalibration, readout, sample } from "mitflow";
import { expect, test } from "vitest";
import { largestDifference, noisy, withWarnings } from "../support/library.ts";
import { CORRELATED, calibrationText, ghz, replaying, unevenReadout } from "../support/readout.ts";
import { askPeer } from "./ask-peer.ts";

async function corrected(counts, options) {
  const experiment = { circuit: buildCircuit(Object.keys(counts)[0].length), shots: 1000 };
  return (await withWarnings(readout(mitRes(replaying(counts)), options), experiment)).distributions[0];
}

test("the sparse method agrees with mthree, to its single precision", async () => {
  const requests = [];
  for (const [qubits, distance] of [
    [5, 5],
    [42, 3],
    [42, 1],
    [100, 3],
    [20, 20],
  ]) {
    const errors = unevenReadout(qubits);
    const { counts } = await sample(
      mitRes(noisy({ readout: errors })),
      { circuit: ghz(qubits), shots: 2000 },
      { seed: 1 },
    );
    requests.push({ errors, counts, distance });
  }
  const answers = askPeer("mthree", "mthree_readout.py", requests);
  for (const [i, { errors, counts, distance }] of requests.entries()) {
    const calibration = ReadoutCalibration.parse(calibrationText(errors));
    const ours = await corrected(counts, { method: "sparse", calibration, distance });
    expect(largestDifference(Distribution.quasiProbabilities(ours), answers[i].quasi)).toBeLessThan(1e-5);
    expect(largestDifference(Distribution.probabilities(ours), answers[i].nearest)).toBeLessThan(1e-5);
    expect(ours.details[0].overhead / answers[i].overhead).toBeCloseTo(1, 2);
  }
});

test("the matrix and Bayesian methods agree with pytket's, which Qermit uses", async () => {
  const device = mitRes(noisy(CORRELATED));
  const circuit = buildCircuit(3, (c) => c.ry(0.9, 0).ry(2, 1).rx(1.2, 2).cx(1, 2));
  const experiments = [{ circuit, shots: 4000 }];
  const { calibration } = await calibrateReadout(device, { groups: [[0, 1]] }).run({ experiments }, { seed: 1 })
    .outputs;
  const { groups } = JSON.parse(ReadoutCalibration.format(calibration));
  // pytket rounds its corrected counts up, so they are made large.
  const countsOf = async (state) => {
    const { counts } = await sample(device, { circuit: state, shots: 4000 }, { seed: 2 });
    return Object.fromEntries(Object.entries(counts).map(([outcome, count]) => [outcome, count * 1e7]));
  };
  const [spread, peaked] = [await countsOf(circuit), await countsOf(ghz(3))];
  // Left to settle, pytket stops when no probability moves by more than 1e-5 of itself.
  const cases = [
    [spread, { method: "matrix" }, { method: "invert" }],
    [spread, { method: "bayesian" }, { method: "bayesian", options: { tol: 0, maxiter: 5000 } }, 1e-4],
    [peaked, { method: "bayesian", iterations: 12 }, { method: "bayesian", options: { tol: 0, maxiter: 12 } }],
  ];
  const answers = askPeer(
    "qermit",
    "pytket_spam.py",
    cases.map(([counts, , theirs]) => ({ groups, counts, ...theirs })),
  );
  for (const [i, [counts, options, , tolerance = 1e-9]] of cases.entries()) {
    const ours = Distribution.probabilities(await corrected(counts, { ...options, calibration }));
    expect(largestDifference(ours, answers[i])).toBeLessThan(tolerance);
  }
});

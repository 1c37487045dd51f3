import {
  buildCircuit,
  Estimate,
  mitEx,
  mitRes,
  NoiseModel,
  Operator,
  pauliNoise,
  postselect,
  readout,
  shotSplit,
  simulator,
  symmetry,
  twirl,
  Uncertain,
  wrapMitEx,
  zne,
} from "mitflow";
import { test } from "vitest";
import { noisy, overRotation } from "../support/library.ts";
import { device, exactValue, expectTrueErrorBars, MISREADS, RULES, STATE } from "./error-bars.ts";

const squared = (inner) =>
  wrapMitEx(inner, {
    name: "square",
    construct: (experiment) => ({ experiments: [experiment], note: null }),
    combine: ([estimate]) => Estimate.from(Uncertain.combine([estimate], ([x]) => x * x)),
  });
const transpiled = pauliNoise(mitRes(noisy({ readout: MISREADS })), {
  noise: NoiseModel.create({ validate: false, rules: RULES }),
});

test.each([
  ["raw", mitEx(device)],
  ["commuting groups", mitEx(device, { grouping: "commuting" })],
  ["readout, where calibration is most of the error", mitEx(readout(device, { shots: 600 }))],
  ["ZNE over readout", zne(mitEx(readout(device, { shots: 2000 })))],
  ["split shots around readout", mitEx(shotSplit(readout(device), { maxShots: 700 }))],
  ["readout over transpiled noise", mitEx(readout(transpiled)), mitEx(readout(device))],
  ["a user's own technique", squared(mitEx(readout(device)))],
])("%s", async (_, graph, reference = graph) => {
  await expectTrueErrorBars(graph, { truth: await exactValue(reference) });
});

const coherent = NoiseModel.create({
  validate: false,
  rules: [{ gate: "cx", qubits: 2, channel: overRotation("ZX", 0.3) }],
  readout: MISREADS,
});
const [rough, twirled] = [coherent, NoiseModel.twirl(coherent)].map((noise) => mitRes(simulator({ noise })));

test.each([
  ["twirling, where the draw is most of the error", mitEx(twirl(rough)), mitEx(twirled), 100_000],
  ["twirling with exact shots", mitEx(twirl(rough, { instances: 16 })), mitEx(twirled), "exact"],
  ["readout over twirling", mitEx(readout(twirl(rough, { instances: 16 }))), mitEx(readout(twirled)), 3000],
  [
    "ZNE over twirling over readout",
    zne(mitEx(twirl(readout(rough), { instances: 12 }))),
    zne(mitEx(readout(twirled))),
    9000,
  ],
])("%s", async (_, graph, reference, shots) => {
  await expectTrueErrorBars(graph, { experiment: { ...STATE, shots }, truth: await exactValue(reference) });
});

const flagged = {
  circuit: buildCircuit(3, (c) => c.ry(0.9, 0).cx(0, 1).cx(0, 2).cx(1, 2).measure(2, 0)),
  operator: Operator.from({ Z0: 1, Z1: 0.5, "X0 X1": 0.7 }),
  shots: 3000,
};

test.each([
  ["post-selection", mitEx(postselect(device, { bits: [0] }))],
  ["post-selection over readout", mitEx(postselect(readout(device, { shots: 1000 }), { bits: [0] }))],
  ["symmetry verification", symmetry(mitEx(device))],
  ["symmetry verification over readout", symmetry(mitEx(readout(device, { shots: 1000 })))],
])("%s", async (_, graph) => {
  await expectTrueErrorBars(graph, { experiment: flagged, truth: await exactValue(graph, flagged) });
});

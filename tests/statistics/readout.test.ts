import {
  calibrateReadout,
  expectation,
  mitEx,
  mitRes,
  Operator,
  ReadoutCalibration,
  readout,
  simulator,
  trex,
} from "mitflow";
import { expect, test } from "vitest";
import { noisy } from "../support/library.ts";
import { CORRELATED, ghz, unevenReadout } from "../support/readout.ts";
import { device, exactValue, expectTrueErrorBars, STATE } from "./error-bars.ts";

const tangled = mitRes(noisy(CORRELATED));
const ideal = () => exactValue(mitEx(mitRes(simulator())));

test.each([
  ["a full matrix", mitEx(readout(tangled, { method: "matrix" }))],
  ["groups, where calibration is most of the error", mitEx(readout(tangled, { groups: [[0, 1]], shots: 1200 }))],
  ["TREX with every pattern", trex(mitEx(tangled), { shots: 600 })],
])("%s", async (_, graph) => {
  await expectTrueErrorBars(graph, { truth: await ideal() });
});

test.each([
  ["Bayesian unfolding", mitEx(readout(device, { method: "bayesian" }))],
  ["Bayesian unfolding, stopped early", mitEx(readout(device, { method: "bayesian", iterations: 3, shots: 1000 }))],
  ["the sparse method", mitEx(readout(device, { method: "sparse", shots: 1000 }))],
])("%s", async (_, graph) => {
  await expectTrueErrorBars(graph);
});

const chain = (qubits: number, shots: number) => ({
  circuit: ghz(qubits),
  operator: Operator.from(Array.from({ length: qubits / 2 }, (_, k) => [`Z${k} Z${qubits - 1 - k}`, 1])),
  shots,
});
const uneven = (qubits: number) => mitRes(noisy({ readout: unevenReadout(qubits) }));

test("the sparse method, where most strings are seen once", async () => {
  await expectTrueErrorBars(mitEx(readout(uneven(30), { method: "sparse" })), {
    experiment: {
      ...chain(30, 600),
      operator: Operator.from({ [Array.from({ length: 30 }, (_, q) => `Z${q}`).join(" ")]: 1, "Z0 Z1": 1 }),
    },
  });
});

test("TREX on too many qubits to try every pattern", async () => {
  await expectTrueErrorBars(trex(mitEx(uneven(6)), { instances: 16 }), { experiment: chain(6, 1000), truth: 3 });
});

test("Bayesian unfolding, where most true probabilities are 0", async () => {
  await expectTrueErrorBars(mitEx(readout(uneven(4), { method: "bayesian" })), { experiment: chain(4, 2000) });
});

test("a saved calibration's error covers its own spread", async () => {
  const experiments = [{ circuit: STATE.circuit, shots: 1200 }];
  const truth = await ideal();
  let squares = 0;
  for (let seed = 0; seed < 200; seed++) {
    const measured = await calibrateReadout(tangled, { groups: [[0, 1]] }).run({ experiments }, { seed }).outputs;
    const calibration = ReadoutCalibration.parse(ReadoutCalibration.format(measured.calibration));
    const { value, stderr } = await expectation(mitEx(readout(tangled, { calibration })), { ...STATE, shots: "exact" });
    squares += ((value - truth) / stderr) ** 2;
  }
  expect(Math.abs(Math.sqrt(squares / 200) - 1)).toBeLessThan(0.15);
});

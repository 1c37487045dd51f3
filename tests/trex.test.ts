import {
  buildCircuit,
  calibrateReadout,
  expectation,
  mitEx,
  mitRes,
  Operator,
  ports,
  postselect,
  readout,
  simulator,
  symmetry,
  TaskGraph,
  trex,
  twirl,
  zne,
} from "mitflow";
import { expect, test } from "vitest";
import { onSpec, outputsOf } from "./support/command.ts";
import { deepFreeze, noisy, recording, withWarnings } from "./support/library.ts";
import { CORRELATED, ghz, unevenReadout } from "./support/readout.ts";

const device = mitRes(noisy(CORRELATED));
const perfect = mitRes(simulator());
const state = deepFreeze({
  circuit: buildCircuit(3, (c) => c.ry(0.9, 0).cx(0, 1).rx(0.5, 2).cx(1, 2)),
  operator: Operator.from({ "Z0 Z1": 1, "Z1 Z2": 0.8, "Z0 Z2": -0.6, "X0 X1 X2": 0.7, "Y0 Y1 X2": -0.4, I: 3 }),
  shots: "exact",
});
const valueOn = async (graph, experiment = state) => (await expectation(graph, experiment, { seed: 1 })).value;

test.each([
  ["alone", trex(mitEx(device))],
  ["without noise", trex(mitEx(perfect))],
  ["over readout", trex(mitEx(readout(device)))],
  ["over twirling", trex(mitEx(twirl(device, { instances: 2 })))],
  ["over ZNE", trex(zne(mitEx(device)))],
  ["under ZNE", zne(trex(mitEx(device)))],
  ["over symmetry", trex(symmetry(mitEx(device)))],
  ["under symmetry", symmetry(trex(mitEx(device)))],
  ["on a flat graph", trex(mitEx(device).flatten())],
])("%s, it removes lopsided and correlated errors exactly", async (_, graph) => {
  expect(await valueOn(graph)).toBeCloseTo(await valueOn(mitEx(perfect)), 10);
});

test("those errors are beyond the linear method", async () => {
  expect(Math.abs((await valueOn(mitEx(readout(device)))) - (await valueOn(mitEx(perfect))))).toBeGreaterThan(0.1);
});

const independent = mitRes(noisy({ readout: CORRELATED.readout }));

test("commuting groups are corrected on the qubits that they are read from", async () => {
  expect(await valueOn(trex(mitEx(independent, { grouping: "commuting" })))).toBeCloseTo(
    await valueOn(mitEx(perfect)),
    10,
  );
});

test("a flag in the middle of a circuit is corrected, and its qubit is left as it was", async () => {
  const circuit = buildCircuit(2, (c) => c.ry(1, 0).measure(0, 0).cx(0, 1));
  const experiment = { circuit, operator: Operator.from({ Z0: 1, Z1: 2 }), shots: "exact" };
  expect(await valueOn(trex(mitEx(postselect(independent, { bits: [0], value: "1" }))), experiment)).toBeCloseTo(
    -3,
    10,
  );
});

test("a bit that steered the circuit is not flipped, and the run warns", async () => {
  const circuit = buildCircuit(2, (c) => c.measure(0, 0).when({ bits: [0], value: "1" }, () => c.x(1)));
  const { estimates, warnings } = await withWarnings(trex(mitEx(independent)), {
    circuit,
    operator: Operator.from({ Z1: 1 }),
    shots: "exact",
  });
  expect(estimates[0].value).toBeCloseTo(1 - 2 * 0.03, 10);
  expect(warnings).toEqual([expect.stringMatching(/take part in conditions/)]);
});

test.each([
  [1000, "qubitwise"],
  ["exact", "none"],
])("it works on 24 qubits, with %s shots", async (shots, grouping) => {
  const operator = Operator.from(Array.from({ length: 8 }, (_, q) => [`Z${q} Z${23 - q}`, 1]));
  const graph = trex(mitEx(mitRes(noisy({ readout: unevenReadout(24) })), { grouping }), { instances: 16 });
  const { value, stderr } = await expectation(graph, { circuit: ghz(24), operator, shots }, { seed: 1 });
  expect(Math.abs(value - 8)).toBeLessThan(4 * stderr + 1e-10);
});

test.each([4, 7, 101, 3000])(
  "with %i shots, the plan, the estimate and the device agree on the cost",
  async (shots) => {
    const backend = recording(noisy(CORRELATED));
    const [graph, experiment] = [trex(mitEx(mitRes(backend))), { ...state, shots: shots + 2 }];
    const [{ circuits, shots: spent }] = (await withWarnings(graph, experiment)).estimates;
    expect(spent).toBe(shots + 2 + Math.max(shots + 2, 1000));
    expect([backend.sent.length, backend.sent.reduce((sum, each) => sum + each.shots, 0)]).toEqual([circuits, spent]);
    expect(await graph.plan({ experiments: [experiment] })).toMatchObject({ circuits, shots: spent });
  },
);

test("nodes of one run share the calibration", async () => {
  const twice = TaskGraph.build(
    { name: "twice", inputs: { experiments: ports.observableExperiments } },
    (inputs, add) => ({
      first: add(trex(mitEx(device), { instances: 4 }), inputs).estimates,
      second: add(trex(mitEx(device), { instances: 4 }), inputs).estimates,
    }),
  );
  const experiments = [{ ...state, shots: 2000 }];
  const { first, second } = await twice.run({ experiments }, { seed: 1 }).outputs;
  expect(first[0].details[0]).toEqual(second[0].details[0]);
  expect(first[0].value).not.toBe(second[0].value);
  expect(await twice.plan({ experiments })).toMatchObject({ shots: 6000 });
});

test("what cannot work is refused", async () => {
  expect(() => trex(device)).toThrow(/works on a MitEx/);
  expect(() => trex(mitEx(device), { instances: 1 })).toThrow(/from 4/);
  expect(() => trex(mitEx(device), { shot: 1 })).toThrow(/did you mean "shots"/);
  expect(() => trex(trex(mitEx(device)))).toThrow(/list it once/);
  expect(() => trex(mitEx(readout(device, { method: "sparse" })))).toThrow(/need raw counts/);
  const broken = trex(mitEx(mitRes(noisy({ readout: [{ qubit: 1, p0: 0.5, p1: 0.5 }] }))));
  for (const shots of ["exact", 2000])
    await expect(valueOn(broken, { ...state, shots })).rejects.toThrow(/cannot tell from 0/);
});

test("a saved calibration is refused with whatever else corrects the readout", async () => {
  const experiments = [{ circuit: state.circuit, shots: "exact" }];
  const { calibration } = await calibrateReadout(device).run({ experiments }).outputs;
  expect(() => trex(mitEx(readout(device, { calibration })))).toThrow(/which trex already removes/);
  expect(() => trex(mitEx(readout(device, { save: "unwritten.json" })))).toThrow(/which trex already removes/);
  expect(() => readout(readout(device), { calibration })).toThrow(/which readout already removes/);
});

test("it runs from a spec", async () => {
  const { z } = outputsOf(
    await onSpec(`
backends: { device: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.1, p1: 0.2 }] } } }
tasks:
  c: { use: circuit, qasm: "OPENQASM 2.0; qreg q[2];" }
  o: { use: operator, terms: { Z0 Z1: 1 } }
  z: { use: expectation, circuit: $c, operator: $o, backend: device, shots: exact, mitigation: [trex] }`),
  );
  expect(z).toEqual({ value: expect.closeTo(1, 12), stderr: 0, shots: 0, circuits: 8 });
});

import { readFileSync } from "node:fs";
import {
  buildCircuit,
  expectation,
  mitEx,
  mitRes,
  NoiseModel,
  Operator,
  pauliNoise,
  postselect,
  readOperator,
  readout,
  readQasm,
  sample,
  simulator,
  symmetry,
  zne,
} from "mitflow";
import { describe, expect, test } from "vitest";
import { ROOT } from "./support/command.ts";
import { bell, deepFreeze, noisy, recording, withWarnings } from "./support/library.ts";

/** After `id`, its qubit flips one time in five. */
const flips = [{ gate: "id", qubits: 1, channel: { type: "pauli", probabilities: { X: 0.2 } } }];
const device = mitRes(noisy({ rules: flips }));
const misreading = mitRes(noisy({ rules: flips, readout: [{ qubit: "any", p0: 0.02, p1: 0.1 }] }));
const pair = (c) => c.ry(1, 0).cx(0, 1).id(0);
const operator = Operator.from({ Z0: 1, "X0 X1": 2 });
const TRUTH = Math.cos(1) + 2 * Math.sin(1);

describe("postselect", () => {
  const flagged = buildCircuit(3, (c) => pair(c).cx(0, 2).cx(1, 2).measure(2, 1));
  const measured = buildCircuit(3, (c) => pair(c).cx(0, 2).cx(1, 2).measure(0, 0).measure(2, 1).measure(1, 2));
  const [cos, sin] = [Math.cos(0.5) ** 2, Math.sin(0.5) ** 2].map((p) => expect.closeTo(p, 12));

  test("keeps the shots whose flags read as given, and says how many", async () => {
    const on = (options) => sample(postselect(device, options), { circuit: measured, shots: "exact" });
    expect(await on({ bits: [1] })).toMatchObject({
      probabilities: { "000": cos, 101: sin },
      details: [{ stage: "postselect", kept: expect.closeTo(0.8, 12) }, {}],
    });
    expect((await on({ bits: [1], value: "1", drop: true })).probabilities).toEqual({ 10: cos, "01": sin });
  });

  test.each([
    ["alone", mitEx(postselect(device, { bits: [1] }))],
    ["over readout correction", mitEx(postselect(readout(misreading), { bits: [1] }))],
  ])("an expectation keeps the flag's final measurement: %s", async (_, graph) => {
    const { value } = await expectation(graph, deepFreeze({ circuit: flagged, operator, shots: "exact" }));
    expect(value).toBeCloseTo(TRUTH, 12);
  });

  test("under ZNE too", async () => {
    const { value } = await expectation(zne(mitEx(postselect(mitRes(simulator()), { bits: [1] }))), {
      circuit: flagged,
      operator,
      shots: "exact",
    });
    expect(value).toBeCloseTo(TRUTH, 12);
  });

  test("says when it keeps nothing, or next to nothing", async () => {
    const graph = postselect(mitRes(simulator()), { bits: [1], value: "1" });
    await expect(sample(graph, { circuit: measured, shots: 100 })).rejects.toThrow(/kept nothing: bits 1 never read 1/);
    const { warnings } = await withWarnings(postselect(device, { bits: [1], value: "1" }), {
      circuit: measured,
      shots: 60,
    });
    expect(warnings).toEqual([expect.stringMatching(/kept fewer than 30/)]);
  });

  test("refuses, before any job, a flag that is never measured and a stack that cannot work", async () => {
    const backend = recording();
    const graph = mitEx(postselect(mitRes(backend), { bits: [0] }));
    await expect(expectation(graph, { circuit: flagged, operator, shots: 10 })).rejects.toThrow(/never measures/);
    await expect(expectation(graph, { circuit: bell, operator, shots: 10 })).rejects.toThrow(/never measures/);
    expect(backend.sent).toEqual([]);
    expect(() => readout(postselect(device, { bits: [0] }))).toThrow(/list postselect first/);
    expect(() => mitEx(postselect(device, { bits: [0], drop: true }))).toThrow(/turn off "drop"/);
    expect(() => postselect(device)).toThrow(/needs its flags/);
    expect(() => postselect(device, { bits: [0, 1], value: "1" })).toThrow(/2 bits cannot read "1"/);
  });

  test("is refused over one that drops bits, and works under it", async () => {
    const first = { bits: [0], value: "1", drop: true };
    expect(() => postselect(postselect(device, first), { bits: [1] })).toThrow(/renumbers the others/);
    const graph = postselect(postselect(device, { bits: [1] }), first);
    const { probabilities } = await sample(graph, { circuit: measured, shots: "exact" });
    expect(probabilities).toEqual({ "01": expect.closeTo(1, 12) });
  });

  test("is refused under pauli-noise, and works over it", async () => {
    const [perfect, noise] = [mitRes(simulator()), NoiseModel.create({ validate: false, rules: flips })];
    expect(() => pauliNoise(postselect(perfect, { bits: [1] }), { noise })).toThrow(/list postselect first/);
    const graph = postselect(pauliNoise(perfect, { noise }), { bits: [1] });
    const { details } = await sample(graph, { circuit: measured, shots: 1600 }, { seed: 1 });
    expect(Math.abs(details[0].kept - 0.8)).toBeLessThan(4 * 0.01);
  });
});

describe("symmetry", () => {
  const experiment = deepFreeze({ circuit: buildCircuit(2, pair), operator, shots: "exact" });

  test.each([
    ["found", {}],
    ["signed by the noiseless circuit", { symmetries: ["z0 z1"] }],
    ["given", { symmetries: { "Z0 Z1": 1 } }],
  ])("removes every error that breaks a symmetry: %s", async (_, options) => {
    for (const inner of [device, readout(misreading)]) {
      const { value, details } = await expectation(symmetry(mitEx(inner), options), experiment);
      expect(value).toBeCloseTo(TRUTH, 12);
      expect(details[1]).toEqual({ stage: "verification", kept: [0.8, 0.8].map((p) => expect.closeTo(p, 12)) });
    }
  });

  test("finds H2's three symmetries, with their signs, and leaves its noiseless energy alone", async () => {
    const file = (name) => `${ROOT}/examples/h2/${name}`;
    const h2 = {
      circuit: readQasm(file("ansatz.qasm")),
      values: { theta: -0.1072335 },
      operator: readOperator(file("hamiltonian.txt")),
    };
    const graph = symmetry(mitEx(mitRes(simulator())));
    const { value, details, circuits } = await expectation(graph, { ...h2, shots: "exact" });
    expect(value).toBeCloseTo(JSON.parse(readFileSync(file("expected.json"), "utf8")).ideal, 12);
    // The state is in the span of 1100 and 0011.
    const found = Object.entries(details[0].symmetries);
    expect(found).toHaveLength(3);
    for (const [string, sign] of found) expect(sign).toBe((-1) ** (string.match(/Z[01]/g) ?? []).length);
    expect(await graph.plan({ experiments: [{ ...h2, shots: 1000 }] })).toMatchObject({
      circuits,
      shots: 1000,
      unknown: [],
    });
  });

  test.each([
    [{ "Z0 Z1": -1 }, /no shot obeys the symmetries Z0 Z1; check their signs/],
    [["Z0"], /Z0 is no symmetry of the state: its noiseless value is 0.54/],
    [{ Z0: 1, X0: 1 }, /anticommute/],
    [{ Z5: 1 }, /wider than its circuit/],
    [{ Z0: 2 }, /give 1 or -1/],
  ])("refuses %j", async (symmetries, message) => {
    await expect(async () =>
      expectation(symmetry(mitEx(mitRes(simulator())), { symmetries }), experiment),
    ).rejects.toThrow(message);
  });

  test.each([
    [{ symmetries: { X1: 1, Z1: 1 } }, /anticommute/],
    [{ symmetries: { Z5: 1 } }, /wider than its circuit/],
    [{ symmetries: { Z1: 0 } }, /give 1 or -1/],
    [{ basisScale: 1e9 + 1 }, /give an odd whole number, up to/],
  ])("an experiment that itself has %j is refused", async (own, message) => {
    const run = expectation(mitEx(device), { ...experiment, operator: Operator.from({ Z0: 1 }), ...own });
    await expect(run).rejects.toThrow(message);
  });

  test("refuses a simulator that it would not use", () => {
    expect(() => symmetry(mitEx(device), { symmetries: { ZZ: 1 }, ideal: simulator() })).toThrow(/remove it/);
  });

  test("warns when it keeps next to nothing", async () => {
    const graph = symmetry(mitEx(device), { symmetries: { "Z0 Z1": -1 } });
    const warningsWith = async (shots) => (await withWarnings(graph, { ...experiment, shots })).warnings;
    expect(await warningsWith(150)).toEqual([expect.stringMatching(/symmetry kept fewer than 30/)]);
    expect(await warningsWith(3000)).toEqual([]);
  });

  test("warns when there is nothing to verify", async () => {
    const lone = { circuit: buildCircuit(1, (c) => c.ry(1, 0)), operator: Operator.from({ Z0: 1 }), shots: "exact" };
    const { warnings } = await withWarnings(symmetry(mitEx(device)), lone);
    expect(warnings.join()).toMatch(/obeys no Z2 symmetry/);
  });
});

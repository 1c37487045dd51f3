import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expectation, mitEx, mitRes, NoiseModel, readOperator, readout, readQasm, simulator, zne } from "mitflow";
import { expect, test } from "vitest";
import { mitflow, node, outputsOf, ROOT } from "./support/command.ts";
import { testH2Spec } from "./support/h2.ts";

const folder = join(ROOT, "examples/h2");
const expected = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
const state = {
  circuit: readQasm(join(folder, "ansatz.qasm")),
  values: { theta: -0.1072335 },
  operator: readOperator(join(folder, "hamiltonian.txt")),
};
const device = mitRes(simulator({ noise: NoiseModel.read(join(folder, "noise.yaml")) }));

testH2Spec(folder);

test("the readout-corrected energy at each scale matches to 1e-9", async () => {
  const { details } = await expectation(zne(mitEx(readout(device))), { ...state, shots: "exact" });
  expect(details[0].points.map(({ value }) => value)).toEqual(
    expected.readoutCorrectedAtScales135.map((value) => expect.closeTo(value, 9)),
  );
});

test.each([
  ["qubitwise", 5],
  ["commuting", 2],
  ["none", 14],
])("%s grouping gives the ideal energy from %i circuits", async (grouping, circuits) => {
  const estimate = await expectation(mitEx(mitRes(simulator()), { grouping }), { ...state, shots: "exact" });
  expect(estimate).toMatchObject({ value: expect.closeTo(expected.ideal, 9), circuits });
});

test("the stages written out give the readout-corrected energy", async () => {
  const { energy } = outputsOf(await mitflow(["run", "examples/h2/stages.yaml", "--json"]));
  expect(Math.abs(energy.value - expected.readoutCorrectedAtScales135[0])).toBeLessThan(4 * energy.stderr);
  expect(energy.shots).toBe(150_000);
});

test("the library example prints the three energies", async () => {
  const { stdout } = await node(["--import", "tsx", "examples/h2/energy.ts"]);
  const rows = [...stdout.matchAll(/(\w+) +(\S+) ± (\S+) Ha/g)];
  expect(rows.map(([, name]) => name)).toEqual(["ideal", "raw", "mitigated"]);
  for (const [, name, value, stderr] of rows) expect(Math.abs(value - expected[name])).toBeLessThan(4 * stderr + 1e-4);
});

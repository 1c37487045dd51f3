import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mitEx, mitRes, poolExecutor, readout, simulator } from "mitflow";
import { dmet, fciSolver, fmo, mp2Solver, vqeSolver } from "mitflow/chemistry";
import { expect, test } from "vitest";
import { onSpec, outputsOf, ROOT } from "../support/command.ts";
import { chain, groups, minimal, THREE_H2 } from "../support/fragments.ts";
import { noisy } from "../support/library.ts";

const ideal = mitEx(mitRes(simulator()));
const corrected = mitEx(readout(mitRes(noisy({ readout: [{ qubit: "any", p0: 0.02, p1: 0.06 }] }))));
const SMALL = { ansatz: { type: "uccsd", compact: true }, taper: true };

/** The reported error must be the observed spread, and the mean the truth, each within what so many seeds can tell. */
async function expectHonest(molecule, options, seeds: number): Promise<void> {
  const truth = (await dmet(molecule, { ...options, solver: fciSolver() })).value;
  const runs = [];
  for (let seed = 0; seed < seeds; seed++) runs.push(await dmet(molecule, options, { seed }));
  const mean = (select) => runs.reduce((sum, run) => sum + select(run), 0) / seeds;
  const centre = mean(({ value }) => value);
  const spread = Math.sqrt((mean(({ value }) => (value - centre) ** 2) * seeds) / (seeds - 1));
  const ratio = Math.sqrt(mean(({ stderr }) => stderr ** 2)) / spread;
  expect(Math.abs(Math.log(ratio)), `reported over observed is ${ratio}`).toBeLessThan(3 / Math.sqrt(2 * seeds));
  expect(Math.abs(centre - truth)).toBeLessThan((4 * spread) / Math.sqrt(seeds));
}

test("DMET's error covers shots, a calibration that fragments share, and the chemical potential", async () => {
  const solver = vqeSolver(corrected, { ...SMALL, searchOn: ideal, shots: "exact", finalShots: 20_000 });
  await expectHonest(await minimal(chain(0, 0.9, 2, 3)), { fragments: groups(4, 1), solver }, 40);
});

test("DMET's error covers the scatter of sampled searches", async () => {
  const solver = vqeSolver(ideal, { ...SMALL, shots: 1000, finalShots: 1e8, maxIterations: 10 });
  await expectHonest(
    await minimal("He 0 0 0; H 0 0 1", { charge: 1 }),
    { fragments: groups(2, 1), solver, chemicalPotential: 0 },
    16,
  );
});

test("solves are jobs, and give the same on threads", async () => {
  const three = await minimal(THREE_H2);
  const sampled = vqeSolver(ideal, { shots: "exact", finalShots: 1000 });
  const fragments = groups(6, 2).map((atoms, i) => ({ atoms, solver: [mp2Solver(), fciSolver(), fciSolver()][i] }));
  const pool = poolExecutor({ threads: 2, always: true });
  const sent = [];
  const execute = (job, host) => {
    sent.push(job.data?.name);
    return pool.execute(job, host);
  };
  try {
    for (const [method, options] of [
      [dmet, { fragments, solver: fciSolver(), correlationPotential: "diagonal" }],
      [fmo, { fragments: groups(6, 2), solver: sampled, dimerSolver: fciSolver() }],
    ] as const) {
      const threaded = await method(three, options, { seed: 3, executor: { execute } });
      expect(threaded).toEqual(await method(three, options, { seed: 3 }));
    }
  } finally {
    await pool.close();
  }
  expect(sent).toEqual(expect.arrayContaining(["mp2", "fci", "onQubits", "density", "fitPotential"]));
});

test("the example's mitigated VQE finds the ring's DMET energy, which the raw one misses", async () => {
  const read = (name: string): string => readFileSync(join(ROOT, "examples/fragments", name), "utf8");
  // Sampled searches take nearly all of its time, and have a test of their own. One exact search gets the shots of four.
  const spec = read("ring.yaml")
    .replace("backends:", "backends:\n  ideal: { type: simulator }")
    .replace("shots: 100000", "shots: exact")
    .replace("finalShots: 2000000", "finalShots: 8000000")
    .replace("maxIterations: 10", "searchOn: ideal");
  const outputs = outputsOf(await onSpec(spec, { "h6.xyz": read("h6.xyz") }));
  const sigmas = ({ value, stderr }) => Math.abs(value - outputs["dmet-fci"].value) / stderr;
  expect(sigmas(outputs["dmet-mitigated"])).toBeLessThan(3);
  expect(outputs["dmet-mitigated"].stderr).toBeLessThan(0.01);
  expect(sigmas(outputs["dmet-raw"])).toBeGreaterThan(20);
});

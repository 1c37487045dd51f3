import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fci, freezeOrbitals, hfEnergy, mp2, readMolecule } from "mitflow/chemistry";
import { describe, expect, test } from "vitest";
import { inFolder, mitflow, node, onSpec, outputsOf } from "../support/command.ts";
import { caseFile, readCase } from "../support/molecules.ts";

const specOf = (tasks: object, outputs?: string[]): string =>
  JSON.stringify({ backends: { ideal: { type: "simulator" } }, tasks, outputs }, null, 1);
const energy = (molecule: string, method: string) => ({ use: "energy", molecule, method });
const exact = { backend: "ideal", shots: "exact" };
const h4 = { use: "molecule", fcidump: caseFile("h4") };

describe.concurrent("in a spec", () => {
  test("amplitudes start a VQE, whose state has FCI's dipole", async () => {
    const out = outputsOf(await mitflow(["run", "examples/molecules/analysis.yaml", "--json"]));
    expect(out.start.value).toBeLessThan(out.hf.value - 0.015);
    expect(out.ground.value).toBeCloseTo(out.fci.value, 7);
    expect(out.measured.value).toBeCloseTo(out["dipole.total"][2], 4);
  });

  test("orbitals are changed and factorized, on other threads", async () => {
    const spec = specOf({
      m: { use: "molecule", geometry: "H 0 0 0; H 0 0 0.8; H 0 0 2; H 0 0.5 2.7", basis: "sto-3g" },
      local: { use: "lowdin", molecule: "$m" },
      guess: { use: "density", molecule: "$local", method: "hf" },
      again: { use: "scf", molecule: "$local", initialDensity: "$guess" },
      two: { use: "freeze-orbitals", molecule: "$again", activeOrbitals: [1, 2] },
      turned: { use: "rotate-orbitals", molecule: "$two", rotation: [0.6, 0.8, -0.8, 0.6], betaRotation: [0, 1, 1, 0] },
      df: { use: "double-factorization", molecule: "$m", method: "cholesky", tolerance: 1e-9 },
      report: { use: "molecule-report", molecule: "$m" },
      hf: energy("$again", "hf"),
      site: energy("$local", "hf"),
      ...Object.fromEntries(
        ["m", "df.molecule", "two", "turned"].map((name, i) => [`e${i}`, energy(`$${name}`, "fci")]),
      ),
    });
    const result = await onSpec(spec, {}, ["run", "--json", "--threads", "1"]);
    const out = outputsOf(result);
    expect(out.hf.value).toBeCloseTo(out.report.meanField.energy, 9);
    expect(out.e1.value).toBeCloseTo(out.e0.value, 7);
    expect(out.e3.value).toBeCloseTo(out.e2.value, 8);
    expect(result.stderr.trim().split("\n")).toEqual([expect.stringMatching(/site.*not the Hartree-Fock energy/)]);
  });

  test("a file's molecule is frozen, saved and read back, and its energy is a row", () => {
    const files = {
      "save.yaml": specOf(
        {
          m: { use: "molecule", fcidump: caseFile("h2o"), frozenCore: 1 },
          saved: { use: "save-molecule", molecule: "$m", file: "water.json" },
        },
        ["m"],
      ),
      "load.yaml": specOf({ m: { use: "molecule", file: "water.json" }, hf: energy("$m", "hf") }),
    };
    return inFolder(files, async (folder) => {
      expect(await mitflow(["plan", "save.yaml"], folder)).toMatchObject({ status: 0 });
      expect(existsSync(join(folder, "water.json"))).toBe(false);
      await mitflow(["run", "save.yaml"], folder);
      const water = readCase("h2o");
      expect(readMolecule(join(folder, "water.json"))).toEqual(freezeOrbitals(water, { frozenCore: 1 }));
      const { stdout } = await mitflow(["run", "load.yaml"], folder);
      expect(stdout.split("\n")[1].split(/ +/)).toEqual(["hf", hfEnergy(water).toFixed(10), "exact", "0", "0"]);
    });
  });

  test("given integrals are solved, and compact amplitudes make an ansatz", async () => {
    const twoBody = Array.from({ length: 16 }, (_, at) => (at % 15 ? 0 : 4));
    const spec = specOf({
      dimer: { use: "molecule", integrals: { oneBody: [0, -1, -1, 0], twoBody }, electrons: 2 },
      hf: energy("$dimer", "hf"),
      factors: { use: "double-factorization", molecule: "$dimer" },
      h4,
      t: { use: "amplitudes", molecule: "$h4", compact: true, threshold: 0.01 },
      a: { use: "ansatz", molecule: "$h4", type: "amplitudes", amplitudes: "$t", mapping: "parity" },
      h: { use: "hamiltonian", molecule: "$h4", mapping: "Parity" },
      start: { use: "expectation", circuit: "$a.circuit", values: "$a.initial", operator: "$h", ...exact },
    });
    const { hf, start, factors } = outputsOf(await onSpec(spec));
    expect(hf.value).toBeCloseTo(0, 10);
    expect(factors.molecule).toEqual({ orbitals: 2, electrons: 2 });
    expect(factors.factorized.oneBody[0].matrix).toHaveLength(2);
    expect(start.value).toBeLessThan(mp2(readCase("h4")).energy);
    expect(start.value).toBeGreaterThan(fci(readCase("h4")).energy);
  });

  const pair = { circuit: "$a", operator: "$h", ...exact };
  test.each([
    [{ mapping: "parity" }, { use: "vqe", ...pair }, '"a" has mapping: jordan-wigner but "h" has mapping: parity'],
    [
      { taper: true },
      { use: "expectation", ...pair, circuit: "$b.circuit" },
      '"a" has taper: false but "h" has taper: true',
    ],
    [{ mapping: "parity" }, { use: "expectation", ...pair, circuit: "$c" }, '"h" has mapping: parity'],
    [{ taper: true }, { use: "vqe", ...pair, operator: "$fine", sweep: [{}, { operator: "$h" }] }, "taper: true"],
    [{}, { use: "pdms", molecule: "$h4", circuit: "$b", mapping: "parity" }, '"task" has mapping: parity'],
  ])("mismatch %# of a plain ansatz and what reads it is refused", async (options, task, message) => {
    const spec = specOf({
      h4,
      a: { use: "ansatz", molecule: "$h4" },
      b: { use: "bind", circuit: "$a", values: {} },
      c: { use: "compile", circuit: "$a", device: { qubits: 8, coupling: "line" } },
      fine: { use: "hamiltonian", molecule: "$h4", mapping: "jordan-wigner", taper: false },
      h: { use: "hamiltonian", molecule: "$h4", ...options },
      task,
    });
    const { status, stderr } = await onSpec(spec, {}, ["graph"]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^spec.yaml:\d+:\d+: /)]);
    expect(stderr).toContain(message);
  });
});

test("the dissociation example draws its curves, and mitigation brings VQE to FCI", () =>
  inFolder({}, async (folder) => {
    const file = join(folder, "curve.svg");
    const { status, stdout, stderr } = await node(["--import", "tsx", "examples/dissociation/curve.ts", file, "2"]);
    expect([status, stderr]).toEqual([0, ""]);
    const rows = stdout.split("\n").slice(1, 3);
    for (const [, hf, truth, noisy, noisyError, mitigated, error] of rows.map((row) =>
      row.split(/[ ±]+/).map(Number),
    )) {
      expect(hf).toBeGreaterThan(truth);
      expect(noisy - truth).toBeGreaterThan(5 * noisyError);
      expect(Math.abs(mitigated - truth)).toBeLessThan(4 * error);
    }
    const svg = readFileSync(file, "utf8");
    expect(svg.match(/<circle/g)).toHaveLength(8);
    expect(svg).not.toContain("NaN");
  }));

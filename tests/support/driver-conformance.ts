import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildMolecule, type Driver, FermionSpace, fci, hfEnergy, mp2, parseGeometry } from "mitflow/chemistry";
import { describe, expect, test } from "vitest";
import { ROOT } from "./command.ts";
import { largestDifference } from "./molecules.ts";

type Options = Parameters<typeof buildMolecule>[0];

const EXPECTED: Record<string, Options & { energies: Record<string, number> }> = JSON.parse(
  readFileSync(join(ROOT, "examples/molecules/expected.json"), "utf8"),
);
const SOLVERS = { hf: hfEnergy, mp2: (molecule) => mp2(molecule).energy, fci: (molecule) => fci(molecule).energy };

export const WATER = { geometry: "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692", basis: "sto-3g" };

/** What every driver must do. */
export function describeDriver(driver: Driver): void {
  const build = (options: Options) => buildMolecule({ ...options, driver });

  describe(`the ${driver.name} driver`, () => {
    test.each(Object.keys(EXPECTED))("gives Psi4's energies for %s", async (name) => {
      const { energies, ...options } = EXPECTED[name];
      const molecule = await build(options);
      expect(molecule.meanField.energy).toBeCloseTo(hfEnergy(molecule), 8);
      for (const [method, energy] of Object.entries(energies)) {
        expect(Math.abs(SOLVERS[method](molecule) - energy), method).toBeLessThan(1e-5);
      }
    });

    test("describes its mean field as plain data, in the user's frame", async () => {
      const geometry = "O 1 2 3.1173; H 1.7572 2 2.5308; H 0.2428 2 2.5308";
      const molecule = await build({ geometry, basis: "STO3G" });
      expect(structuredClone(molecule)).toEqual(molecule);
      const { functions, matrices, orbitals, atoms, pointGroup } = molecule.meanField;
      expect(atoms).toEqual(parseGeometry(geometry));
      expect(functions.map(({ atom, label }) => `${atom} ${label}`).join()).toBe(
        "0 1s,0 2s,0 2px,0 2py,0 2pz,1 1s,2 1s",
      );
      expect(matrices.firstMoments.map((matrix) => Number((matrix[0] * 0.529177211).toFixed(6)))).toEqual([
        1, 2, 3.1173,
      ]);
      expect([pointGroup, ...FermionSpace.irrepNames(molecule.space)].join(" ")).toBe("C2v A1 A1 B2 A1 B1 A1 B2");
      const [{ coefficients: c, occupations }] = orbitals;
      expect(occupations).toEqual([2, 2, 2, 2, 2, 0, 0]);
      const between = (matrix: Float64Array) =>
        matrix.map((_, pq) =>
          matrix.reduce(
            (sum, m, at) => sum + c[7 * Math.floor(at / 7) + Math.floor(pq / 7)] * m * c[7 * (at % 7) + (pq % 7)],
            0,
          ),
        );
      expect(
        largestDifference(
          between(matrices.overlap),
          c.map((_, at) => Number(at % 8 === 0)),
        ),
      ).toBeLessThan(1e-10);
      expect(largestDifference(between(matrices.core), molecule.integrals.oneBody)).toBeLessThan(1e-10);
    });

    test.each(["rohf", "uhf"] as const)("folds a frozen core into the constant for %s", async (method) => {
      const options = { ...WATER, charge: 1, method };
      const [whole, frozen] = await Promise.all([build(options), build({ ...options, frozenCore: true })]);
      expect(frozen.partition).toEqual({ core: [0], active: [1, 2, 3, 4, 5, 6] });
      expect(frozen.integrals.kind).toBe(method === "uhf" ? "unrestricted" : "restricted");
      expect(hfEnergy(frozen)).toBeCloseTo(whole.meanField.energy, 8);
      const lost = fci(frozen).energy - fci(whole).energy;
      expect(lost).toBeGreaterThan(1e-5);
      expect(lost).toBeLessThan(2e-4);
    });

    test("takes a user's shells: one Gaussian on hydrogen has the energy -4/3π at best", async () => {
      const basis = { H: [{ angularMomentum: 0, exponents: [8 / (9 * Math.PI)], coefficients: [2] }] };
      expect(hfEnergy(await build({ geometry: "H 0 0 0", basis }))).toBeCloseTo(-4 / (3 * Math.PI), 10);
    });

    test("reaches one state with a level shift, without DIIS or symmetry, and from given orbitals", async () => {
      const { meanField } = await build(WATER);
      const restarted = await build({ ...WATER, initialOrbitals: meanField.orbitals });
      expect(restarted.meanField.iterations).toBeLessThan(4);
      const plain = await build({ ...WATER, levelShift: 0.3, diisVectors: 0, symmetry: false });
      expect(plain.meanField.iterations).toBeGreaterThan(meanField.iterations);
      expect(plain.space.pointGroup).toBe("C1");
      for (const { meanField: other } of [restarted, plain]) {
        expect(other.energy).toBeCloseTo(meanField.energy, 8);
        expect(largestDifference(other.orbitals[0].energies, meanField.orbitals[0].energies)).toBeLessThan(1e-5);
      }
    });

    test.each<[Partial<Options>, RegExp]>([
      [{ geometry: "Xy 0 0 0" }, /unknown element "Xy"/],
      [{ basis: "sto-9z" }, /basis "sto-9z"/],
      [{ geometry: "H 0 0 0; H 0 0 0" }, /coincident/],
      [{ multiplicity: 2 }, /charge 0 and the multiplicity 2 disagree/],
      [{ maxIterations: 2 }, /did not converge/],
    ])("refuses %j", async (change, message) => {
      await expect(build({ ...WATER, ...change })).rejects.toThrow(message);
    });
  });
}

import fc from "fast-check";
import { InputError } from "mitflow";
import { buildMolecule, builtinDriver, FermionSpace, fci, hfEnergy, Integrals, parseGeometry } from "mitflow/chemistry";
import { describe, expect, test, vi } from "vitest";
import { onSpec, outputsOf } from "./support/command.ts";
import { describeDriver, WATER } from "./support/driver-conformance.ts";
import { largestDifference, randomRotation } from "./support/molecules.ts";

describeDriver(builtinDriver());

const shell = (angularMomentum: number, exponent: number) => ({
  angularMomentum,
  exponents: [exponent],
  coefficients: [1],
});
const H2 = { geometry: "H 0 0 0; H 0 0 0.74", basis: "sto-3g" };

function moved(geometry: string, seed: number, decimals = 15) {
  const rotation = randomRotation([0, 0, 0], seed);
  return parseGeometry(geometry).map(({ element, position }) => {
    const [x, y, z] = rotation.map((row, i) =>
      Number(row.reduce((sum, r, j) => sum + r * position[j], i).toFixed(decimals)),
    );
    return { element, position: [x, y, z] as const };
  });
}

describe("symmetry", () => {
  const basis = { H: [shell(0, 0.4)], He: [shell(0, 0.8), shell(2, 1)] };
  test.each([
    ["D2h", "He 0 0 0; H 0 0 1; H 0 0 -1"],
    ["D2h", "H .5 1 0; H -.5 1 0; H .5 -1 0; H -.5 -1 0"],
    ["D2", "H .3 .6 .9; H -.3 -.6 .9; H .3 -.6 -.9; H -.3 .6 -.9"],
    ["D2", "He 1 1 1; He -1 -1 1; He 1 -1 -1; He -1 1 -1"],
    ["C2v", "He 0 0 0; H 0 .4 1; H 0 -.4 1"],
    ["C2h", "H .4 0 0; H -.4 0 0; He 1 1 0; He -1 -1 0"],
    ["C2", "H .4 0 0; H -.4 0 0; He 1 1 .5; He -1 -1 .5"],
    ["Cs", "He 0 0 0; H 0 .4 1; H 0 -.4 1.2"],
    ["Ci", "H .4 0 0; H -.4 0 0; H 0 2 1; H 0 -2 -1; H .3 2 1.7; H -.3 -2 -1.7"],
    ["C1", "He 0 0 0; He 1.5 0 0; H 0 2 0; H .3 2 .7"],
  ])("%s is found in any orientation, even rounded, and leaves the energy alone", async (group, geometry) => {
    const upright = await buildMolecule({ geometry, basis, symmetry: false });
    const check = async (seed: number) => {
      const { meanField } = await buildMolecule({ geometry: moved(geometry, seed, 6), basis, activeOrbitals: [0, 1] });
      expect(meanField.pointGroup).toBe(group);
      expect(meanField.energy).toBeCloseTo(upright.meanField.energy, 5);
    };
    await fc.assert(fc.asyncProperty(fc.nat(), check), { seed: 1, numRuns: 3 });
  });

  test("a subgroup can be named", async () => {
    expect((await buildMolecule({ ...WATER, symmetry: "c2" })).space).toMatchObject({ irreps: [0, 0, 1, 0, 1, 0, 1] });
  });

  test("degenerate orbitals are pure, and their order and signs do not depend on the path to them", async () => {
    const neon = { geometry: "Ne", basis: "cc-pvdz" };
    const [first, second] = await Promise.all([buildMolecule(neon), buildMolecule({ ...neon, levelShift: 0.5 })]);
    expect(FermionSpace.irrepNames(first.space).slice(9)).toEqual(["Ag", "Ag", "B1g", "B2g", "B3g"]);
    expect(first.meanField.orbitals[0].coefficients.filter((c) => Math.abs(c - 1) < 1e-9)).toHaveLength(5);
    expect(Integrals.equals(first.integrals, second.integrals, 1e-5)).toBe(true);
  });
});

describe("the SCF", () => {
  test("drops linearly dependent functions, and says so", async () => {
    const warn = vi.fn();
    const doubled = await buildMolecule({ ...H2, basis: { H: [shell(0, 0.4), shell(0, 0.4000001)] } }, { warn });
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/4 basis functions.*dependent.*2 orbitals/)]]);
    const single = await buildMolecule({ ...H2, basis: { H: [shell(0, 0.4)] } });
    expect(fci(doubled).energy).toBeCloseTo(fci(single).energy, 6);
  });

  test("breaks H2 into two atoms from orbitals that break its symmetry", async () => {
    const initialOrbitals = [
      [[1], [0]],
      [[0], [1]],
    ];
    const options = { ...H2, geometry: "H 0 0 0; H 0 0 9", method: "uhf", initialOrbitals } as const;
    const atom = await buildMolecule({ ...H2, geometry: "H" });
    expect(hfEnergy(await buildMolecule({ ...options, symmetry: false }))).toBeCloseTo(2 * hfEnergy(atom), 9);
    const warn = vi.fn();
    await buildMolecule(options, { warn });
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("break the symmetry"));
  });

  test("converges where DIIS stalls, to the state that a level shift finds", async () => {
    const options = { geometry: "H 0 0 0; F 0 0 3", basis: "6-31g" };
    const shifted = await buildMolecule({ ...options, levelShift: 1, diisVectors: 0, maxIterations: 1000 });
    expect(hfEnergy(await buildMolecule(options))).toBeCloseTo(hfEnergy(shifted), 9);
  });

  test("stops when its signal aborts", async () => {
    const controller = new AbortController();
    const built = buildMolecule({ ...WATER, basis: "cc-pvdz" }, { signal: controller.signal });
    controller.abort(new Error("enough"));
    await expect(built).rejects.toThrow("enough");
  });
});

describe("active orbitals", () => {
  test("can be chosen three ways, and in any order", async () => {
    const choices = [
      { frozenCore: 3 },
      { activeSpace: { electrons: 4, orbitals: 4 } },
      { activeOrbitals: [6, 3, 5, 4] },
    ];
    const [frozen, counted, listed] = await Promise.all(choices.map((each) => buildMolecule({ ...WATER, ...each })));
    expect(counted).toEqual(frozen);
    expect(listed.reference).toEqual([0, 0, 1, 1, 0, 0, 1, 1]);
    expect(
      largestDifference([hfEnergy(listed), fci(listed).energy], [frozen.meanField.energy, fci(frozen).energy]),
    ).toBeLessThan(1e-9);
  });

  test.each([
    [{}, 112],
    [{ frozenCore: true }, 104],
    [{ frozenCore: 11 }, 101],
    [{ activeSpace: { electrons: 2, orbitals: 102 } }, 102],
    [{ activeOrbitals: [...Array(103).keys()] }, 103],
  ])("past the limit are refused before the SCF (%#)", async (choice, count) => {
    const geometry = Array.from({ length: 8 }, (_, z) => `Ne 0 0 ${3 * z}`).join(";");
    const checkpoint = () => Promise.reject(new Error("the work began"));
    const built = buildMolecule({ geometry, basis: "cc-pvdz", ...choice }, { checkpoint });
    await expect(built).rejects.toThrow(`${count} orbitals are past the limit of 100`);
  });

  test("draw a warning if they part degenerate orbitals", async () => {
    const warn = vi.fn();
    await buildMolecule(
      { ...H2, geometry: "Li 0 0 0; H 0 0 1.6", activeSpace: { electrons: 2, orbitals: 3 } },
      { warn },
    );
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("orbitals 3 and 4 are degenerate"));
  });
});

test.each<[object, RegExp]>([
  [{ charg: 1 }, /did you mean "charge"/],
  [{ basis: undefined }, /basis is missing/],
  [{ basis: "6-31g*" }, /unknown basis "6-31g\*"/],
  [{ geometry: "Ca" }, /covers H to Ar, and not Ca/],
  [{ basis: { H: [shell(0, 1)] } }, /no shells for O/],
  [{ geometry: "H", basis: { H: [shell(3, 1)] } }, /f functions on H/],
  [{ geometry: "H", basis: { H: [shell(0, -1)] } }, /exponent -1/],
  [{ geometry: Array.from({ length: 152 }, (_, z) => `H 0 0 ${z}`).join(";") }, /limit of 150/],
  [{ charge: 10 }, /leaves no electrons/],
  [{ charge: 0.5 }, /whole number/],
  [{ charge: -6 }, /8 electrons of one spin do not fit in the 7 orbitals/],
  [{ multiplicity: 13 }, /disagree/],
  [{ multiplicity: 3, method: "rhf" }, /use rohf or uhf/],
  [{ symmetry: "D2h" }, /does not have the symmetry D2h; use one of: C2v, C2, Cs, C1/],
  [{ tolerance: Number.NaN }, /"tolerance" is NaN/],
  [{ initialOrbitals: [[1, 2, 3]] }, /each of the 7 basis functions/],
  [{ initialOrbitals: [Array(49).fill(1)] }, /linearly dependent/],
  [{ frozenCore: true, activeOrbitals: [1] }, /give one of them/],
  [{ frozenCore: 5 }, /freeze at most 4/],
  [{ activeSpace: { electrons: 3, orbitals: 3 } }, /even number from 2 to 10/],
  [{ activeSpace: { electrons: 2, orbitals: 4 } }, /from 1 to 3/],
  [{ activeOrbitals: [4, 7] }, /no orbital 7/],
  [{ activeOrbitals: [4, 4] }, /different indices/],
  [{ charge: 1, activeOrbitals: [3, 5] }, /orbital 4 has an unpaired electron/],
])("bad options %# are refused", async (change, message) => {
  const error = await buildMolecule({ ...WATER, ...change }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

describe.concurrent("in a spec", () => {
  test("a geometry and a basis can be files", async () => {
    const spec = `version: 1
tasks:
  atom: { use: molecule, geometry: data/h.xyz, basis: data/one.nw, method: UHF }
  hf: { use: energy, molecule: $atom, method: hf }
  lih: { use: molecule, geometry: [Li, H 1 1.6], basis: 631G, activeSpace: { electrons: 2, orbitals: 2 } }
outputs: [hf, lih]`;
    const files = { "data/h.xyz": "1\r\n\r\nH 0 0 0\r\n", "data/one.nw": `H S\n${8 / (9 * Math.PI)} 1\n` };
    expect(outputsOf(await onSpec(spec, files))).toEqual({
      hf: { value: expect.closeTo(-4 / (3 * Math.PI), 10) },
      lih: { orbitals: 2, electrons: 2 },
    });
  });

  test("a fault in a geometry has its place in the spec", async () => {
    const spec = "version: 1\ntasks:\n  m:\n    use: molecule\n    basis: sto3g\n    geometry: H 0 0 0; Q 0 0 1\n";
    expect(await onSpec(spec)).toMatchObject({
      stdout: "",
      stderr: expect.stringMatching(/6:24: unknown element "Q"/),
    });
  });
});

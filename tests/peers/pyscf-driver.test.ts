import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildMolecule, fci, hfEnergy, mp2, parseBasis, parseEcp, pyscfDriver, sumSpins } from "mitflow/chemistry";
import { beforeAll, describe, expect, test } from "vitest";
import { inFolder, mitflow, onSpec, outputsOf } from "../support/command.ts";
import { describeDriver } from "../support/driver-conformance.ts";
import { AMIDOGEN, build, direct, LIH, WATER } from "./pyscf-direct.ts";

const IODIDE = "H 0 0 0; I 0 0 1.6";
const NITROGEN = "N 0 0 0; N 0 0 1.2";
const ECP = "Na nelec 10\nNa ul\n1 175.5 -10\n2 35.05 -47.2\nNa S\n0 243.3 3\n2 1.2 9.5\nNa P\n2 0.8 1.5\n";
const SHELLS = { Na: "Na S\n 0.5 -0.28\n 0.056 1.1\nNa P\n 0.06 1\n", H: "H S\n 1.3 0.4\n 0.23 0.7\n" };
const pointCharges = [
  { charge: -0.8, position: [0.3, 0.2, 3] },
  { charge: 0.4, position: [1, 0, 3.6] },
];
const charges = [pointCharges.map((each) => each.position), pointCharges.map((each) => each.charge)];

const SURROUNDED = ["rhf", "rohf", "uhf"].flatMap((method) => {
  const [atom, spin] = method === "rhf" ? [WATER, 0] : [AMIDOGEN, 1];
  return [
    ["QM/MM", { pointCharges }, { charges }],
    ["COSMO", { cosmo: true }, { eps: 78.3553 }],
    ["QM/MM in a solvent", { pointCharges, cosmo: 4 }, { charges, eps: 4 }],
  ].map(([name, options, theirs]: [string, object, object]) => ({
    name: `${name} with ${method}`,
    ours: [atom, "sto-3g", options, { method }],
    theirs: { mol: { atom, spin }, method: method.toUpperCase(), ...theirs },
  }));
});

const FIELDS = [
  {
    name: "a basis with f functions",
    ours: ["Ne 0 0 0", "cc-pVTZ"],
    theirs: { mol: { atom: "Ne 0 0 0", basis: "cc-pvtz" }, mp2: true },
  },
  {
    name: "a basis by element",
    ours: [WATER, "sto-3g", { elementBasis: { o: "6-31G(d)" } }],
    theirs: { mol: { atom: WATER, basis: { H: "sto-3g", O: "6-31g*" } }, mp2: true },
  },
  {
    name: "a named ECP",
    ours: [IODIDE, "lanl2dz", { ecp: "lanl2dz" }],
    theirs: { mol: { atom: IODIDE, basis: "lanl2dz", ecp: { I: "lanl2dz" } }, mp2: true },
  },
  {
    name: "a user's basis and ECP",
    ours: ["Na 0 0 0; H 0 0 1.9", parseBasis(SHELLS.Na + SHELLS.H), { ecp: parseEcp(ECP) }],
    theirs: { mol: { atom: "Na 0 0 0; H 0 0 1.9", basis: SHELLS, ecp: { Na: ECP } }, mp2: true },
  },
  {
    name: "density fitting",
    ours: [WATER, "6-31g", { densityFit: true }],
    theirs: { mol: { atom: WATER, basis: "6-31g" }, fit: null, mp2: true },
  },
  {
    name: "a chosen auxiliary basis, in UHF",
    ours: [AMIDOGEN, "sto-3g", { densityFit: "weigend" }, { method: "uhf" }],
    theirs: { mol: { atom: AMIDOGEN, spin: 1 }, method: "UHF", fit: "weigend", mp2: true },
  },
  ...["rhf", "rohf", "uhf"].map((method) => ({
    name: `second-order ${method}`,
    ours: [WATER, "6-31g", { secondOrder: true }, { method, charge: +(method !== "rhf") }],
    theirs: {
      mol: { atom: WATER, basis: "6-31g", charge: +(method !== "rhf"), spin: +(method !== "rhf") },
      method: method.toUpperCase(),
    },
  })),
  {
    name: "one electron",
    ours: ["H 0 0 0", "cc-pvdz"],
    theirs: { mol: { atom: "H 0 0 0", basis: "cc-pvdz", spin: 1 } },
  },
  ...SURROUNDED,
];

const water = { atom: WATER, basis: "6-31g" };
const radical = { atom: AMIDOGEN, basis: "6-31g", spin: 1 };
const tolerance = 1e-10;
const valence = ["N 2p", "H 1s"];
const SPACES = [
  {
    name: "AVAS",
    ours: [NITROGEN, "6-31g", { avas: { labels: ["N 2p"] } }],
    theirs: { mol: { atom: NITROGEN, basis: "6-31g" }, avas: { aolabels: "N 2p" } },
    group: "D2h",
  },
  {
    name: "AVAS on one of two equal atoms",
    ours: [WATER, "6-31g", { avas: { labels: ["1 H 1s"], threshold: 0.1 } }],
    theirs: { mol: water, avas: { aolabels: "1 H 1s", threshold: 0.1 } },
    group: "C1",
  },
  {
    name: "AVAS with intrinsic orbitals",
    ours: [WATER, "6-31g", { avas: { labels: ["O 2p"], intrinsic: true, basis: "sto-3g", canonicalize: false } }],
    theirs: { mol: water, avas: { aolabels: "O 2p", with_iao: true, minao: "sto-3g" } },
  },
  {
    name: "AVAS with a frozen orbital",
    ours: [WATER, "6-31g", { avas: { labels: ["O 2s", "H 1s"], frozen: [0, 1] } }],
    theirs: { mol: water, avas: { aolabels: ["O 2s", "H 1s"], ncore: 2 } },
  },
  ...["active", "project"].map((openShells, i) => ({
    name: `AVAS with open shells ${openShells}`,
    ours: [AMIDOGEN, "6-31g", { avas: { labels: valence, openShells } }],
    theirs: { mol: radical, avas: { aolabels: valence, openshell_option: 3 - i } },
  })),
  {
    name: "CASSCF",
    ours: [LIH, "6-31g", { casscf: { electrons: 2, orbitals: 2, tolerance } }],
    theirs: { mol: { atom: LIH, basis: "6-31g" }, cas: [2, 2], optimize: true },
    group: "C2v",
  },
  {
    name: "CASSCF after AVAS",
    ours: [AMIDOGEN, "6-31g", { avas: { labels: valence }, casscf: { tolerance } }],
    theirs: { mol: radical, avas: { aolabels: valence, openshell_option: 3 }, optimize: true },
  },
  {
    name: "CASSCF with fitted densities and point charges",
    ours: [LIH, "6-31g", { casscf: { activeOrbitals: [2, 1], tolerance }, densityFit: "weigend", pointCharges }],
    theirs: { mol: { atom: LIH, basis: "6-31g" }, cas: [2, 2], optimize: true, fit: "weigend", charges },
  },
];

const ALL = [...FIELDS, ...SPACES];
const built = ({ ours }) => build(...(ours as [string, string]));
let peer: ReturnType<typeof JSON.parse>;
beforeAll(async () => {
  peer = await direct(ALL.map(({ theirs }) => theirs));
});

describeDriver(pyscfDriver());

test.each(FIELDS)("$name gives PySCF's energy, also from the integrals", async (each) => {
  const [molecule, theirs] = [await built(each), peer[ALL.indexOf(each)]];
  expect(molecule.meanField.functions).toHaveLength(theirs.functions);
  expect(molecule.meanField.energy).toBeCloseTo(theirs.hf, 8);
  expect(hfEnergy(molecule)).toBeCloseTo(theirs.hf, 8);
  if (theirs.mp2) expect(mp2(molecule).energy).toBeCloseTo(theirs.mp2, 7);
  expect(structuredClone(molecule)).toEqual(molecule);
});

test.each(SPACES)("$name gives PySCF's active space", async (each) => {
  const [molecule, theirs] = [await built(each), peer[ALL.indexOf(each)]];
  const { energy, rdms } = fci(molecule);
  expect([molecule.space.orbitals, molecule.reference.filter(Boolean).length]).toEqual([theirs.size, theirs.electrons]);
  expect(energy).toBeCloseTo(theirs.cas, 7);
  if ("group" in each) expect(molecule.space.pointGroup).toBe(each.group);
  if (!("optimize" in each.theirs)) return expect(hfEnergy(molecule)).toBeCloseTo(theirs.hf, 7);
  const natural = [...sumSpins(rdms).oneBody].filter((_, at) => at % (theirs.size + 1) === 0);
  expect(natural).toEqual(theirs.occupations.map((value) => expect.closeTo(value, 4)));
});

describe("active spaces", () => {
  test("counts, and other labels and another basis for the virtual orbitals, choose AVAS's size", async () => {
    const avas = { labels: ["O 2p"], occupied: 2, virtualLabels: ["H"], virtualBasis: "6-31g", virtual: 4 };
    const { space, reference, meanField } = await build(WATER, "6-31g", { avas });
    expect([space.orbitals, reference.filter(Boolean).length, meanField.orbitals[0].energies.length]).toEqual([
      6, 4, 13,
    ]);
  });

  test("new orbitals alone leave the whole space's FCI energy as it was", async () => {
    const whole = await build(LIH, "sto-3g", { casscf: { electrons: 2, orbitals: 2 }, orbitalsOnly: true });
    expect(fci(whole).energy).toBeCloseTo(fci(await buildMolecule({ geometry: LIH, basis: "sto-3g" })).energy, 6);
  });

  test("the reference's energy after CASSCF comes with a warning, and after AVAS without", async () => {
    const molecule = `use: molecule, geometry: ${LIH}, basis: 6-31g, driver: pyscf`;
    const { status, stderr } = await onSpec(`tasks:
  cas: { ${molecule}, casscf: { electrons: 2, orbitals: 2 } }
  avas: { ${molecule}, avas: { labels: [H 1s] } }
  natural: { use: energy, molecule: $cas, method: hf }
  projected: { use: energy, molecule: $avas, method: hf }`);
    expect(status).toBe(0);
    expect(stderr).toMatch(/natural.*not the Hartree-Fock energy/);
    expect(stderr).not.toMatch(/projected.*not the Hartree-Fock energy/);
  });

  test("CASSCF starts from another geometry's orbitals, and finds another multiplicity", async () => {
    const casscf = { electrons: 2, orbitals: 2, tolerance };
    const near = await build("Li 0 0 0; H 0 0 1.61", "6-31g", { casscf });
    const [initialOrbitals] = near.meanField.orbitals;
    const started = await build(LIH, "6-31g", { casscf: { ...casscf, initialOrbitals } });
    expect(fci(started).energy).toBeCloseTo(peer[ALL.findIndex(({ name }) => name === "CASSCF")].cas, 7);
    const triplet = await build(LIH, "6-31g", { casscf: { ...casscf, multiplicity: 3 } });
    const rohf = await build(LIH, "6-31g", {}, { multiplicity: 3 });
    expect(fci(triplet, { multiplicity: 3 }).energy).toBeCloseTo(rohf.meanField.energy, 7);
  });
});

test("the point charges' own energy is Coulomb's", async () => {
  const without = await build(WATER, "sto-3g", { pointCharges });
  const whole = await build(WATER, "sto-3g", { pointCharges, pointChargeEnergy: true });
  expect(hfEnergy(whole) - hfEnergy(without)).toBeCloseTo((-0.32 * 0.529177211) / Math.hypot(0.7, 0.2, 0.6), 8);
  expect(whole.meanField.energy).toBeCloseTo(hfEnergy(whole), 9);
});

test("checkpoints resume an SCF, and pass to and from PySCF", () =>
  inFolder({ "notes.txt": "mine" }, async (folder) => {
    const [checkpoint, chkfile, log, notes] = ["ours.chk", "theirs.chk", "log", "notes.txt"].map((n) =>
      join(folder, n),
    );
    const iterations = async (options) => (await build(WATER, "6-31g", options)).meanField.iterations;
    await expect(build(WATER, "6-31g", { checkpoint }, { maxIterations: 6 })).rejects.toThrow(/did not converge/);
    expect(await iterations({ checkpoint, log })).toBeLessThan((await iterations({})) - 2);
    expect(readFileSync(log, "utf8")).toContain("converged SCF energy");
    const [{ hf, saved }] = await direct([{ mol: water, chkfile, read: checkpoint }]);
    expect(saved).toBeCloseTo(hf, 9);
    expect(await iterations({ checkpoint: chkfile })).toBeLessThanOrEqual(2);

    const warnings = [];
    await build(LIH, "sto-3g", { checkpoint, secondOrder: true }, {}, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringMatching(/another basis/)]);
    await expect(iterations({ checkpoint: notes })).rejects.toThrow(/is not a PySCF checkpoint/);
    expect(readFileSync(notes, "utf8")).toBe("mine");
    await expect(iterations({ checkpoint: join(folder, "no/such.chk") })).rejects.toThrow(/cannot write/);
  }));

test.each([
  [IODIDE, "nonesuch", {}, /unknown basis "nonesuch"/],
  [IODIDE, "cc-pvdz", {}, /unknown basis "cc-pvdz" for I/],
  [WATER, "gth-dzvp", {}, /is for a pseudopotential/],
  [IODIDE, "def2-svp", {}, /leaves out the core of I; add ecp: def2-svp/],
  [IODIDE, "def2-svp", { ecp: "nonesuch" }, /unknown ECP/],
  [WATER, "def2-svp", { ecp: "def2-svp" }, /ECP has nothing for O or H/],
  [WATER, "sto-3g", { densityFit: "nonesuch" }, /unknown auxiliary basis/],
  [WATER, "sto-3g", { avas: { labels: ["O 3d"] } }, /matches "O 3d"; use some of: O 1s/],
  [WATER, "sto-3g", { avas: { labels: ["O 2px"], occupied: 3 } }, /reach only 1/],
  [WATER, "sto-3g", { casscf: { electrons: 2, orbitals: 30 } }, /cannot have 30 orbitals/],
  [WATER, "6-31g", { casscf: { electrons: 4, orbitals: 4, maxIterations: 1 } }, /CASSCF did not converge/],
  [WATER, "sto-3g", { casscf: { electrons: 2, orbitals: 2, multiplicity: 2 } }, /give 1 or 3/],
])("%s in %s with %j is refused", async (geometry, basis, options, message) => {
  await expect(build(geometry, basis, options)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test("files in the working folder are neither basis sets nor PySCF's settings", () =>
  inFolder({ "sto-3g": "H S\n 1.0 1.0\n", "in/spec.yaml": "" }, async (folder) => {
    writeFileSync(join(folder, ".pyscf_conf.py"), `open(${JSON.stringify(join(folder, "ran"))}, "w")`);
    const molecule = "{ use: molecule, geometry: H 0 0 0; H 0 0 0.7414, basis: sto-3g, driver: pyscf }";
    writeFileSync(
      join(folder, "in/spec.yaml"),
      `tasks:\n  m: ${molecule}\n  e: { use: energy, molecule: $m, method: hf }`,
    );
    expect(outputsOf(await mitflow(["run", "in/spec.yaml", "--json"], folder)).e.value).toBeCloseTo(-1.116684, 5);
    expect(existsSync(join(folder, "ran"))).toBe(false);
  }));

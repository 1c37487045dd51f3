import {
  ac0,
  buildMolecule,
  ccsd,
  createMolecule,
  densityCube,
  FermionOperator,
  fci,
  hfEnergy,
  Integrals,
  nevpt2,
  orbitalCubes,
  pdms,
  rotateOrbitals,
  sumSpins,
} from "mitflow/chemistry";
import { beforeAll, describe, expect, test } from "vitest";
import { largestDifference, randomRotation, readCase } from "../support/molecules.ts";
import { AMIDOGEN, build, direct, LIH, norm, WATER } from "./pyscf-direct.ts";

const CLUSTERS = [
  { name: "RHF", atom: WATER, settings: {}, theirs: {} },
  { name: "a frozen core", atom: WATER, settings: { frozenCore: true }, theirs: { ccsd: { frozen: 1 } } },
  { name: "ROHF", atom: AMIDOGEN, settings: {}, theirs: { method: "ROHF" } },
  { name: "UHF", atom: AMIDOGEN, settings: { method: "uhf" }, theirs: { method: "UHF" } },
];
const water = { atom: WATER, basis: "6-31g" };
const CORRECTED = [
  { name: "water", mol: water, cas: [4, 4] },
  { name: "a radical", mol: { atom: AMIDOGEN, basis: "6-31g", spin: 1 }, cas: [3, 3] },
  { name: "a molecule with no core", mol: { atom: "H 0 0 0; H 0 0 1.2", basis: "6-31g" }, cas: [2, 2] },
  { name: "a molecule with no virtual orbitals", mol: { atom: WATER, basis: "sto-3g" }, cas: [4, 4] },
  {
    name: "an ECP",
    mol: { atom: "Na 0 0 0; Cl 0 0 2.4", basis: "lanl2dz", ecp: "lanl2dz", symmetry: "C2v" },
    cas: [3, 4],
  },
];

let [clusters, corrected, pictured, matrices] = Array<ReturnType<typeof JSON.parse>>(4);
beforeAll(async () => {
  const answers = await direct([
    { mol: { atom: AMIDOGEN, spin: 1 }, method: "UHF", cube: 2 },
    { mol: water, cas: [4, 4], pdms: true },
    ...CLUSTERS.map(({ atom, theirs }) => ({ mol: { atom, spin: +(atom === AMIDOGEN) }, ccsd: {}, ...theirs })),
    ...CORRECTED.map((each) => ({ ...each, nevpt2: true, ac0: true })),
  ]);
  [pictured, matrices] = answers;
  [clusters, corrected] = [answers.slice(2), answers.slice(2 + CLUSTERS.length)];
});

describe("CCSD", () => {
  test.each(CLUSTERS)("on $name has PySCF's energy, amplitudes and RDMs", async (each) => {
    const molecule = await build(each.atom, "sto-3g", {}, each.settings);
    const [{ energy, amplitudes, rdms }, theirs] = [await ccsd(molecule), clusters[CLUSTERS.indexOf(each)].ccsd];
    expect(energy).toBeCloseTo(theirs.energy, 7);
    expect(Integrals.energy(molecule.integrals, rdms)).toBeCloseTo(energy, 7);
    expect(norm(Object.values(amplitudes.terms) as number[]) ** 2).toBeCloseTo(theirs.norm, 6);
    expect(rdms.oneBody.map(norm)).toEqual(theirs.one.map((value) => expect.closeTo(value, 6)));
    expect(norm(theirs.ab ? rdms.twoBody[2] : sumSpins(rdms).twoBody)).toBeCloseTo(theirs.ab ?? theirs.summed, 6);
  });

  const chain = { geometry: "H 0 0 0; H 0 0 0.9; H 0 0.3 1.9", basis: "6-31g" };
  test.each([
    ["an FCIDUMP file", async () => readCase("h2")],
    ["the built-in driver", () => buildMolecule({ ...chain, charge: 1 })],
    ["a triplet", () => buildMolecule({ ...chain, charge: 1, multiplicity: 3 })],
    ["one electron", () => buildMolecule({ ...chain, charge: 2 })],
    ["a full shell", () => buildMolecule({ geometry: "He 0 0 0", basis: "sto-3g" })],
    [
      "mixed orbitals, with a reference that is not the first",
      async () => {
        const { integrals } = await buildMolecule({ ...chain, charge: 1 });
        const [c, s] = [Math.cos(1.4), Math.sin(1.4)];
        const turn = randomRotation([0, 1, 2, 2, 2, 2], 1);
        [turn[0][0], turn[0][1], turn[1][0], turn[1][1]] = [c, s, -s, c];
        return createMolecule(Integrals.rotate(integrals, turn), { reference: [0, 0, 1, 1, ...Array(8).fill(0)] });
      },
    ],
  ])("is exact for at most two electrons, from %s", async (_, make) => {
    const molecule = await make();
    const [ours, exact] = [await ccsd(molecule), fci(molecule)];
    expect(ours.energy).toBeCloseTo(exact.energy, 8);
    for (const key of ["oneBody", "twoBody"]) {
      for (const [i, block] of ours.rdms[key].entries()) {
        expect(largestDifference(block, exact.rdms[key][i])).toBeLessThan(1e-5);
      }
    }
    const { add, apply, from, multiply, scale } = FermionOperator;
    const [t, key] = [ours.amplitudes, molecule.reference.join("")];
    const exponential = add(from([["", 1]]), t, scale(multiply(t, t), 0.5));
    expect(largestDifference(apply(exponential, { [key]: exact.state[key] }), exact.state)).toBeLessThan(1e-5);
  });

  test("that does not converge gives no energy", async () => {
    await expect(ccsd(readCase("lih"), { maxIterations: 2 })).rejects.toThrow(/CCSD did not converge in 2/);
  });
});

describe("corrections", () => {
  const activeSpace = { electrons: 4, orbitals: 4 };

  test.each(CORRECTED)("for $name are PySCF's", async (each) => {
    const { mol, cas } = each;
    const settings = { activeSpace: { orbitals: cas[0], electrons: cas[1] } };
    const molecule = await build(mol.atom, mol.basis, "ecp" in mol ? { ecp: mol.ecp } : {}, settings);
    const theirs = corrected[CORRECTED.indexOf(each)];
    for (const correct of [nevpt2, ac0]) {
      const { energy, correction } = await correct(molecule);
      expect(correction, correct.name).toBeCloseTo(theirs[correct.name], 6);
      expect(energy - correction).toBeCloseTo(theirs.cas, 7);
    }
  });

  test("PDMs are PySCF's, whatever the state's phase and norm", async () => {
    const molecule = await build(WATER, "6-31g", {}, { activeSpace });
    const entries = Object.entries(fci(molecule).state).map(([key, value]) => [key, [3 * +value, -2 * +value]]);
    const ours = await pdms(molecule, { state: Object.fromEntries(entries) });
    // Each orbital's sign is a choice.
    for (const k of [0, 1, 2, 3]) expect(largestDifference(ours[k].map(Math.abs), matrices.pdms[k])).toBeLessThan(1e-5);
  });

  test("are the same from the built-in driver, in rotated orbitals and from given matrices", async () => {
    const plain = await buildMolecule({ geometry: WATER, basis: "6-31g", activeSpace });
    const molecule = rotateOrbitals(plain, randomRotation([0, 0, 0, 0], 2));
    const [given, { rdms }] = [await pdms(molecule), fci(molecule)];
    expect((await nevpt2(molecule, { pdms: given })).correction).toBeCloseTo(corrected[0].nevpt2, 6);
    for (const each of [rdms, sumSpins(rdms), given]) {
      expect((await ac0(molecule, { rdms: each })).correction).toBeCloseTo(corrected[0].ac0, 6);
    }
  });

  test("follow the state that they are given", async () => {
    const molecule = await build(LIH, "6-31g", {}, { activeOrbitals: [1, 2] });
    const { energy, correction } = await nevpt2(molecule, { pdms: await pdms(molecule, { state: { 1100: 1 } }) });
    expect(energy - correction).toBeCloseTo(hfEnergy(molecule), 10);
    expect(Math.abs(correction - (await nevpt2(molecule)).correction)).toBeGreaterThan(1e-5);
  });
});

test("cubes are PySCF's", async () => {
  const numbers = (text: string) => text.split("\n").slice(2).join(" ").trim().split(/\s+/).map(Number);
  const molecule = await build(AMIDOGEN, "sto-3g", {}, { method: "uhf", frozenCore: 1 });
  const ours = [
    ...(await orbitalCubes(molecule, { orbitals: [1], resolution: 0.5 })),
    await densityCube(molecule, { resolution: 0.5 }),
    await densityCube(molecule, { resolution: 0.5, spin: true }),
  ];
  expect(ours).toHaveLength(4);
  for (const [i, text] of ours.entries()) {
    const [a, b] = [text, pictured.cubes[i]].map((each) => numbers(each).map((x) => (i < 2 ? Math.abs(x) : x)));
    expect(a).toHaveLength(b.length);
    expect(largestDifference(a, b)).toBeLessThan(2e-5);
  }
});

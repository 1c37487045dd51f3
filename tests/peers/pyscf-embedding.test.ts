import {
  ac0,
  ccsd,
  dipoleMoment,
  fci,
  formatMolecule,
  freezeOrbitals,
  hfEnergy,
  mulliken,
  nevpt2,
  parseMolecule,
  subsystemOf,
} from "mitflow/chemistry";
import { beforeAll, describe, expect, test } from "vitest";
import { askPeer } from "./ask-peer.ts";
import { AMIDOGEN, build, direct, LIH, WATER } from "./pyscf-direct.ts";

const PAIRS = "H 0 0 0; H 0 0 0.74; H 0.3 1.6 0.2; H 0.4 1.7 0.95";
const RADICAL = "Li 0 0 0; H 0 2.2 0.2; H 0.1 2.3 0.95";
const TWO_RADICALS = "N 0 0 0; H 0 0.8 0.6; H 0 -0.8 0.6; H 2.4 0 0.3";
const lattice = [
  [3, 0, 0],
  [0, 3.4, 0],
  [0, 0, 3],
];
const cell = { lattice, pseudo: "gth-pade", fitting: "fftdf", cutoff: 12 };
const theirCell = { a: lattice, pseudo: "gth-pade", ke_cutoff: 12, precision: 1e-9, basis: "gth-szv" };
const electronsOf = ({ reference }) => reference.reduce((sum, bit) => sum + bit, 0);

describe("HF in HF has the whole system's energy", () => {
  const CASES = [
    ["RHF by atoms", PAIRS, { atoms: [0, 1] }, {}, 2],
    ["RHF by orbitals", WATER, { orbitals: [2, 3] }, {}, 4],
    ["RHF by AVAS", WATER, { avas: { labels: ["1 H 1s"], occupied: 1, virtual: 1 } }, {}, 2],
    ["RHF with no empty orbital", WATER, { atoms: [1], pairs: 1, virtual: 0 }, {}, 2],
    ["ROHF", RADICAL, { atoms: [0] }, { multiplicity: 2 }, 3],
    ["ROHF with one electron", AMIDOGEN, { orbitals: [4] }, { multiplicity: 2 }, 1],
    ["ROHF to UHF", TWO_RADICALS, { atoms: [0, 1, 2], unrestricted: true }, { multiplicity: 3 }, 9],
    ["ROHF to UHF for a closed subsystem", RADICAL, { atoms: [1, 2], unrestricted: true }, { multiplicity: 2 }, 2],
  ].map(([name, atom, embedding, settings, electrons]) => ({ name, atom, embedding, settings, electrons }));
  let theirs = [];
  beforeAll(async () => {
    theirs = await direct(
      CASES.map(({ atom, settings: { multiplicity = 1 } }) => ({
        mol: { atom, basis: "sto-3g", spin: multiplicity - 1 },
        method: multiplicity > 1 ? "ROHF" : "RHF",
      })),
    );
  });

  test.each(CASES)("$name", async (each) => {
    const part = await build(each.atom, "sto-3g", { embedding: each.embedding }, each.settings);
    const { hf } = theirs[CASES.indexOf(each)];
    expect(electronsOf(part)).toBe(each.electrons);
    expect(part.integrals.kind).toBe(each.embedding.unrestricted ? "unrestricted" : "restricted");
    expect(hfEnergy(part)).toBeCloseTo(hf, 8);
    expect(part.meanField.energy).toBeCloseTo(hf, 8);
  });

  test.each([
    ["density fitting", "sto-3g", { densityFit: true }, {}, {}],
    ["a solvent", "sto-3g", { cosmo: true }, {}, {}],
    ["RHF at the Gamma point", "gth-szv", { cell }, {}, {}],
    [
      "ROHF to UHF at the Gamma point",
      "gth-szv",
      { cell },
      { unrestricted: true, pairs: 1, unpaired: 0 },
      { charge: 1 },
    ],
  ])("with %s", async (_, basis, options, more, settings) => {
    const whole = await build(PAIRS, basis, options, settings);
    const part = await build(PAIRS, basis, { ...options, embedding: { atoms: [0, 1], ...more } }, settings);
    expect(electronsOf(part)).toBe(2);
    expect(hfEnergy(part)).toBeCloseTo(whole.meanField.energy, 8);
  });
});

describe("in a functional, the energies are those of a level shift", () => {
  const CASES = [
    { name: "RHF in B3LYP", atom: PAIRS, functional: "b3lyp", atoms: [0, 1], basis: "6-31g" },
    { name: "ROHF in PBE", atom: RADICAL, functional: "pbe", atoms: [0], basis: "sto-3g", spin: 1 },
    { name: "RHF in periodic PBE0", atom: PAIRS, functional: "pbe0", atoms: [0, 1], basis: "gth-szv", cell },
    {
      name: "ROHF in periodic LDA",
      atom: `${PAIRS}; H 1.5 0 1.5`,
      functional: "lda",
      atoms: [0, 1, 4],
      basis: "gth-szv",
      cell,
      spin: 1,
    },
  ];
  let theirs = [];
  beforeAll(() => {
    const cases = CASES.map(({ atom, basis, spin = 0, cell, ...rest }) => ({
      ...rest,
      mol: { atom, basis, spin, ...(cell && theirCell) },
      pairs: 1,
      ccsd: !cell,
    }));
    theirs = askPeer("pyscf", "pyscf_embedding.py", cases);
  });

  test.each(CASES)("$name", async (each) => {
    const { atom, basis, functional, atoms, cell } = each;
    const part = await build(atom, basis, { cell, embedding: { atoms, functional } }, { symmetry: false });
    const answer = theirs[CASES.indexOf(each)];
    expect(part.meanField.environment.wholeEnergy).toBeCloseTo(answer.whole, 7);
    expect(hfEnergy(part)).toBeCloseTo(answer.hf, 6);
    if (!cell) expect((await ccsd(part)).energy).toBeCloseTo(answer.ccsd, 6);
    if (cell || each.spin) return;
    expect((await nevpt2(freezeOrbitals(part, { activeOrbitals: [0, 1] }))).energy).toBeCloseTo(answer.nevpt2, 6);
  });
});

test("a subsystem of the valence orbitals is a frozen core, for corrections and properties too", async () => {
  const active = { activeSpace: { electrons: 2, orbitals: 2 } };
  const whole = await build(WATER, "sto-3g", {}, { frozenCore: 1 });
  const embedded = await build(WATER, "sto-3g", { embedding: { orbitals: [1, 2, 3, 4] } });
  const cut = parseMolecule(formatMolecule(await subsystemOf(whole)));
  for (const part of [embedded, cut]) {
    expect(fci(part).energy).toBeCloseTo(fci(whole).energy, 7);
    expect(dipoleMoment(part).debye).toBeCloseTo(dipoleMoment(whole).debye, 5);
    expect(mulliken(part).charges[0]).toBeCloseTo(mulliken(whole).charges[0], 5);
  }
  for (const correct of [nevpt2, ac0]) {
    const [first, second, all] = await Promise.all(
      [embedded, cut, whole].map((each) => correct(freezeOrbitals(each, active))),
    );
    expect(first.energy).toBeCloseTo(second.energy, 6);
    expect(first.energy - all.energy).toBeGreaterThan(1e-5);
    expect(first.energy - all.energy).toBeLessThan(1e-3);
  }
});

test("CASSCF, freezing and another multiplicity act within the subsystem", async () => {
  const embedding = { atoms: [0, 1] };
  const part = await build(PAIRS, "6-31g", { embedding });
  const optimised = await build(PAIRS, "6-31g", { embedding, casscf: { electrons: 2, orbitals: 2 } });
  const frozen = await build(PAIRS, "6-31g", { embedding }, { activeSpace: { electrons: 2, orbitals: 2 } });
  expect(fci(optimised).energy).toBeLessThan(fci(frozen).energy - 1e-3);
  expect(fci(optimised).energy).toBeGreaterThan(fci(part).energy);
  const triplet = await build(PAIRS, "6-31g", { embedding: { ...embedding, multiplicity: 3 } });
  expect(triplet.meanField.method).toBe("rohf");
  expect(fci(triplet).energy).toBeCloseTo(fci(part, { multiplicity: 3 }).energy, 7);
});

test("an averaged potential is warned of", async () => {
  const warnings = [];
  await build(RADICAL, "sto-3g", { embedding: { atoms: [1, 2] } }, {}, { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/averaged over the spins/)]);
});

test.each([
  [{ atoms: [0], functional: "nonsense" }, /unknown functional "nonsense"/],
  [{ atoms: [0], functional: "b3lyp-d3bj" }, /dispersion/],
  [{ atoms: [0], pairs: 3 }, /whole system has 2/],
  [{ atoms: [0], multiplicity: 2 }, /cannot be 2; give 1 or 3/],
  [{ orbitals: [6] }, /no orbital 6/],
  [{ orbitals: [5] }, /has no electrons/],
])("the embedding %j gives no energy", async (embedding, message) => {
  await expect(build(LIH, "sto-3g", { embedding })).rejects.toThrow(message);
});

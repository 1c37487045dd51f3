import {
  buildCrystal,
  ccsd,
  densityCube,
  dipoleMoment,
  FermionOperator,
  fci,
  formatMolecule,
  hfEnergy,
  moleculeReport,
  nevpt2,
  parseMolecule,
  supercellMolecule,
  toQubits,
} from "mitflow/chemistry";
import { beforeAll, describe, expect, test } from "vitest";
import { onSpec, outputsOf } from "../support/command.ts";
import { askPeer } from "./ask-peer.ts";
import { build } from "./pyscf-direct.ts";

const PAIR = "H 0 0 0; H 0.7 0.2 0.1";
/** With no centre of inversion, so that no choice of phases makes its integrals real. */
const TRIO = `${PAIR}; He 0.9 1.5 0.6`;
const lattice = [
  [2.4, 0, 0],
  [0.3, 3, 0],
  [0, 0, 3],
];
const SOFT = { ours: { pseudo: "gth-pade", cutoff: 12 }, theirs: { pseudo: "gth-pade", ke_cutoff: 12 } };

/** One system, in our words and in PySCF's. */
function system(name: string, geometry: string, given) {
  const { fitting = "fftdf", kPoints, multiplicity = 1, charge = 0, dimension = 3, densityFit, frozenCore } = given;
  const soft = fitting.endsWith("ftdf") ? SOFT : undefined;
  const { basis = soft ? "gth-szv" : "sto-3g", vectors = lattice, leastExponent } = given;
  const cell = { lattice: vectors, fitting, dimension, leastExponent, ...soft?.ours };
  const shared = { multiplicity, charge, frozenCore };
  const theirs = { atom: geometry, a: vectors, basis, dimension, charge, spin: multiplicity - 1, ...soft?.theirs };
  let made: Promise<unknown>;
  return {
    name,
    make() {
      made ??= kPoints
        ? buildCrystal({ geometry, basis, cell, kPoints, densityFit, ...shared })
        : build(geometry, basis, { cell, densityFit }, shared);
      return made;
    },
    theirs: {
      cell: { ...theirs, exp_to_discard: leastExponent, ...(dimension === 1 && { low_dim_ft_type: "inf_vacuum" }) },
      mesh: kPoints,
      fitting: fitting.toUpperCase(),
      auxiliary: densityFit,
      ccsd: given.ccsd ? (frozenCore ?? 0) : undefined,
    },
  };
}

const WIRE = [
  [2.4, 0, 0],
  [0, 5, 0],
  [0, 0, 5],
];
const GAMMA = [
  system("RHF with a pseudopotential", TRIO, { ccsd: true }),
  system("ROHF of a charged cell", TRIO, { charge: 1, multiplicity: 2 }),
  system("a frozen core and a trimmed basis", TRIO, {
    basis: "gth-dzv",
    leastExponent: 0.17,
    frozenCore: 1,
    ccsd: true,
  }),
  system("Gaussian fitting", PAIR, { fitting: "gdf", densityFit: "weigend" }),
  system("mixed fitting", PAIR, { fitting: "mdf" }),
  system("analytic plane waves", PAIR, { fitting: "aftdf" }),
  system("a sheet", PAIR, { fitting: "gdf", dimension: 2, vectors: [lattice[0], lattice[1], [0, 0, 14]] }),
  system("a wire", PAIR, { fitting: "gdf", dimension: 1, vectors: WIRE }),
];
const MESHES = [
  system("RHF with a frozen band", TRIO, { kPoints: [3, 1, 1], frozenCore: 1, ccsd: true }),
  system("RHF with Gaussian fitting", PAIR, { kPoints: [1, 3, 1], fitting: "gdf", ccsd: true }),
  system("ROHF", "H 0 0 0", { kPoints: [3, 1, 1], basis: "gth-dzv", multiplicity: 4 }),
  system("ROHF of a charged mesh", PAIR, { kPoints: [2, 1, 1], charge: 1, multiplicity: 2 }),
];

const answers = new Map();
beforeAll(() => {
  const cases = [...GAMMA, ...MESHES];
  const found = askPeer(
    "pyscf",
    "pyscf_periodic.py",
    cases.map(({ theirs }) => theirs),
  );
  for (const [i, each] of cases.entries()) answers.set(each, found[i]);
});

/** ⟨H⟩ in a basis state, from the terms that have only Z. */
function diagonal({ terms }, bits: readonly number[]): number {
  const sign = (key: string) => (key.match(/\d+/g) ?? []).reduce((product, q) => product * (1 - 2 * bits[q]), 1);
  return Object.entries<number>(terms).reduce((sum, [key, x]) => sum + (/[XY]/.test(key) ? 0 : x * sign(key)), 0);
}

function expectMeanField(found, { hf, bare, madelung }): void {
  const reference = diagonal(toQubits(found), found.reference);
  expect(found.meanField.energy).toBeCloseTo(hf, 7);
  expect(reference).toBeCloseTo(hf, 7);
  expect(reference - found.meanField.madelung.energy).toBeCloseTo(bare, 6);
  expect(found.meanField.madelung.constant).toBeCloseTo(madelung, 9);
}

describe("at the Gamma point", () => {
  test.each(GAMMA)("$name has PySCF's energy in its reference state", async (each) => {
    const cell = await each.make();
    expectMeanField(cell, answers.get(each));
    if (answers.get(each).ccsd) expect((await ccsd(cell)).energy).toBeCloseTo(answers.get(each).ccsd, 6);
  });

  test("a cell takes CASSCF and NEVPT2, and is saved and reported", async () => {
    const cell = { lattice, fitting: "fftdf", ...SOFT.ours };
    const whole = await build(PAIR, "gth-dzv", { cell });
    const small = parseMolecule(
      formatMolecule(await build(PAIR, "gth-dzv", { cell, casscf: { electrons: 2, orbitals: 2 } })),
    );
    const [exact, active, { energy }] = [fci(whole).energy, fci(small).energy, await nevpt2(small)];
    expect(active).toBeLessThan(hfEnergy(whole) - 1e-3);
    expect(Math.abs(energy - exact)).toBeLessThan((active - exact) / 2);
    expect(moleculeReport(small).meanField).toMatchObject({ charge: 0, madelung: whole.meanField.madelung });
    expect(() => dipoleMoment(whole)).toThrow(/periodic cell/);
  });

  test("the density cube of a face-centred cell holds its electrons", async () => {
    const vectors = [0, 1, 2].map((row) => [0, 1, 2].map((axis) => (row === axis ? 0 : 2)));
    const whole = await build(PAIR, "gth-szv", { cell: { lattice: vectors, fitting: "fftdf", ...SOFT.ours } });
    const lines = (await densityCube(whole)).trim().split("\n");
    const step = Number(lines[3].trim().split(/\s+/)[2]);
    const values = lines.slice(8).join(" ").trim().split(/\s+/);
    expect(values.reduce((sum, value) => sum + Number(value), 0) * 2 * step ** 3).toBeCloseTo(2, 3);
    await expect(densityCube(whole, { margin: 1 })).rejects.toThrow(/remove "margin"/);
  });
});

describe("on a mesh", () => {
  test.each(MESHES)("$name has PySCF's energy in its reference state", async (each) => {
    const crystal = await each.make();
    const theirs = answers.get(each);
    expectMeanField(crystal, theirs);
    const real = supercellMolecule(crystal);
    expect(hfEnergy(real)).toBeCloseTo(theirs.hf, 7);
    if (theirs.ccsd) expect((await ccsd(real)).energy).toBeCloseTo(theirs.ccsd, 6);
  });

  test("the Hamiltonian is complex and Hermitian, and keeps momentum", async () => {
    const { hamiltonian, space } = await MESHES[0].make();
    expect(Math.max(...Object.values(hamiltonian.terms).map((value) => value[1] ?? 0))).toBeGreaterThan(1e-3);
    expect(FermionOperator.isHermitian(hamiltonian)).toBe(true);
    const gained = (key: string) =>
      [...key.matchAll(/(\d+)(\^?)/g)].reduce(
        (sum, [, p, up]) => sum + (up ? 1 : 2) * space.momenta.steps[+p >> 1][0],
        0,
      );
    expect(Object.keys(hamiltonian.terms).filter((key) => gained(key) % 3)).toEqual([]);
  });

  test("a reference that fills k and not -k is warned of, and has no real orbitals", async () => {
    const [warnings, cell] = [[], { lattice, fitting: "fftdf", ...SOFT.ours }];
    const options = { geometry: "H 0 0 0", basis: "gth-szv", cell, kPoints: [4, 1, 1] };
    const metal = await buildCrystal(options, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringMatching(/differs at k and -k/)]);
    expect(diagonal(toQubits(metal), metal.reference)).toBeCloseTo(metal.meanField.energy, 7);
    expect(() => supercellMolecule(metal)).toThrow(/no real orbitals/);
  });

  test("in a spec, UCCSD in complex orbitals is as in real ones, between CCSD and FCI", async () => {
    const spec = `
backends:
  ideal: { type: simulator }
tasks:
  chain:
    use: crystal
    geometry: ${TRIO}
    basis: gth-szv
    cell: { lattice: ${JSON.stringify(lattice)}, pseudo: gth-pade, fitting: fftdf, cutoff: 12 }
    kPoints: [3, 1, 1]
    frozenCore: 1
  hamiltonian: { use: hamiltonian, molecule: $chain, mapping: parity, taper: true }
  ansatz: { use: ansatz, molecule: $chain, mapping: parity, taper: true }
  vqe: { use: vqe, circuit: $ansatz, operator: $hamiltonian, backend: ideal, shots: exact }
  hf: { use: energy, molecule: $chain, method: hf }
  ccsd: { use: energy, molecule: $chain, method: ccsd }
  fci: { use: energy, molecule: $chain, method: fci }
  real: { use: supercell, crystal: $chain }
  realHamiltonian: { use: hamiltonian, molecule: $real }
  realAnsatz: { use: ansatz, molecule: $real }
  realVqe: { use: vqe, circuit: $realAnsatz, operator: $realHamiltonian, backend: ideal, shots: exact }
`;
    const { vqe, realVqe, hf, ccsd, fci } = outputsOf(await onSpec(spec));
    expect(hf.value).toBeCloseTo(answers.get(MESHES[0]).hf, 7);
    expect(ccsd.value).toBeCloseTo(answers.get(MESHES[0]).ccsd, 6);
    expect(vqe.value).toBeGreaterThan(fci.value);
    expect(vqe.value).toBeLessThan(ccsd.value);
    expect(vqe.value).toBeCloseTo(realVqe.value, 6);
  });
});

test.each([
  [{ basis: "gth-szv", cell: { lattice } }, /is for a pseudopotential; add pseudo/],
  [{ cell: { lattice, pseudo: "gth-none" } }, /unknown pseudopotential "gth-none" for H/],
  [{ cell: { lattice, leastExponent: 50 } }, /leaves H no basis functions/],
  [{ cell: { lattice, fitting: "fftdf", cutoff: 1e5 } }, /limit of 10,000,000 plane waves/],
  [{ geometry: TRIO, cell: { lattice, fitting: "fftdf", cutoff: 12 }, maxIterations: 1 }, /did not converge/],
])("a crystal with %j gives no energy", async (options, message) => {
  await expect(buildCrystal({ geometry: PAIR, basis: "sto-3g", kPoints: [1, 1, 1], ...options })).rejects.toThrow(
    message,
  );
});

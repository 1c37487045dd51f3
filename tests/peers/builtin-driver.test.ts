import { buildMolecule, FermionSpace, fci, hfEnergy, mp2, parseGeometry, sumSpins } from "mitflow/chemistry";
import { beforeAll, expect, test } from "vitest";
import { largestDifference } from "../support/molecules.ts";
import { askPeer } from "./ask-peer.ts";

const space = (electrons: number, orbitals: number) => ({ activeSpace: { electrons, orbitals } });
const AMIDOGEN = "N; H 1 1.02; H 1 1.02 2 103";

const MOLECULES: Record<string, Parameters<typeof buildMolecule>[0] & { geometry: string }> = {
  "HOCl, askew": { geometry: "O .1 .2 .3; H .9 .5 .1; Cl -.8 1.3 .9", basis: "cc-pvdz", frozenCore: 6 },
  N2: { geometry: "N; N 1 1.1", basis: "cc-pvdz", ...space(6, 6) },
  ethylene: {
    geometry: "C .667 0 0; C -.667 0 0; H 1.23 .92 0; H 1.23 -.92 0; H -1.23 .92 0; H -1.23 -.92 0",
    basis: "6-31g",
  },
  "NH4+": { geometry: "N 0 0 0; H .6 .6 .6; H -.6 -.6 .6; H .6 -.6 -.6; H -.6 .6 -.6", basis: "6-31g", charge: 1 },
  "H3O+": { geometry: "O; X 1 1; H 1 1 2 107; H 1 1 2 107 3 120; H 1 1 2 107 3 -120", basis: "sto-3g", charge: 1 },
  "OH-": { geometry: "O; H 1 0.97", basis: "cc-pvdz", charge: -1 },
  H2O2: { geometry: "O; O 1 1.45; H 1 .97 2 100; H 2 .97 1 100 3 115", basis: "sto-3g", ...space(6, 5) },
  diazene: { geometry: "N; N 1 1.25; H 1 1.03 2 106; H 2 1.03 1 106 3 180", basis: "6-31g" },
  "triplet CH2": { geometry: "C; H 1 1.08; H 1 1.08 2 134", basis: "cc-pvdz", multiplicity: 3, ...space(6, 6) },
  "NH2 by ROHF": { geometry: AMIDOGEN, basis: "sto-3g", multiplicity: 2, ...space(9, 7) },
  "NH2 by UHF": { geometry: AMIDOGEN, basis: "6-31g", multiplicity: 2, method: "uhf", ...space(7, 6) },
  "H2S+": { geometry: "S; H 1 1.36; H 1 1.36 2 93", basis: "cc-pvdz", charge: 1, multiplicity: 2, method: "uhf" },
  "CN, where DIIS stalls": { geometry: "C; N 1 1.17", basis: "6-31g", multiplicity: 2, method: "uhf" },
  "quartet P": { geometry: "P", basis: "cc-pvdz", multiplicity: 4 },
};

const ATOMS = "H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar".split(" ");
const UNPAIRED = [1, 0, 1, 0, 1, 2, 3, 2, 1, 0, 1, 0, 1, 2, 3, 2, 1, 0];
const TABLES = ["sto-3g", "6-31g", "cc-pvdz"].flatMap((basis) =>
  ATOMS.map((geometry, i) => ({ geometry, basis, multiplicity: UNPAIRED[i] + 1, method: "rohf" as const })),
);

const CASES = [...Object.values(MOLECULES), ...TABLES];
let peer: ReturnType<typeof askPeer>;
beforeAll(() => {
  const cartesian = (text: string) => parseGeometry(text).map(({ element, position }) => [element, position]);
  peer = askPeer(
    "chemistry",
    "pyscf_scf.py",
    CASES.map((each) => ({ ...each, geometry: cartesian(each.geometry) })),
  );
}, 120_000);

function expectSameField({ energy, functions, matrices, pointGroup }, theirs): void {
  expect(theirs.converged).toBe(true);
  expect(Math.abs(energy - theirs.hf)).toBeLessThan(1e-9);
  expect(pointGroup).toBe(theirs.group);
  expect(functions.map(({ atom, label }) => `${atom} ${label}`)).toEqual(theirs.labels);
  for (const [name, values] of Object.entries<number[]>(theirs.matrices)) {
    expect(
      largestDifference(
        [matrices[name]].flat().flatMap((matrix) => [...matrix]),
        values,
      ),
      name,
    ).toBeLessThan(1e-10);
  }
}

test.each(Object.keys(MOLECULES))("%s has PySCF's integrals, orbitals and energies", async (name) => {
  const options = MOLECULES[name];
  const theirs = peer[CASES.indexOf(options)];
  const { activeSpace, ...whole } = options;
  const molecule = await buildMolecule(whole);
  const { meanField } = molecule;
  expectSameField(meanField, theirs);
  expect(Math.abs(hfEnergy(molecule) - theirs.hf)).toBeLessThan(1e-9);
  if (meanField.method !== "rohf") expect(Math.abs(mp2(molecule).energy - theirs.mp2)).toBeLessThan(1e-7);

  // Degenerate orbitals may come in another order, so each is looked for by its energy.
  const [{ energies, irreps }] = meanField.orbitals;
  const names = FermionSpace.irrepNames({ orbitals: irreps.length, irreps, pointGroup: meanField.pointGroup });
  for (const [p, energy] of energies.entries()) {
    expect(theirs.irreps.filter((_, q) => Math.abs(theirs.energies[q] - energy) < 1e-5)).toContain(names[p]);
  }
  if (!activeSpace) return;
  const { energy, rdms } = fci(await buildMolecule(options));
  expect(Math.abs(energy - theirs.casci)).toBeLessThan(1e-7);
  const populations = sumSpins(rdms).oneBody.filter((_, at) => at % (activeSpace.orbitals + 1) === 0);
  expect(largestDifference(populations, theirs.populations)).toBeLessThan(1e-5);
});

test.each(TABLES)("$geometry in $basis has PySCF's functions and ground state", async (options) => {
  expectSameField((await buildMolecule(options)).meanField, peer[CASES.indexOf(options)]);
});

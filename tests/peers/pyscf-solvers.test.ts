import { fci, formatFcidump, hfEnergy, mp2, parseFcidump, sumSpins } from "mitflow/chemistry";
import { beforeAll, expect, test } from "vitest";
import { largestDifference, readCase } from "../support/molecules.ts";
import { askPeer } from "./ask-peer.ts";

const AMIDOGEN = "N 0 0 0; H 0 0.8 0.6; H 0 -0.8 0.6";
const METHYLENE = "C 0 0 0; H 0 0.99 0.42; H 0 -0.99 0.42";
const CASES = [
  { name: "N2, with irreps from 0", atom: "N 0 0 0; N 0 0 1.1", symmetry: "D2h" },
  { name: "H2, with a linear molecule's irreps", atom: "H 0 0 0; H 0 0 0.74", basis: "aug-cc-pvdz", symmetry: true },
  { name: "a radical, whose ISYM is wrong", atom: AMIDOGEN, spin: 1, symmetry: true, molpro: true },
  { name: "triplet CH2", atom: METHYLENE, spin: 2, symmetry: true },
  { name: "singlet CH2, which lies above the triplet", atom: METHYLENE },
  { name: "a stretched chain", atom: [0, 2, 4, 6, 8, 10].map((z) => `H 0 0 ${z}`).join(";") },
  { name: "a radical in UHF orbitals", atom: AMIDOGEN, spin: 1, uhf: true },
].map((each) => ({ basis: "sto-3g", spin: 0, symmetry: false, ...each }));

let peer: ReturnType<typeof askPeer>;
beforeAll(() => {
  peer = askPeer("chemistry", "pyscf_solvers.py", { cases: CASES, ours: formatFcidump(readCase("lih")) });
});

test.each(CASES)("$name has PySCF's energies and density matrices", (each) => {
  const { texts, energies, rdms } = peer.cases[CASES.indexOf(each)];
  for (const text of texts) {
    const molecule = parseFcidump(text);
    const exact = fci(molecule);
    const ours = { hf: hfEnergy(molecule), mp2: mp2(molecule).energy, fci: exact.energy };
    expect(largestDifference(ours, energies), JSON.stringify([ours, energies])).toBeLessThan(1e-8);
    expect(molecule.space.irreps.some(Boolean)).toBe(Boolean(each.symmetry));
    // PySCF converges the energy, so its vector is good to the square root of that tolerance, over the gap.
    for (const key in rdms) expect(largestDifference(sumSpins(exact.rdms)[key], rdms[key])).toBeLessThan(1e-5);
  }
});

test("PySCF reads the files that we write", () => {
  expect(peer.ours).toBeCloseTo(fci(readCase("lih")).energy, 8);
});

import {
  buildMolecule,
  ccsd,
  ccsdSolver,
  dmet,
  fciSolver,
  fmo,
  hfEnergy,
  hfSolver,
  impurityDmet,
  mp2Solver,
} from "mitflow/chemistry";
import { beforeAll, expect, test } from "vitest";
import { onSpec, outputsOf } from "../support/command.ts";
import { chain, groups, ring, THREE_H2 } from "../support/fragments.ts";
import { askPeer } from "./ask-peer.ts";
import { AMIDOGEN, build, WATER } from "./pyscf-direct.ts";

const SOLVERS = { fci: fciSolver(), mp2: mp2Solver(), ccsd: ccsdSolver({ tolerance: 1e-10 }) };
const METHODS = {
  dmet,
  fmo,
  self_consistent: (molecule, options) =>
    dmet(molecule, { ...options, correlationPotential: "blocks", threshold: 1e-7 }),
  impurity: (molecule, { fragments, solver }) => impurityDmet(molecule, { fragment: fragments[0], solver }),
};

const h6 = { name: "three H2", geometry: THREE_H2, fragments: groups(6, 2) };
const h10 = { name: "the H10 ring", geometry: ring(10), fragments: groups(10, 2) };
const water = { name: "water", geometry: WATER, fragments: groups(3, 1) };
const CASES = [
  { method: "dmet", ...h10 },
  { method: "dmet", ...h10, name: "the H10 ring's atoms", fragments: groups(10, 1) },
  { method: "dmet", ...water },
  { method: "dmet", ...water, solver: "mp2", basis: "6-31g" },
  { method: "dmet", ...h6, solver: "ccsd" },
  { method: "self_consistent", ...h10 },
  { method: "self_consistent", ...h6, name: "a chain", geometry: chain(0, 0.9, 2, 3, 4.2, 5) },
  { method: "impurity", ...water, fragments: [[1]] },
  { method: "impurity", name: "a radical", geometry: AMIDOGEN, spin: 1, fragments: [[1]] },
  { method: "fmo", ...h6 },
  { method: "fmo", ...h6, solver: "mp2", basis: "6-31g" },
  { method: "fmo", ...h6, solver: "ccsd" },
].map((each) => ({ solver: "fci", basis: "sto-3g", ...each }));

let theirs: { value: number; chemicalPotential?: number }[];
beforeAll(() => {
  theirs = askPeer("pyscf", "pyscf_fragments.py", CASES);
});

test.for(CASES)("$method with $solver on $name agrees with the peer, from either driver", async (each) => {
  const { method, geometry, basis, fragments, solver } = each;
  const expected = theirs[CASES.indexOf(each)];
  for (const molecule of [await buildMolecule({ geometry, basis }), await build(geometry, basis)]) {
    const result = await METHODS[method](molecule, { fragments, solver: SOLVERS[solver] });
    expect(result.value).toBeCloseTo(expected.value, 6);
    if (method === "dmet") expect(result.chemicalPotential).toBeCloseTo(expected.chemicalPotential, 4);
  }
});

test("PySCF's orbitals of a point group give back their Hartree-Fock energy", async () => {
  const molecule = await build(WATER, "cc-pvdz", {}, { symmetry: true });
  const { value } = await dmet(molecule, { fragments: groups(3, 1), solver: hfSolver() });
  expect(value).toBeCloseTo(hfEnergy(molecule), 6);
});

test("CCSD on an impurity that is a whole radical is the radical's CCSD", async () => {
  const radical = await build(AMIDOGEN, "sto-3g");
  const { value } = await impurityDmet(radical, { fragment: [0, 1, 2], solver: ccsdSolver() });
  expect(value).toBeCloseTo((await ccsd(radical)).energy, 6);
});

test("in a spec, CCSD on two halves gives the whole system's CCSD", async () => {
  const spec = `tasks:
    h4: { use: molecule, geometry: "${chain(0, 1, 2, 3)}", basis: sto-3g, driver: pyscf }
    whole: { use: energy, molecule: $h4, method: ccsd }
    dmet: { use: dmet, molecule: $h4, fragments: [[0, 1], [2, 3]], solver: ccsd }
    fmo: { use: fmo, molecule: $h4, fragments: [[0, 1], [2, 3]], solver: ccsd }`;
  const outputs = outputsOf(await onSpec(spec));
  for (const name of ["dmet", "fmo"]) expect(outputs[name].value).toBeCloseTo(outputs.whole.value, 6);
});

import { join } from "node:path";
import {
  amplitudeExcitations,
  buildMolecule,
  dipoleMoment,
  doubleFactorize,
  FermionOperator,
  fci,
  freezeOrbitals,
  hartreeFock,
  Integrals,
  lowdinSystem,
  type Molecule,
  mp2,
  mulliken,
  oneElectronOperator,
  parseBasis,
} from "mitflow/chemistry";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { onSpec, outputsOf, ROOT } from "../support/command.ts";
import { largestDifference } from "../support/molecules.ts";
import { askPeer } from "./ask-peer.ts";

/** Both sides read this small basis, so that no difference between tables hides an error. */
const BASIS = `
BASIS "ao basis" SPHERICAL
#BASIS SET
H S
  3.4 0.15
  0.62 0.54
  0.17 0.44
#BASIS SET
O S
  130.7 0.15
  23.8 0.54
  6.4 0.44
O S
  1.2 0.4
  0.38 0.7
O P
  5.0 0.16
  1.2 0.61
  0.38 0.39
O D
  0.8 1.0
END
`;

/** Lopsided and away from the origin, so that every component differs. */
const WATER = "O 0.1 0.2 -0.3; H 0.9 0.7 0; H -0.5 0.9 0.2";
const CASES = [
  { method: "rhf", charge: 0, multiplicity: 1, activeSpace: { electrons: 4, orbitals: 4 } },
  { method: "rohf", charge: 1, multiplicity: 2, activeSpace: { electrons: 5, orbitals: 5 } },
  { method: "uhf", charge: 1, multiplicity: 2, activeSpace: { electrons: 5, orbitals: 5 } },
].map((each) => ({ ...each, geometry: WATER, basis: BASIS, origin: [0.3, -0.2, 0.5] }));

/** Hubbard chains with uneven sites. */
const MODELS = [
  { electrons: 6, multiplicity: 1 },
  { electrons: 5, multiplicity: 2 },
  { electrons: 4, multiplicity: 3 },
].map((each) => {
  const sites = [0, 1, 2, 3, 4, 5];
  const oneBody = sites.map((p) => sites.map((q) => (p === q ? 0.3 * Math.sin(p) : -Number(Math.abs(p - q) === 1))));
  return { ...each, oneBody, twoBody: Array.from({ length: 6 ** 4 }, (_, at) => (at % 259 ? 0 : 2)) };
});

let peer: ReturnType<typeof askPeer>;
beforeAll(() => {
  peer = askPeer("chemistry", "pyscf_analysis.py", { cases: CASES, models: MODELS });
});

const near = (ours: object, theirs: object, tolerance = 1e-6) =>
  expect(largestDifference(ours, theirs)).toBeLessThan(tolerance);

describe.each(CASES)("$method", (each) => {
  const { activeSpace, origin, ...options } = each;
  const theirs = () => peer.cases[CASES.indexOf(each)];
  let whole: Molecule;
  beforeAll(async () => {
    whole = await buildMolecule({ ...options, basis: parseBasis(BASIS), tolerance: 1e-12 });
  });

  function compare(molecule: Molecule, state, density, expected) {
    for (const [name, value] of Object.entries<number>(expected.expectations)) {
      const [type, component] = name.split(" ");
      const operator = oneElectronOperator(molecule, type, component ? { component, origin } : {});
      expect(FermionOperator.expectation(operator, state), name).toBeCloseTo(value, 5);
    }
    const { total, debye } = dipoleMoment(molecule, { density, origin });
    near([...total, debye], [...expected.dipole, expected.debye], 1e-5);
    const populations = mulliken(molecule, { density });
    for (const key in populations) near(populations[key], expected[key], 1e-5);
  }

  test("the mean field has PySCF's properties", () => {
    expect(whole.meanField.energy).toBeCloseTo(theirs().energy, 8);
    compare(whole, { [whole.reference.join("")]: 1 }, undefined, theirs().meanField);
  });

  test("an active space has the energy and properties of PySCF's CASCI", () => {
    const active = freezeOrbitals(whole, { activeSpace });
    const { energy, state, rdms } = fci(active);
    expect(energy).toBeCloseTo(theirs().casci.energy, 7);
    compare(active, state, rdms.oneBody, theirs().casci);
  });

  test("the Löwdin system is PySCF's", () => {
    const { integrals, density, orbitalAtoms } = lowdinSystem(whole);
    const { lowdin } = theirs();
    near(integrals.oneBody, lowdin.oneBody, 1e-9);
    near(integrals.twoBody, lowdin.twoBody, 1e-9);
    for (const spin of [0, 1]) near(density[spin], lowdin.density[spin]);
    expect(orbitalAtoms).toEqual(lowdin.atoms);
  });

  test("the factors' weights are the eigenvalues of PySCF's integrals", () => {
    const weights = doubleFactorize(lowdinSystem(whole)).factors.map(({ weight }) => weight);
    near(weights, theirs().eigenvalues, 1e-9);
  });
});

test("RHF on the Löwdin integrals has PySCF's orbital energies, and then its MP2 amplitudes", async () => {
  const { integrals } = lowdinSystem(await buildMolecule({ geometry: WATER, basis: parseBasis(BASIS) }));
  const { molecule, orbitalEnergies } = hartreeFock(integrals, { electrons: 10, tolerance: 1e-12 });
  near(orbitalEnergies, peer.cases[0].orbitalEnergies);
  const { excitations, initial } = amplitudeExcitations(molecule, mp2(molecule).amplitudes, { compact: true });
  const ours = peer.cases[0].pairAmplitudes.flatMap((row, i) =>
    row.map((_, k) => {
      const term = `${10 + 2 * k}^ ${11 + 2 * k}^ ${2 * i + 1} ${2 * i}`;
      return initial[excitations.find(({ generator }) => term in generator.terms).angle.symbol];
    }),
  );
  near(ours, peer.cases[0].pairAmplitudes.flat());
});

test.each(MODELS)("a Hubbard chain of $electrons electrons has PySCF's mean-field energy", (model) => {
  const { oneBody, twoBody, ...options } = model;
  const { energy } = hartreeFock(Integrals.create({ oneBody, twoBody }), options);
  expect(energy).toBeCloseTo(peer.models[MODELS.indexOf(model)], 8);
});

test("in a spec, CCSD's amplitudes start UCCSD near its minimum, and its density has PySCF's dipole", async () => {
  vi.stubEnv("MITFLOW_PYTHON", join(ROOT, ".venvs/chemistry/bin/python"));
  onTestFinished(() => vi.unstubAllEnvs());
  const spec = `
backends: { ideal: { type: simulator } }
tasks:
  m: { use: molecule, geometry: "${WATER}", basis: basis.nw, activeSpace: { electrons: 6, orbitals: 5 } }
  t: { use: amplitudes, molecule: $m, method: ccsd }
  a: { use: ansatz, molecule: $m, amplitudes: $t }
  h: { use: hamiltonian, molecule: $m }
  start: { use: expectation, circuit: $a.circuit, values: $a.initial, operator: $h, backend: ideal, shots: exact }
  rdm: { use: density, molecule: $m, method: ccsd }
  dipole: { use: dipole, molecule: $m, density: $rdm }
`;
  const { start, dipole } = outputsOf(await onSpec(spec, { "basis.nw": BASIS }));
  const { energy, ccsd } = peer.cases[0];
  // The two agree through third order in the amplitudes.
  expect(Math.abs(start.value - ccsd.energy)).toBeLessThan(0.01 * (energy - ccsd.energy));
  near(dipole.total, ccsd.dipole, 1e-5);
});

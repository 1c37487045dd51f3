import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { InputError } from "mitflow";
import {
  amplitudeExcitations,
  buildMolecule,
  createMolecule,
  dipoleMoment,
  doubleFactorize,
  energyGradient,
  FermionOperator,
  factorizedIntegrals,
  fci,
  fermionicAnsatz,
  formatFcidump,
  formatMolecule,
  freezeOrbitals,
  hardwareEfficientAnsatz,
  hartreeFock,
  hfEnergy,
  Integrals,
  initialValues,
  lowdinSystem,
  moleculeReport,
  mp2,
  mulliken,
  oneElectronOperator,
  orbitalCoefficients,
  parseMolecule,
  readMolecule,
  rotateOrbitals,
  toQubits,
  uccAnsatz,
  writeMolecule,
} from "mitflow/chemistry";
import { describe, expect, test } from "vitest";
import { inFolder } from "./support/command.ts";
import { largestDifference, randomIntegrals, randomRotation, readCase } from "./support/molecules.ts";

const LIH = { geometry: "Li 0 0 0; H 0 0 1.6", basis: "sto-3g" };
const CHAIN = { geometry: "H 0 0 0; H 0 0.3 0.9; H 0.2 0 2", basis: "sto-3g" };
const [lih, rohf, uhf] = await Promise.all(
  [LIH, CHAIN, { ...CHAIN, method: "uhf" }].map((options) => buildMolecule(options)),
);
const [h2, h4, water] = ["h2", "h4", "h2o"].map(readCase);
const MOLECULES = Object.entries({ lih, rohf, uhf });

const property = (check: (seed: number) => void) => fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: 4 });
const near = (a: object, b: object, tolerance = 1e-7) => expect(largestDifference(a, b)).toBeLessThan(tolerance);
const anyRotation = ({ space }, seed: number) =>
  randomRotation(
    space.irreps.map(() => 0),
    seed,
  );
const correlatedDipole = (molecule) => dipoleMoment(molecule, { density: fci(molecule).rdms.oneBody }).total;

describe("orbitals", () => {
  test.each(MOLECULES)("the Löwdin system of %s has its mean-field energy, FCI energy and dipole", (_, molecule) => {
    const system = lowdinSystem(molecule);
    expect(system.integrals.kind).toBe("restricted");
    expect(Integrals.energy(system.integrals, { oneBody: system.density })).toBeCloseTo(hfEnergy(molecule), 9);
    expect(fci(system).energy).toBeCloseTo(fci(molecule).energy, 8);
    near(dipoleMoment(system, { density: system.density }).total, dipoleMoment(molecule).total);
  });

  test.each(MOLECULES.slice(0, 2))("Hartree-Fock finds %s again from its Löwdin system", (_, molecule) => {
    const system = lowdinSystem(molecule);
    const found = hartreeFock(system);
    expect(hfEnergy(found.molecule)).toBeCloseTo(hfEnergy(molecule), 9);
    expect(mp2(found.molecule).energy).toBeCloseTo(mp2(molecule).energy, 7);
    near(found.orbitalEnergies, molecule.meanField.orbitals[0].energies, 1e-6);
    for (const spin of [0, 1]) near(found.density[spin], system.density[spin], 1e-6);
    expect(Integrals.equals(Integrals.rotate(system.integrals, found.coefficients), found.molecule.integrals)).toBe(
      true,
    );
    near(correlatedDipole(found.molecule), correlatedDipole(molecule), 1e-6);
  });

  test("Hartree-Fock undoes any rotation, and keeps the irreps that it is given", () =>
    property((seed) => {
      const scrambled = Integrals.rotate(h4.integrals, anyRotation(h4, seed));
      expect(hartreeFock(scrambled, { electrons: 4 }).energy).toBeCloseTo(hfEnergy(h4), 8);
      const { molecule } = hartreeFock(rotateOrbitals(water, randomRotation(water.space.irreps, seed)));
      expect(hfEnergy(molecule)).toBeCloseTo(hfEnergy(water), 7);
      expect(molecule.space.irreps.toSorted()).toEqual(water.space.irreps.toSorted());
    }));

  test("an initial density chooses among solutions", () => {
    const twoBody = Array.from({ length: 16 }, (_, at) => (at % 15 ? 0 : -4));
    const sites = Integrals.create({ oneBody: [0, 0, 0, 1], twoBody });
    const upper = [0, 0, 0, 1];
    expect(hartreeFock(sites, { electrons: 2 }).energy).toBeCloseTo(-4, 12);
    expect(hartreeFock(sites, { electrons: 2, initialDensity: [upper, upper] }).energy).toBeCloseTo(-2, 12);
  });

  test("a rotation changes neither FCI's energy nor its properties", () =>
    property((seed) => {
      for (const turned of [
        rotateOrbitals(rohf, anyRotation(rohf, seed)),
        rotateOrbitals(rohf, anyRotation(rohf, seed), anyRotation(rohf, seed + 1)),
        rotateOrbitals(rotateOrbitals(uhf, anyRotation(uhf, seed)), anyRotation(uhf, seed + 1)),
      ]) {
        expect(fci(turned).energy).toBeCloseTo(fci(rohf).energy, 8);
        near(correlatedDipole(turned), correlatedDipole(rohf), 1e-6);
      }
    }));

  test("irreps follow their orbitals, and go when they are mixed", () => {
    expect(rotateOrbitals(h2, [0, 1, 1, 0]).space.irreps).toEqual(h2.space.irreps.toReversed());
    expect(rotateOrbitals(h2, [0.6, 0.8, -0.8, 0.6]).space.irreps).toEqual([0, 0]);
  });

  test.each([{ frozenCore: true }, { activeSpace: { electrons: 2, orbitals: 2 } }, { activeOrbitals: [5, 1, 2] }])(
    "freezing %o afterwards equals freezing in the driver",
    async (options) => {
      const [late, early] = [freezeOrbitals(lih, options), await buildMolecule({ ...LIH, ...options })];
      expect(Integrals.equals(late.integrals, early.integrals)).toBe(true);
      expect({ ...late, integrals: 0 }).toEqual({ ...early, integrals: 0 });
    },
  );

  test("freezing goes by energy in any order of orbitals, in steps, and keeps track of the core", () => {
    const reversed = [0, 1, 2, 3, 4, 5].map((p) => [0, 1, 2, 3, 4, 5].map((q) => Number(p + q === 5)));
    const turned = { ...rotateOrbitals(lih, reversed), reference: lih.reference.toReversed() };
    const activeSpace = { electrons: 2, orbitals: 2 };
    const [once, twice] = [lih, freezeOrbitals(turned, { frozenCore: 1 })].map((m) =>
      freezeOrbitals(m, { activeSpace }),
    );
    expect(fci(twice).energy).toBeCloseTo(fci(once).energy, 10);
    near(correlatedDipole(twice), correlatedDipole(once));
    near(orbitalCoefficients(twice).core[0], orbitalCoefficients(once).core[0]);
    expect(freezeOrbitals(once, { frozenCore: true }).space.orbitals).toBe(2);
  });

  test("freezing one of two degenerate orbitals gives a warning", () => {
    const warnings = [];
    freezeOrbitals(lih, { activeSpace: { electrons: 2, orbitals: 3 } }, { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining("degenerate")]);
  });
});

describe("properties", () => {
  const frozen = freezeOrbitals(lih, { frozenCore: true });
  const { state, rdms } = fci(frozen);
  const value = (type, options?) => FermionOperator.expectation(oneElectronOperator(frozen, type, options), state);

  test("operators count the core, and agree with the RDM's dipole", () => {
    expect(value("overlap")).toBeCloseTo(4, 10);
    expect(value("kinetic") + value("nuclear")).toBeCloseTo(value("core"), 10);
    const { total, electronic, nuclear } = dipoleMoment(frozen, { density: rdms.oneBody });
    expect(nuclear[2]).toBeCloseTo(1.6 / 0.52917721092, 8);
    expect(value("dipole", { component: "z" })).toBeCloseTo(electronic[2], 9);
    expect(value("dipole", { component: "z", withNuclei: true, origin: [1, 2, 3] })).toBeCloseTo(total[2], 9);
  });

  test("moments move with the molecule and the origin together", async () => {
    const moved = await buildMolecule({ ...CHAIN, geometry: "H 1 2 3; H 1 2.3 3.9; H 1.2 2 5" });
    const [here, there] = [rohf, moved].map((molecule, i) =>
      FermionOperator.expectation(
        oneElectronOperator(molecule, "second-moment", { component: "zy", origin: [i, 2 * i, 3 * i] }),
        { [molecule.reference.join("")]: 1 },
      ),
    );
    expect(there).toBeCloseTo(here, 6);
  });

  test("Mulliken's charges and spins sum to the molecule's", () => {
    const sum = (list) => list.reduce((a, b) => a + b);
    near([sum(mulliken(uhf).charges), sum(mulliken(uhf).spins), sum(mulliken(uhf).populations)], [0, 1, 3]);
    expect(sum(mulliken(frozen, { density: rdms.oneBody }).populations)).toBeCloseTo(4, 9);
  });

  test("a report is plain JSON", () => {
    const report = moleculeReport(frozen);
    expect(JSON.parse(JSON.stringify(report))).toEqual(report);
    expect(report).toMatchObject({ orbitals: 5, electrons: 2, meanField: { charge: 0, partition: { core: [0] } } });
    expect(report.referenceEnergy).toBeCloseTo(report.meanField.energy, 9);
    expect(report.meanField.orbitals[0].coefficients[1][2]).toBe(lih.meanField.orbitals[0].coefficients[8]);
    expect(moleculeReport(h2)).not.toHaveProperty("meanField");
  });
});

describe("amplitudes", () => {
  /** To first order, the energy along MP2's amplitudes falls by twice its correlation energy. */
  function expectDescent(molecule, ansatz, initial, mapping?) {
    const energy = energyGradient(ansatz, toQubits(molecule, { mapping }));
    const { gradient } = energy(Object.fromEntries(Object.keys(initial).map((symbol) => [symbol, 0])));
    const slope = Object.keys(initial).reduce((sum, symbol) => sum + initial[symbol] * gradient[symbol], 0);
    const { correlation } = mp2(molecule);
    expect(slope).toBeCloseTo(2 * correlation, 7);
    expect(energy(initial).value).toBeLessThan(hfEnergy(molecule) + correlation / 2);
  }

  test.each([
    ["H4", h4, false],
    ["compact H4", h4, true],
    ["ROHF", rohf, false],
    ["UHF", uhf, false],
  ])("the excitations of %s lower the energy", (_, molecule, compact) => {
    const { excitations, initial } = amplitudeExcitations(molecule, mp2(molecule).amplitudes, { compact });
    expectDescent(molecule, fermionicAnsatz(excitations, molecule.reference), initial);
  });

  test.each([
    ["uccsd", "parity"],
    ["singlet-uccsd", "bravyi-kitaev"],
    ["chemically-aware-uccsd", "jordan-wigner"],
    ["uccgsd", "jordan-wigner"],
  ])("starting values lower the energy of %s in the %s mapping", (type, mapping) => {
    const ansatz = uccAnsatz(h4, { type, mapping });
    expectDescent(h4, ansatz, initialValues(ansatz, h4, mp2(h4).amplitudes), mapping);
  });

  test("MP2's amplitudes are a singlet's, where orbitals are degenerate and symmetry is off", () =>
    property((seed) => {
      const { molecule } = hartreeFock(rotateOrbitals(lih, anyRotation(lih, seed)));
      const { amplitudes, correlation } = mp2(molecule);
      const { apply } = FermionOperator;
      const reference = { [molecule.reference.join("")]: 1 };
      const image = apply(Integrals.toFermions(molecule.integrals), reference);
      const overlap = Object.entries(apply(amplitudes, reference)).reduce(
        (sum, [key, t]) => sum + t * (image[key] ?? 0),
        0,
      );
      expect(overlap).toBeCloseTo(correlation, 10);
      expect(amplitudeExcitations(molecule, amplitudes, { compact: true }).excitations).not.toEqual([]);
    }));

  test("repetitions share an amplitude", () => {
    const { amplitudes } = mp2(h2);
    const [whole] = Object.values(amplitudeExcitations(h2, amplitudes).initial);
    near(Object.values(initialValues(uccAnsatz(h2, { type: "k-upccgd", k: 2 }), h2, amplitudes)), [
      whole / 2,
      whole / 2,
    ]);
  });

  test("a threshold keeps the large amplitudes, and the compact form has fewer symbols", () => {
    const { amplitudes } = mp2(water);
    const count = (options) => amplitudeExcitations(water, amplitudes, options).excitations.length;
    expect(count({ threshold: 0.02 })).toBe(Object.values(amplitudes.terms).filter((t) => Math.abs(t) > 0.02).length);
    expect(count({ compact: true })).toBeLessThan(count({}));
  });
});

describe.each(["eigenvalues", "cholesky"])("double factorization by %s", (method) => {
  test("without truncation it is the Hamiltonian", () =>
    property((seed) => {
      const restricted = randomIntegrals([0, 1, 0, 1], seed);
      const unrestricted = Integrals.rotate(restricted, anyRotation(h4, seed), anyRotation(h4, seed + 1));
      for (const integrals of [restricted, unrestricted]) {
        const factorized = doubleFactorize(integrals, { method, combineOneBody: seed % 2 === 0 });
        expect(Integrals.equals(factorizedIntegrals(factorized), integrals)).toBe(true);
      }
    }));

  test("a truncated one is the sum of squares that it says", () => {
    const flags = { combineOneBody: false, diagonalizeOneBody: false };
    const factorized = doubleFactorize(rohf, { method, tolerance: 0.05, ...flags });
    const { add, from, multiply, scale } = FermionOperator;
    const operatorOf = (entry) =>
      from([0, 1, 2, 3, 4, 5].flatMap((p) => [0, 1, 2].map((q) => [`${p}^ ${2 * q + (p % 2)}`, entry(p >> 1, q)])));
    const spectral = ({ values, vectors: u }) =>
      operatorOf((p, q) =>
        values.reduce((sum, x, k) => sum + x * u[p * values.length + k] * u[q * values.length + k], 0),
      );
    const { constant, oneBody, offset, factors } = factorized;
    const squares = factors.map(({ weight, spectra: [v] }) => scale(multiply(spectral(v), spectral(v)), weight / 2));
    const own = operatorOf((p, q) => oneBody[0].matrix[3 * p + q]);
    const sum = add(from({ I: constant }), own, spectral(offset[0].spectrum), ...squares);
    expect(oneBody[0]).toEqual({ matrix: rohf.integrals.oneBody });
    expect(factors.length).toBeLessThan(6);
    expect(FermionOperator.equals(sum, Integrals.toFermions(factorizedIntegrals(factorized)))).toBe(true);
  });

  test("each level's tolerance bounds its error", () => {
    const all = doubleFactorize(water, { method });
    const first = doubleFactorize(water, { method, tolerance: 0.01, secondTolerance: 0 });
    expect(first.factors.length).toBeLessThan(all.factors.length);
    near(factorizedIntegrals(first).twoBody, water.integrals.twoBody, 0.01);
    const size = ({ spectra: [{ values }] }) => values.reduce((sum, value) => sum + Math.abs(value), 0);
    const second = doubleFactorize(water, { method, tolerance: 0.01 });
    const lost = second.factors.map((factor, t) => size(first.factors[t]) - size(factor));
    expect(Math.max(...lost)).toBeGreaterThan(0.001);
    expect(Math.max(...lost)).toBeLessThanOrEqual(0.01);
  });
});

describe("saved molecules", () => {
  const text = formatMolecule(rohf);

  test.each([...MOLECULES, ["a file's", water], ["a Löwdin system", lowdinSystem(uhf)]])(
    "%s comes back bit for bit",
    (_, molecule) => expect(parseMolecule(formatMolecule(molecule))).toEqual(molecule),
  );

  test("reformatting does no harm", () => {
    const reversed = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    const pretty = JSON.stringify(JSON.parse(text), reversed, 2).replaceAll("\n", "\r\n");
    expect(parseMolecule(`\uFEFF${pretty}`)).toEqual(rohf);
  });

  test("any changed or missing character is refused", () =>
    fc.assert(
      fc.property(fc.nat(text.length - 2), fc.boolean(), (at, cut) => {
        const damaged = text.slice(0, at) + (cut ? "" : `~${text.slice(at + 1)}`);
        expect(() => parseMolecule(damaged)).toThrow(InputError);
      }),
      { seed: 1, numRuns: 100 },
    ));

  test("writing replaces a saved molecule, and nothing else", () =>
    inFolder({ "notes.txt": "mine" }, (folder) => {
      const [file, notes] = ["m.json", "notes.txt"].map((name) => join(folder, name));
      for (const molecule of [lih, h2]) writeMolecule(molecule, file);
      expect(readMolecule(file)).toEqual(h2);
      expect(() => writeMolecule(h2, notes)).toThrow("is not a saved molecule");
      expect(() => writeMolecule(h2, join(folder, "no/m.json"))).toThrow("no such folder");
      expect([readFileSync(notes, "utf8"), readdirSync(folder).length]).toEqual(["mine", 2]);
    }));

  test.each([
    [text.replace('"version":1', '"version":2'), /m.json:1:\d+: .*version 2.*upgrade/],
    [text.slice(0, 500), /m.json:1:501: .*cut short/],
    [text.replace('"orbitals":3', '"orbitals":4'), /checksum/],
    [formatFcidump(h2), /FCIDUMP/],
    ["", /not a saved molecule/],
  ])("bad file %# is refused", (bad, message) => expect(() => parseMolecule(bad, { file: "m.json" })).toThrow(message));
});

const attractive = Integrals.create({ oneBody: [[0]], twoBody: [-1] });
const { oneBody: lihDensity } = fci(lih).rdms;

test.each([
  ["build it from a geometry", () => lowdinSystem(h2)],
  ["needs all 6 orbitals", () => lowdinSystem(freezeOrbitals(lih, { frozenCore: 1 }))],
  ["no atoms to find a core", () => freezeOrbitals(water, { frozenCore: true })],
  ["nothing says what to freeze", () => freezeOrbitals(water, {})],
  ["unpaired electron", () => freezeOrbitals(rohf, { activeOrbitals: [0, 2] })],
  ["not unitary", () => rotateOrbitals(h2, [1, 1, 0, 1])],
  ["restricted integrals", () => hartreeFock(uhf)],
  ['give "electrons"', () => hartreeFock(h2.integrals)],
  ['no option "electrons"', () => hartreeFock(h2, { electrons: 2 })],
  [
    /did not converge.*initialDensity/,
    () => hartreeFock(lowdinSystem(lih).integrals, { electrons: 4, maxIterations: 2 }),
  ],
  ["holds 8 electrons", () => mulliken(lih, { density: lihDensity.map((spin) => spin.map((x) => 2 * x)) })],
  ["by spin", () => mulliken(lih, { density: lihDensity[0] })],
  ["size of the density", () => dipoleMoment(rohf, { density: lihDensity })],
  ["the origin is", () => dipoleMoment(lih, { origin: [0, 0] })],
  ["x, y or z", () => oneElectronOperator(lih, "dipole")],
  ["does not apply", () => oneElectronOperator(lih, "kinetic", { origin: [0, 0, 1] })],
  ["closed shell", () => amplitudeExcitations(rohf, mp2(rohf).amplitudes, { compact: true })],
  ["closed shell", () => amplitudeExcitations(lih, FermionOperator.from({ "4^ 2": 0.1 }), { compact: true })],
  ["not a real excitation", () => amplitudeExcitations(lih, mp2(h2).amplitudes)],
  ["fermionic excitations", () => initialValues(hardwareEfficientAnsatz(4), h2, mp2(h2).amplitudes)],
  ["positive semidefinite", () => doubleFactorize(attractive, { method: "cholesky" })],
  ["at least 0", () => doubleFactorize(h2, { tolerance: -1 })],
  ["diagonalized together", () => doubleFactorize(h2, { diagonalizeOffset: false })],
  ["not finite", () => formatMolecule(createMolecule({ ...attractive, constant: Number.NaN }, { reference: [1, 1] }))],
])("bad input is refused: %s", (message, action) => {
  expect(action).toThrow(InputError);
  expect(action).toThrow(message);
});

import {
  ac0,
  buildMolecule,
  ccsd,
  densityCube,
  fci,
  nevpt2,
  orbitalCubes,
  parseEcp,
  pdms,
  pyscfDriver,
} from "mitflow/chemistry";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { onSpec } from "./support/command.ts";
import { readCase } from "./support/molecules.ts";

// Whatever is refused here is refused before Python is looked for.
beforeEach(() => void vi.stubEnv("MITFLOW_PYTHON", "/no/such/python"));
afterEach(() => void vi.unstubAllEnvs());

const H2 = { geometry: "H 0 0 0; H 0 0 0.74", basis: "sto-3g" };
const refusal = (message: RegExp) => ({ name: "InputError", message: expect.stringMatching(message) });
const at = (position: number[]) => ({ charge: 1, position });

test("without Python, the error says what to install", async () => {
  await expect(ccsd(readCase("h2"))).rejects.toThrow(/cannot start \/no\/such\/python.*"python3 -m pip install pyscf"/);
});

test("a program that is not Python is reported with what it printed", async () => {
  vi.stubEnv("MITFLOW_PYTHON", process.execPath);
  await expect(ccsd(readCase("h2"))).rejects.toThrow(/stopped with exit status.*is a Python.*last printed.*Node/s);
});

test("a call that is already cancelled starts nothing", async () => {
  await expect(ccsd(readCase("h2"), { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
});

test.each<[object, object, RegExp]>([
  [{ densityFitting: true }, {}, /did you mean "densityFit"/],
  [{}, { basis: "H S\n 1+1 1.0" }, /unknown basis/],
  [{}, { basis: "../sto-3g" }, /unknown basis/],
  [{ ecp: "H nelec 0\nH ul\n2 1+1 1" }, {}, /unknown ECP/],
  [{ ecp: { H: { electrons: 0, terms: [{ power: 2, exponent: "1", coefficient: 1 }] } } }, {}, /whole potential/],
  [{ ecp: { I: "def2-svp" } }, {}, /nothing for H/],
  [{ densityFit: "/tmp/aux" }, {}, /auxiliary basis/],
  [{ elementBasis: { O: "6-31g" } }, {}, /does not have/],
  [{ cosmo: 0.5 }, {}, /at least 1/],
  [{ cosmo: true }, { symmetry: "C2v" }, /without symmetry/],
  [{ pointCharges: [at([0, 0, 0])] }, {}, /point charge 0 and atom 0 are coincident/],
  [{ pointCharges: [at([0, 0, 3]), at([0, 0, 3])], pointChargeEnergy: true }, {}, /charges 1 and 2 are coincident/],
  [{ pointChargeEnergy: true }, {}, /does nothing alone/],
  [{ avas: { labels: [".*"] } }, {}, /is not a label/],
  [{ avas: { labels: [] } }, {}, /empty list/],
  [{ avas: { labels: ["H 1s"], virtual: 1, virtualThreshold: 0.1 } }, {}, /both a count and a threshold/],
  [{ avas: { labels: ["H 1s"] } }, { method: "uhf" }, /restricted orbitals/],
  [{ casscf: { electrons: 2 } }, {}, /one way/],
  [{ casscf: { electrons: 2, orbitals: 2 }, avas: { labels: ["H"] } }, {}, /one way/],
])("the driver refuses %j with %j", async (options, settings, message) => {
  const attempt = async () => buildMolecule({ ...H2, ...settings, driver: pyscfDriver(options) });
  await expect(attempt()).rejects.toMatchObject(refusal(message));
});

test("wrong molecules, matrices and grids are refused", async () => {
  const [h2, uhf] = await Promise.all([buildMolecule(H2), buildMolecule({ ...H2, method: "uhf" })]);
  const { oneBody, twoBody } = fci(h2).rdms;
  const zeros = [4, 16, 64, 256].map((size) => new Float64Array(size));
  for (const [attempt, message] of [
    [() => nevpt2(readCase("h2")), /only integrals/],
    [() => nevpt2(uhf), /restricted orbitals/],
    [() => nevpt2(h2, { pdms: zeros.slice(1) as never }), /four PDMs/],
    [() => nevpt2(h2, { pdms: zeros as never }), /trace of the 1-PDM is 0.000, not 2/],
    [() => ac0(h2, { rdms: { oneBody: oneBody[0], twoBody: twoBody[2] } }), /trace of the 1-RDM/],
    [() => pdms(h2, { state: { 1110: 1 } }), /1 α and 1 β/],
    [async () => pdms(await buildMolecule({ ...H2, basis: "cc-pvdz" })), /past the limit of 9/],
    [() => orbitalCubes(h2, { orbitals: [2] }), /from 0 to 1/],
    [() => orbitalCubes(h2, { resolution: 0.001 }), /past the limit/],
    [() => densityCube(h2, { spin: "false" as never }), /must be true or false/],
    [() => ccsd(h2, { tolerance: 0 }), /"tolerance" is 0/],
  ] as const) {
    await expect(attempt()).rejects.toMatchObject(refusal(message));
  }
});

test("an ECP is read from among a basis set's lines", () => {
  const text = "BASIS\nNa S\n 1 1\nEND\necp\nna NELEC 10 # core\nNa ul\n1 1.5D+01 -10\nNa P\n2 0.8 1.5\nend";
  const terms = [
    { power: 1, exponent: 15, coefficient: -10 },
    { angularMomentum: 1, power: 2, exponent: 0.8, coefficient: 1.5 },
  ];
  expect(parseEcp(text)).toEqual({ Na: { electrons: 10, terms } });
});

test.each([
  ["Na nelec 10\nNa ul\n2 1+1 3", /^3:3: "1\+1" is not a finite number/],
  ["Na nelec 10\nNa ul\n2 -1 3", /^3:1: this is not a term/],
  ["Na nelec 12", /^1:1: a core of Na/],
  ["Na nelec 10\nNa Q", /^2:4: "Q" is not a channel/],
  ["Na S\n2 1 1", /size of this core/],
  ["Na nelec 10", /no ECP term for Na/],
  ["ECP\nNa nelec 10\nNa ul\n2 1 3", /no "END"/],
  ["", /no ECP here/],
])("the ECP %j is refused", (text, message) => expect(() => parseEcp(text)).toThrow(message));

test("in a spec, a key of PySCF's with the built-in driver says to switch", async () => {
  const spec = `tasks:\n  m:\n    use: molecule\n    geometry: ${H2.geometry}\n    basis: sto-3g\n    cosmo: true`;
  const { status, stderr } = await onSpec(spec);
  expect([status, stderr]).toEqual([2, 'spec.yaml:6:5: "cosmo" needs PySCF; switch to it with driver: pyscf\n']);
});

import { buildCrystal, buildMolecule, pyscfDriver, subsystemOf, supercellMolecule } from "mitflow/chemistry";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { onSpec } from "./support/command.ts";
import { readCase } from "./support/molecules.ts";

// Whatever is refused here is refused before Python is looked for.
beforeEach(() => void vi.stubEnv("MITFLOW_PYTHON", "/no/such/python"));
afterEach(() => void vi.unstubAllEnvs());

const H2 = { geometry: "H 0 0 0; H 0 0 0.74", basis: "sto-3g" };
const box = (...sides: number[]) => sides.map((side, row) => sides.map((_, axis) => (axis === row ? side : 0)));
const cell = { lattice: box(3, 3, 3) };
const refusal = (message: RegExp) => ({ name: "InputError", message: expect.stringMatching(message) });

test.each<[object, object, RegExp]>([
  [{ cell: { lattice: [3, 3, 3] } }, {}, /three vectors/],
  [{ cell: { lattice: box(3, 3, 0) } }, {}, /flat/],
  [{ cell: { lattice: box(3, 3, -3) } }, {}, /left-handed/],
  [{ cell: { lattice: box(3, 3, 0.74) } }, {}, /atom 1 lies on an image of atom 0/],
  [{ cell: { lattice: [[3, 0, 1], ...box(3, 3, 3).slice(1)], dimension: 2 } }, {}, /xy plane/],
  [{ cell: { ...cell, pseudo: "../gth" } }, {}, /a name such as gth-pade/],
  [{ cell: { ...cell, pseudo: { O: "gth-pade" } } }, {}, /names O, which the cell does not have/],
  [{ cell: { ...cell, cutoff: 40 } }, {}, /gdf chooses its own plane waves/],
  [{ cell: { ...cell, fitting: "fftdf" }, densityFit: "weigend" }, {}, /no auxiliary basis/],
  [{ cell, cosmo: true }, {}, /cannot surround a periodic cell/],
  [{ cell }, { method: "uhf" }, /use rhf or rohf/],
  [{ cell }, { symmetry: "C2v" }, /without a point group/],
  [{ embedding: { functional: "pbe" } }, {}, /given one way/],
  [{ embedding: { atoms: [0], orbitals: [0] } }, {}, /given one way/],
  [{ embedding: { atoms: [0, 0] } }, {}, /different indices/],
  [{ embedding: { atoms: [2] } }, {}, /no atom 2/],
  [{ embedding: { orbitals: [0], pairs: 1 } }, {}, /goes with "atoms" only/],
  [{ embedding: { atoms: [0], pairs: 1, threshold: 0.3 } }, {}, /both a count and a threshold/],
  [{ embedding: { atoms: [0], functional: "0.2*hf" } }, {}, /a functional's name/],
  [{ embedding: { atoms: [0] } }, { method: "uhf" }, /embedding.unrestricted/],
])("the driver refuses %j with %j", async (options, settings, message) => {
  const attempt = async () => buildMolecule({ ...H2, ...settings, driver: pyscfDriver(options) });
  await expect(attempt()).rejects.toMatchObject(refusal(message));
});

test.each<[object, RegExp]>([
  [{ cell: undefined }, /needs a "cell"/],
  [{ kPoints: [3] }, /three whole numbers/],
  [{ kPoints: [5, 5, 5] }, /limit of 64/],
  [{ cell: { ...cell, dimension: 1 }, kPoints: [1, 2, 1] }, /only 1 vector/],
  [{ multiplicity: 2 }, /with 6 electrons/],
  [{ kpoints: [1, 1, 1] }, /did you mean "kPoints"/],
])("a crystal refuses %j", async (options, message) => {
  await expect(buildCrystal({ ...H2, cell, kPoints: [3, 1, 1], ...options })).rejects.toMatchObject(refusal(message));
});

test("a molecule is no crystal, and integrals alone have no subsystem", async () => {
  expect(() => supercellMolecule(readCase("h2"))).toThrow(/not a crystal/);
  await expect(subsystemOf(readCase("h2"))).rejects.toMatchObject(refusal(/only integrals/));
});

test("in a spec, a molecule with k-points is told to be a crystal", async () => {
  const { status, stderr } = await onSpec("tasks:\n  a: { use: molecule, geometry: H 0 0 0, kPoints: [2, 1, 1] }");
  expect(status).toBe(2);
  expect(stderr).toMatch(/spec.yaml:2:\d+: .*use: crystal/);
});

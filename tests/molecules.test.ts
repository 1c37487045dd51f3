import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import {
  createMolecule,
  FermionOperator,
  FermionSpace,
  fci,
  hfEnergy,
  Integrals,
  mp2,
  sumSpins,
} from "mitflow/chemistry";
import { EigenvalueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { onSpec, outputsOf, ROOT } from "./support/command.ts";
import { CASES, caseFile, largestDifference, randomIntegrals, randomRotation, readCase } from "./support/molecules.ts";

const expected = JSON.parse(readFileSync(join(ROOT, "examples/molecules/expected.json"), "utf8"));

test.each(CASES)("%s has Psi4's energies", (name) => {
  const molecule = readCase(name);
  const { energy, rdms } = fci(molecule);
  const ours = { hf: hfEnergy(molecule), mp2: mp2(molecule).energy, fci: energy };
  expect(largestDifference(ours, expected[name].energies)).toBeLessThan(1e-9);
  expect(Integrals.energy(molecule.integrals, rdms)).toBeCloseTo(energy, 10);
});

/** The lowest eigenvalue among the determinants with the reference's electrons and irrep. */
function denseLowest(operator: FermionOperator, { space, reference }): number {
  const label = (bits: readonly number[]): string => {
    const modes = [...bits.keys()].filter((mode) => bits[mode]);
    return [modes.length, modes.filter((mode) => mode % 2).length, FermionSpace.irrepOf(space, modes)].join();
  };
  const keys = Array.from({ length: 2 ** reference.length }, (_, i) =>
    i.toString(2).padStart(reference.length, "0"),
  ).filter((key) => label([...key].map(Number)) === label(reference));
  const matrix = keys
    .map((key) => FermionOperator.apply(operator, { [key]: 1 }))
    .map((image) => keys.map((key) => Number(image[key] ?? 0)));
  return new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues[0];
}

describe("FCI", () => {
  const systems = fc
    .tuple(
      fc.array(fc.tuple(fc.constantFrom(0, 0, 1, 6), fc.nat(1), fc.nat(1)), {
        minLength: 1,
        maxLength: 4,
        size: "max",
      }),
      fc.nat(1000),
    )
    .map(([orbitals, seed]) => {
      const irreps = orbitals.map(([irrep]) => irrep);
      return createMolecule(randomIntegrals(irreps, seed), { irreps, reference: orbitals.flatMap((o) => o.slice(1)) });
    });

  test("is the lowest eigenvalue in the sector, with and without the spin rule, and in any orbitals", () => {
    const property = fc.property(systems, (molecule) => {
      const { integrals, space, reference } = molecule;
      const h = Integrals.toFermions(integrals);
      const lowest = denseLowest(h, molecule);
      expect(fci(molecule, { multiplicity: "any" }).energy).toBeCloseTo(lowest, 9);
      const rotated = Integrals.rotate(integrals, randomRotation(space.irreps, 1), randomRotation(space.irreps, 2));
      const unrestricted = fci({ ...molecule, integrals: rotated });
      expect(unrestricted.energy).toBeCloseTo(lowest, 9);
      expect(Integrals.energy(rotated, unrestricted.rdms)).toBeCloseTo(lowest, 9);

      const s = Math.abs(reference.reduce((sum, filled, mode) => sum + (mode % 2 ? -filled : filled), 0)) / 2;
      const penalised = FermionOperator.add(h, FermionOperator.scale(FermionSpace.spinSquared(space), 50));
      const { energy, state } = fci(molecule);
      expect(energy).toBeCloseTo(denseLowest(penalised, molecule) - 50 * s * (s + 1), 9);
      expect(FermionOperator.expectation(h, state)).toBeCloseTo(energy, 9);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test("gives a spin the same energy at every Sz", () => {
    const integrals = randomIntegrals([0, 0, 0, 0], 6);
    for (const multiplicity of [3, 5]) {
      const highest = fci(createMolecule(integrals, { electrons: 4, multiplicity }));
      expect(fci(createMolecule(integrals, { electrons: 4 }), { multiplicity }).energy).toBeCloseTo(highest.energy, 10);
    }
  });

  test("has the density matrices of its state", () => {
    const { state, rdms } = fci(createMolecule(randomIntegrals([0, 0, 0], 5), { electrons: 3 }));
    const mean = (product: string) =>
      Number(FermionOperator.expectation(FermionOperator.from({ [product]: 1 }), state));
    const summed = sumSpins(rdms);
    for (let at = 0; at < 81; at++) {
      const [p, q, r, s] = [27, 9, 3, 1].map((stride) => 2 * (Math.floor(at / stride) % 3));
      const blocks = [
        [0, 0],
        [1, 1],
        [0, 1],
        [1, 0],
      ].map(([x, y]) => mean(`${p + x}^ ${r + y}^ ${s + y} ${q + x}`));
      expect(
        largestDifference(
          rdms.twoBody.map((block) => block[at]),
          blocks.slice(0, 3),
        ),
      ).toBeLessThan(1e-12);
      expect(summed.twoBody[at]).toBeCloseTo(
        blocks.reduce((a, b) => a + b),
        12,
      );
      expect(rdms.oneBody[1][at % 9]).toBeCloseTo(mean(`${r + 1}^ ${s + 1}`), 12);
    }
  });

  test("finds H2's triplet on request, which is one determinant", () => {
    const h2 = readCase("h2");
    const triplet = hfEnergy({ ...h2, reference: [1, 0, 1, 0] });
    expect(fci(h2, { multiplicity: 3, irrep: "any" }).energy).toBeCloseTo(triplet, 12);
    expect(fci(h2, { multiplicity: 3, irrep: 4 }).energy).toBeCloseTo(triplet, 12);
    expect(() => fci(h2, { multiplicity: 3 })).toThrow(/no state has this irrep and multiplicity/);
    expect(() => fci(h2, { multiplicity: 2 })).toThrow(/give 1 or 3 or any/);
  });

  test("refuses a space past its limit", () => {
    const integrals = Integrals.create({ oneBody: new Float64Array(14 ** 2), twoBody: new Float64Array(14 ** 4) });
    expect(() => fci(createMolecule(integrals, { electrons: 14 }))).toThrow(/11,778,624 determinants, past the limit/);
  });
});

describe("MP2", () => {
  test("does not change when filled orbitals mix, or empty ones, even differently for each spin", () => {
    const molecule = readCase("h4");
    const shells = [0, 1, 0, 1];
    const integrals = Integrals.rotate(molecule.integrals, randomRotation(shells, 1), randomRotation(shells, 2));
    expect(mp2(createMolecule(integrals, { reference: molecule.reference })).energy).toBeCloseTo(
      mp2(molecule).energy,
      11,
    );
  });

  test.each([4, 3, 1])(
    "has amplitudes that give its energy as ⟨H·T⟩, with %i electrons in any orbitals",
    (electrons) => {
      const integrals = Integrals.rotate(readCase("h4").integrals, randomRotation([0, 0, 0, 0], 3));
      const molecule = createMolecule(integrals, { electrons });
      const { amplitudes, correlation } = mp2(molecule);
      const key = molecule.reference.join("");
      const image = FermionOperator.apply(
        Integrals.toFermions(integrals),
        FermionOperator.apply(amplitudes, { [key]: 1 }),
      );
      expect(image[key]).toBeCloseTo(correlation, 10);
    },
  );
});

describe("integrals", () => {
  const [oneBody, twoBody] = [
    [
      [1, 2],
      [2, 3],
    ],
    Array<number>(16).fill(0.5),
  ];
  const two = Integrals.create({ oneBody, twoBody });

  test("put a rotation's column p at orbital p", () => {
    const integrals = randomIntegrals([0, 0, 0], 1);
    const cycled = Integrals.rotate(integrals, [0, 0, 1, 1, 0, 0, 0, 1, 0]);
    expect([cycled.oneBody[0], cycled.twoBody[1]]).toEqual([integrals.oneBody[4], integrals.twoBody[27 + 9 + 3 + 2]]);
    expect(Integrals.equals(cycled, integrals)).toBe(false);
    expect(Integrals.equals(Integrals.rotate(cycled, [0, 1, 0, 0, 0, 1, 1, 0, 0]), integrals)).toBe(true);
  });

  test("give a determinant's energy from its 1-RDM, in other orbitals too", () => {
    const irreps = [0, 0, 0];
    const integrals = randomIntegrals(irreps, 2);
    const [a, b] = [randomRotation(irreps, 3), randomRotation(irreps, 4)];
    const rotated = createMolecule(Integrals.rotate(integrals, a, b), { reference: [1, 1, 1, 0, 0, 0] });
    const density = [a.map((p) => a.map((q) => p[0] * q[0] + p[1] * q[1])), b.map((p) => b.map((q) => p[0] * q[0]))];
    expect(Integrals.energy(integrals, { oneBody: density })).toBeCloseTo(hfEnergy(rotated), 12);
  });

  test.each([
    [() => Integrals.create({ oneBody: [1, 2, 3], twoBody }), /must be a square matrix/],
    [() => Integrals.create({ oneBody: [[1, 2], [2]], twoBody }), /size of oneBody is wrong/],
    [() => Integrals.create({ oneBody, twoBody: twoBody.slice(1) }), /give 2 × 2 × 2 × 2 numbers/],
    [() => Integrals.create({ oneBody: [1, 2, 3, 4], twoBody }), /oneBody is not symmetric/],
    [() => Integrals.create({ oneBody, twoBody: twoBody.with(3, 1) }), /not symmetric.*chemists' order/],
    [() => Integrals.create({ oneBody, twoBody: twoBody.with(0, Number.NaN) }), /is NaN/],
    [() => Integrals.create({ oneBody: new Float64Array(101 ** 2), twoBody }), /past the limit of 100/],
    [() => Integrals.createUnrestricted({ oneBody: [oneBody], twoBody: [twoBody] }), /come by spin/],
    [() => Integrals.rotate(two, [1, 0, 0.1, 1]), /not unitary/],
    [() => createMolecule(two, { electrons: 5 }), /electron count 5 is impossible/],
    [() => createMolecule(two, { electrons: 2, multiplicity: 2 }), /electron count 2 is impossible/],
    [() => createMolecule(two, { electrons: 2, irreps: [0, 1] }), /irreps forbid/],
    [
      () =>
        mp2(
          createMolecule(Integrals.create({ oneBody: [0, 1, 1, 0], twoBody: new Float64Array(16) }), { electrons: 2 }),
        ),
      /MP2 diverges/,
    ],
  ])("refuse %s", (action, message) => {
    expect(action).toThrow(message);
  });
});

describe.concurrent("in a spec", () => {
  const files = { "h2.fcidump": readFileSync(caseFile("h2")) };
  const spec = (keys: string, ...tasks: string[]) =>
    ["version: 1", "tasks:", `  m: { use: molecule, fcidump: h2.fcidump${keys} }`, ...tasks].join("\n");

  test("the tasks give energies and a Hamiltonian", async () => {
    const energies = ["hf", "mp2", "fci"].map((m) => `  ${m}: { use: energy, molecule: $m, method: ${m} }`);
    const rest = ["  h: { use: hamiltonian, molecule: $m, mapping: parity }", "outputs: [m, h, hf, mp2, fci]"];
    const { m, h, ...values } = outputsOf(await onSpec(spec("", ...energies, ...rest), files));
    expect(m).toEqual({ orbitals: 2, electrons: 2 });
    expect([h.qubits, Object.keys(h.terms).length]).toEqual([4, 15]);
    for (const [method, value] of Object.entries<number>(expected.h2.energies)) {
      expect(values[method]).toEqual({ value: expect.closeTo(value, 8) });
    }
  });

  test("a wrong reference is refused at its place", async () => {
    const { status, stderr } = await onSpec(spec(", reference: [1, 1, 1, 0]"), files);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/spec.yaml:3:55: the reference's electron count is 3/)]);
  });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { InputError, mitEx, mitRes, simulator } from "mitflow";
import {
  activeSpaceSolver,
  buildMolecule,
  createMolecule,
  dmet,
  dmetTask,
  fci,
  fciSolver,
  fmo,
  fmoTask,
  fragmentAtoms,
  fragmentOrbitals,
  hfEnergy,
  hfSolver,
  Integrals,
  impurityDmet,
  lowdinSystem,
  mp2Solver,
  uccAnsatz,
  vqeSolver,
} from "mitflow/chemistry";
import { describe, expect, test } from "vitest";
import { ROOT } from "./support/command.ts";
import { chain, groups, minimal, ring, THREE_H2 } from "./support/fragments.ts";
import { recording } from "./support/library.ts";
import { readCase } from "./support/molecules.ts";

const expected = JSON.parse(readFileSync(join(ROOT, "examples/molecules/expected.json"), "utf8"));
const [h4, water, h6, three] = await Promise.all(
  [expected.h4.geometry, expected.h2o.geometry, ring(6), THREE_H2].map((geometry) => minimal(geometry)),
);
const radical = await minimal(chain(0, 0.9, 2, 3, 4.2));
const halves = groups(4, 2);
const SOLVERS = { hf: hfSolver(), mp2: mp2Solver(), fci: fciSolver() };
const solver = fciSolver();
const ideal = mitEx(mitRes(simulator()));

describe("limits in which fragments are exact", () => {
  test.each(Object.keys(SOLVERS))("DMET and FMO with %s on the halves of H4 give the whole's energy", async (name) => {
    for (const method of [dmet, fmo]) {
      const result = await method(h4, { fragments: halves, solver: SOLVERS[name] });
      expect(result.value).toBeCloseTo(expected.h4.energies[name], 7);
      expect(result.meanFieldEnergy).toBeCloseTo(expected.h4.energies.hf, 7);
      expect(result).toMatchObject({ stderr: 0, shots: 0 });
    }
  });

  test("DMET with the HF solver gives the HF energy, however the orbitals are divided", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.nat(2), { minLength: 7, maxLength: 7 }), async (owners) => {
        const fragments = [...new Set(owners)].map((i) => owners.map((owner) => owner === i));
        const { value } = await dmet(water, { fragments, solver: hfSolver() });
        expect(value).toBeCloseTo(expected.h2o.energies.hf, 6);
      }),
      { seed: 1, numRuns: 8 },
    ));

  test("FMO with two unequal fragments gives the whole's energy, wherever their electrons start", async () => {
    for (const [first, second] of [[], [4, 2]]) {
      const fragments = [
        { atoms: [0, 1], electrons: first },
        { atoms: [2, 3, 4, 5], electrons: second },
      ];
      expect((await fmo(three, { fragments, solver })).value).toBeCloseTo(fci(three).energy, 7);
    }
  });

  test("molecules that are far apart add up", async () => {
    const [one, far] = await Promise.all([minimal(chain(0, 0.8)), minimal(chain(0, 0.8, 400, 400.8, 800, 800.8))]);
    for (const method of [dmet, fmo]) {
      expect((await method(far, { fragments: groups(6, 2), solver })).value).toBeCloseTo(3 * fci(one).energy, 7);
    }
  });

  test("an impurity in a radical gives ROHF with HF, FCI if its bath is all the rest, and else lies between", async () => {
    const energy = async (fragment, chosen) => (await impurityDmet(radical, { fragment, solver: chosen })).value;
    expect(await energy([0], hfSolver())).toBeCloseTo(hfEnergy(radical), 7);
    expect(await energy([0, 1], solver)).toBeCloseTo(fci(radical).energy, 7);
    expect(await energy([0], solver)).toBeLessThan(hfEnergy(radical) - 1e-3);
    expect(await energy([0], solver)).toBeGreaterThan(fci(radical).energy + 1e-3);
  });

  test("an impurity may have another multiplicity than its molecule", async () => {
    const { value } = await impurityDmet(h4, { fragment: [0, 1], multiplicity: 3, solver });
    expect(value).toBeCloseTo(fci(await minimal(expected.h4.geometry, { multiplicity: 3 })).energy, 7);
  });

  test("integrals without atoms are divided by their own orbitals", async () => {
    const fragments = halves.map((orbitals) => ({ orbitals }));
    const sites = createMolecule(lowdinSystem(h4).integrals, { electrons: 4 });
    for (const molecule of [sites, lowdinSystem(h4)]) {
      expect((await dmet(molecule, { fragments, solver })).value).toBeCloseTo(expected.h4.energies.fci, 7);
    }
    expect((await fmo(readCase("h4"), { fragments, solver })).value).toBeCloseTo(expected.h4.energies.fci, 7);
  });
});

describe("potentials", () => {
  const fragments = groups(6, 2);
  const electronsOf = (result) => result.fragments.reduce((sum, { electrons }) => sum + electrons, 0);

  test("the chemical potential gives the fragments all the electrons, unless it is fixed", async () => {
    const fitted = await dmet(h6, { fragments, solver, threshold: 1e-8 });
    expect(Math.abs(electronsOf(fitted) - 6)).toBeLessThan(1e-8);
    const fixed = await dmet(h6, { fragments, solver, chemicalPotential: fitted.chemicalPotential + 0.1 });
    expect(fixed.rounds).toBe(1);
    expect(electronsOf(fixed)).toBeGreaterThan(6.01);
  });

  test("on a ring, every way to write the fragments' blocks fits the same density", async () => {
    const matrix = [0, 1, 2, 3, 4, 5].map((p, _, all) => all.map((q) => (p >> 1 === q >> 1 ? Number(p === q) : null)));
    const [blocks, ...others] = await Promise.all(
      ["blocks", "shared-blocks", matrix].map((correlationPotential) =>
        dmet(h6, { fragments, solver, correlationPotential, threshold: 1e-7 }),
      ),
    );
    expect(blocks.mismatch).toBeLessThan(1e-6);
    expect(Math.abs(blocks.correlationPotential[0][1])).toBeGreaterThan(1e-3);
    for (const { value } of others) expect(value).toBeCloseTo(blocks.value, 6);
  });
});

describe("solvers", () => {
  test("your own may give RDMs, and its cost is counted for every solve", async () => {
    const own = {
      name: "own",
      solve: ({ molecule }) => ({ rdms: fci(molecule).rdms, cost: { shots: 10, circuits: 1 } }),
    };
    const fragments = groups(6, 2);
    for (const method of [dmet, fmo]) {
      const result = await method(three, { fragments, solver: own });
      expect(result.value).toBeCloseTo((await method(three, { fragments, solver })).value, 8);
      expect(result.shots).toBe(method === fmo ? 60 : 30 * result.rounds);
    }
  });

  test("MP2's observables are finite where uncoupled orbitals have one energy", async () => {
    const integrals = Integrals.create({ oneBody: [-1, 0, 0, -1], twoBody: new Float64Array(16) });
    const options = { fragments: [{ orbitals: [0, 1] }], solver: mp2Solver() };
    expect((await dmet(createMolecule(integrals, { electrons: 2 }), options)).value).toBeCloseTo(-2, 12);
  });

  test("an active space gives the whole system's CASCI, and a dimer's is twice a monomer's", async () => {
    const casci = async (geometry, basis, electrons, orbitals) =>
      fci(await buildMolecule({ geometry, basis, activeSpace: { electrons, orbitals } })).energy;
    const small = activeSpaceSolver(solver, { activeSpace: { electrons: 2, orbitals: 2 } });
    const { geometry } = expected.h4;
    const byDmet = await dmet(h4, { fragments: halves, solver: small });
    expect(byDmet.value).toBeCloseTo(await casci(geometry, "sto-3g", 2, 2), 6);
    const byFmo = await fmo(await buildMolecule({ geometry, basis: "6-31g" }), { fragments: halves, solver: small });
    expect(byFmo.value).toBeCloseTo(await casci(geometry, "6-31g", 4, 4), 6);
  });

  test("fragments and dimers may have solvers of their own", async () => {
    const fragments = groups(6, 2);
    const [high, low] = await Promise.all([solver, hfSolver()].map((each) => fmo(three, { fragments, solver: each })));
    const mixed = await fmo(three, {
      fragments: fragments.map((atoms, i) => (i ? { atoms } : { atoms, solver })),
      solver: hfSolver(),
      dimers: [[1, 0]],
    });
    expect(mixed.value).toBeCloseTo(low.monomerField + high.monomers[0].energy + low.dimers[0].energy, 8);
  });

  test.each([{}, { mapping: "bravyi-kitaev", taper: true }, { ansatz: (molecule) => uccAnsatz(molecule) }])(
    "exact VQE with %o is FCI for two electrons",
    async (options) => {
      const fragments = groups(4, 1);
      const { value } = await dmet(h4, { fragments, solver: vqeSolver(ideal, { shots: "exact", ...options }) });
      expect(value).toBeCloseTo((await dmet(h4, { fragments, solver })).value, 5);
    },
  );

  test("the shots reported are those that the backend ran", async () => {
    const backend = recording();
    const sampled = vqeSolver(mitEx(mitRes(backend)), { shots: 500, maxIterations: 10, taper: true, searches: 2 });
    const result = await dmet(await minimal(chain(0, 1)), { fragments: groups(2, 1), solver: sampled }, { seed: 1 });
    expect(result.shots).toBe(backend.sent.reduce((sum, { shots }) => sum + shots, 0));
    expect(result.circuits).toBe(backend.sent.length);
    expect(result.stderr).toBeGreaterThan(0);
  });

  test.each([
    ["dmet", dmetTask, 3, /fragment 2$/],
    ["fmo", fmoTask, 6, /dimer 1-2$/],
  ])("the solves of %s are nodes that run at once", async (_, task, count, path) => {
    const paths = [];
    let release: () => void;
    const together = new Promise<void>((resolve) => {
      release = resolve;
    });
    const waiting = {
      name: "waiting",
      async solve(problem, context) {
        if (paths.push(context.path) === count) release();
        await together;
        return hfSolver().solve(problem, context);
      },
    };
    await task({ fragments: groups(6, 2), solver: waiting }).run({ molecule: three }).outputs;
    expect(new Set(paths).size).toBe(count);
    expect(paths).toContainEqual(expect.stringMatching(path));
  });
});

test("atoms and orbitals convert both ways", () => {
  expect(fragmentOrbitals(water, [2, 0])).toEqual([6, 0, 1, 2, 3, 4]);
  expect(fragmentAtoms(water, [false, false, false, false, false, true, true])).toEqual([1, 2]);
  expect(() => fragmentAtoms(water, { orbitals: [0, 1] })).toThrow("splits atom 0");
});

describe("errors", () => {
  async function refusal(attempt: Promise<unknown>): Promise<string> {
    const error = await attempt.catch((thrown) => (thrown instanceof InputError ? thrown : thrown.cause));
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }

  test.each([
    [{ fragments: [[0, 1, 2], halves[1]] }, "fragments 0 and 1 overlap: both hold atom 2"],
    [{ fragments: [[0, 1], { orbitals: [1, 2, 3] }] }, "overlap: both hold orbital 1"],
    [{ fragments: [[0, 1], [2]] }, "incomplete: they leave out 1 atom (3)"],
    [{ fragments: [[0, 1, 2, 3], []] }, "fragment 1 is empty"],
    [{ fragments: [[0, 1, 2, 3, 4]] }, "has atom 4, but there is none"],
    [{ fragments: [[0, 1, 2, 3, 3]] }, "lists atom 3 twice"],
    [{ fragments: [[true, true]] }, "each of the 4 orbitals"],
    [{ fragments: [0, 1] }, "must say what it holds"],
    [{ fragments: [] }, "lists none"],
    [{ solver: "fci" }, "not a fragment solver"],
    [{ solver: { name: "mute", solve: () => ({}) } }, "the solver mute did not give"],
    [{ solver: { name: "lost", solve: () => ({ energy: NaN, values: [NaN, 1] }) } }, "the solver lost gave NaN"],
    [{ maxRound: 3 }, "maxRounds"],
    [{ threshold: 0 }, '"threshold" is 0'],
  ])("DMET and FMO refuse %j", async (options, message) => {
    for (const method of [dmet, fmo]) {
      expect(await refusal(method(h4, { fragments: halves, solver, ...options }))).toContain(message);
    }
  });

  test.each([
    ["the chemical potential", dmet, { maxRounds: 1 }],
    ["the correlation potential", dmet, { maxRounds: 1, chemicalPotential: 0, correlationPotential: "blocks" }],
    ["the monomers' field", fmo, { maxRounds: 1 }],
  ])("%s says that it did not converge", async (loop, method, options) => {
    const message = await refusal(method(three, { fragments: groups(6, 2), solver, ...options }));
    expect(message).toContain(`${loop} did not converge in 1 round`);
  });

  test("systems that a method cannot treat are refused", async () => {
    const whole = { fragments: [[0, 1, 2, 3, 4]], solver };
    for (const method of [dmet, fmo]) expect(await refusal(method(radical, whole))).toContain("needs a closed shell");
    const unrestricted = await minimal(chain(0, 1, 2), { method: "uhf" });
    expect(await refusal(impurityDmet(unrestricted, { fragment: [0], solver }))).toContain("rhf or rohf");
    expect(await refusal(dmet(readCase("h4"), { fragments: halves, solver }))).toContain("{ orbitals: [0, 1] }");
    expect(await refusal(fmo(h6, { fragments: groups(6, 3), solver }))).toContain("2 + 2 = 4 electrons");
    expect(await refusal(impurityDmet(h4, { fragment: [0], multiplicity: 2, solver }))).toContain("odd one up to 3");
    const across = halves.flat().map(() => [0, 0, 0, 0]);
    const options = { fragments: halves, solver, correlationPotential: across };
    expect(await refusal(dmet(h4, options))).toContain("joins two fragments");
  });
});

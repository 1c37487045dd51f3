import { InputError, plural } from "@mitflow/core";
import { dot } from "../../algebra/dense.ts";
import { tabulate } from "../../algebra/matrices.ts";
import { finishInJob, type Steps } from "../../jobs/steps.ts";
import type { Warn } from "../../jobs/warn.ts";
import type { DriverContext, ScfRequest, Solution } from "../driver.ts";
import { atomicNumber } from "../geometry/elements.ts";
import { BOHR, distance, scale } from "../geometry/vectors.ts";
import type { MeanField, Orbitals } from "../mean-field.ts";
import { countElectrons } from "../request.ts";
import { activeIntegrals } from "./active.ts";
import { layOut } from "./gaussians/layout.ts";
import { basisMatrices, type Nucleus } from "./gaussians/one-electron.ts";
import { pairsOf } from "./gaussians/products.ts";
import { repulsionIntegrals } from "./gaussians/repulsion.ts";
import type { NamedBasis } from "./library.ts";
import type { Filling, ScfProblem } from "./scf/field.ts";
import { densityFromOrbitals, superposedAtoms } from "./scf/guess.ts";
import { iterate } from "./scf/iterate.ts";
import { apply, between, orthonormalize } from "./scf/orbitals.ts";
import { adaptedFunctions } from "./symmetry/adapt.ts";
import { findSymmetry } from "./symmetry/find.ts";

function nuclearRepulsion(nuclei: readonly Nucleus[]): number {
  let sum = 0;
  for (const [i, a] of nuclei.entries()) {
    for (const b of nuclei.slice(0, i)) sum += (a.charge * b.charge) / distance(a.centre, b.centre);
  }
  return sum;
}

/** The fullest orbitals come first. */
function orbitalsOf(filling: Filling, n: number): Orbitals {
  const all = filling
    .map((orbitals, held) => orbitals.map((orbital) => ({ ...orbital, held })))
    .reverse()
    .flat();
  return {
    coefficients: tabulate(n, all.length, (p, k) => all[k].vector[p]).values,
    energies: all.map(({ energy }) => energy),
    occupations: all.map(({ held }) => held),
    irreps: all.map(({ irrep }) => irrep),
  };
}

/** The densities of the user's orbitals. A density has the molecule's symmetry if it joins no two irreps. */
function givenGuess(sets: readonly Float64Array[], problem: Omit<ScfProblem, "repulsion">, warn: Warn): Float64Array[] {
  const { electrons, overlap, spaces } = problem;
  const densities = electrons.map((count, spin) => densityFromOrbitals(sets[spin] ?? sets[0], count, overlap));
  const duals = spaces.map((space) => space.map((vector) => apply(overlap, vector)));
  const broken = densities.some((density) =>
    duals.some((left, irrep) => {
      const across = between(left, density, duals.slice(0, irrep).flat());
      return dot(across, across) > 1e-6;
    }),
  );
  if (broken)
    warn('"initialOrbitals" break the symmetry, which the SCF restores; set "symmetry" to false to keep it broken');
  return densities;
}

function* converge(request: ScfRequest, basis: NamedBasis, warn: Warn): Steps<[MeanField, Float64Array]> {
  const symmetry = findSymmetry(request.atoms, request.symmetry);
  const { atoms } = symmetry;
  const layout = layOut(atoms, basis.shells);
  const n = layout.functions.length;
  const nuclei = atoms.map((atom) => ({ charge: atomicNumber(atom.element), centre: scale(atom.position, 1 / BOHR) }));
  const pairs = pairsOf(layout.blocks);
  yield;
  const matrices = basisMatrices(pairs, n, nuclei);
  const { core, overlap, kinetic } = matrices;
  const spaces = adaptedFunctions(layout, symmetry).map((vectors) => orthonormalize(vectors, overlap));
  const size = spaces.flat().length;
  if (size < n) warn(`the ${n} basis functions are nearly linearly dependent, so they give ${plural(size, "orbital")}`);
  const alpha = (countElectrons(request) + request.multiplicity - 1) / 2;
  if (alpha > size) {
    const cause = `${alpha} electrons of one spin do not fit in the ${plural(size, "orbital")} of this basis`;
    throw new InputError(`${cause}; change the charge or the multiplicity, or choose a larger basis`);
  }
  const problem = { core, overlap, spaces, electrons: [alpha, alpha - request.multiplicity + 1] as const };
  const given = request.initialOrbitals && givenGuess(request.initialOrbitals, problem, warn);
  const repulsion = yield* repulsionIntegrals(pairs, n);
  const guess = given ?? [superposedAtoms({ layout, pairs, nuclei, overlap, kinetic, repulsion })];
  const { fillings, energy, iterations } = yield* iterate({ ...problem, repulsion }, guess, request);
  const constant = nuclearRepulsion(nuclei);
  const meanField: MeanField = {
    driver: "builtin",
    method: request.method,
    atoms,
    nuclearCharges: nuclei.map(({ charge }) => charge),
    basis: basis.name,
    functions: layout.functions,
    matrices,
    pointGroup: symmetry.group,
    orbitals: fillings.map((filling) => orbitalsOf(filling, n)),
    nuclearRepulsion: constant,
    energy: energy + constant,
    iterations,
  };
  return [meanField, repulsion];
}

export async function solve(request: ScfRequest, basis: NamedBasis, context: DriverContext): Promise<Solution> {
  const [meanField, repulsion] = await finishInJob(converge(request, basis, context.warn), context);
  return {
    meanField,
    integrals: (partition) => finishInJob(activeIntegrals(meanField, repulsion, partition), context),
  };
}

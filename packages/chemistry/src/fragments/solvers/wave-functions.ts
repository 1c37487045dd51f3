import { InputError } from "@mitflow/core";
import { dot, multiplyTransposedInto } from "../../algebra/dense.ts";
import { matrixOf, tabulate } from "../../algebra/matrices.ts";
import { spinCounts } from "../../fermions/state.ts";
import type { RestrictedIntegrals } from "../../integrals/integrals.ts";
import type { Steps } from "../../jobs/steps.ts";
import { referenceDensity } from "../../molecule/reference.ts";
import { solveFci } from "../../solvers/fci/fci.ts";
import { rdmsOf } from "../../solvers/fci/rdms.ts";
import { hfEnergy } from "../../solvers/hf.ts";
import { amplitudeOf, solveMp2 } from "../../solvers/mp2.ts";
import type { FragmentProblem, FragmentSolution } from "../contract.ts";
import { closedShellEnergy, fockOf, valuesFromRdms } from "../operators.ts";

export function* byFci({ molecule, observables }: FragmentProblem): Steps<FragmentSolution> {
  const { energy, sector, vector } = yield* solveFci(molecule);
  return { energy, values: observables.length ? valuesFromRdms(observables, rdmsOf(sector, vector)) : [] };
}

/**
 * An operator's value is the slope of Hylleraas's functional when it is added to the Hamiltonian, with the orbitals and
 * amplitudes fixed. That is its value in MP2's unrelaxed RDMs, which give the MP2 energy for the Hamiltonian itself:
 *
 *   ⟨O⟩ = ⟨O⟩(HF) + 2·Σ τ(ia, jb)·(ia|jb) + Σ F(p, q)·γ(p, q),
 *
 * with O's own integrals and Fock matrix, τ(ia, jb) = 2·t(ia, jb) - t(ib, ja), and the second-order density γ.
 */
export function* byMp2({ molecule, observables }: FragmentProblem): Steps<FragmentSolution> {
  const { energy } = yield* solveMp2(molecule);
  if (observables.length === 0) return { energy };
  const [filled, beta] = spinCounts(molecule.reference);
  if (filled !== beta) throw new InputError("MP2 gives observables only for a closed shell; use another solver");
  const integrals = molecule.integrals as RestrictedIntegrals;
  const n = integrals.orbitals;
  const empty = n - filled;
  const [density] = referenceDensity(molecule);
  const fock = fockOf(integrals, density);
  const singles = [...Array(filled * empty).keys()].map((at) => [Math.floor(at / empty), filled + (at % empty)]);
  const overDoubles = (entry: (i: number, a: number, j: number, b: number) => number): Float64Array =>
    tabulate(singles.length, singles.length, (x, y) =>
      entry(singles[x][0], singles[x][1], singles[y][0], singles[y][1]),
    ).values;
  const level = (p: number): number => fock[p * (n + 1)];
  const amplitude = (i: number, a: number, j: number, b: number): number =>
    amplitudeOf(integrals.twoBody[((i * n + a) * n + j) * n + b], level(i) + level(j) - level(a) - level(b));
  const t = overDoubles(amplitude);
  const tau = overDoubles((i, a, j, b) => 2 * amplitude(i, a, j, b) - amplitude(i, b, j, a));

  // γ(i, j) = -2·Σ t(ia, kb)·τ(ja, kb), and γ(a, b) = 2·Σ t(ia, jc)·τ(ib, jc).
  const contracted = new Float64Array(singles.length ** 2);
  if (singles.length) multiplyTransposedInto(contracted, matrixOf(t, singles.length), tau, singles.length);
  const correction = new Float64Array(n * n);
  for (const [x, [i, a]] of singles.entries()) {
    for (const [y, [j, b]] of singles.entries()) {
      if (a === b) correction[i * n + j] -= 2 * contracted[x * singles.length + y];
      if (i === j) correction[a * n + b] += 2 * contracted[x * singles.length + y];
    }
  }
  const values = observables.map((operator) => {
    const own = fockOf(operator, density);
    const couplings = overDoubles((i, a, j, b) => operator.twoBody[((i * n + a) * n + j) * n + b]);
    return closedShellEnergy(operator, density, own) + 2 * dot(tau, couplings) + dot(own, correction);
  });
  return { energy, values };
}

export const byHf = ({ molecule, observables }: FragmentProblem): FragmentSolution => ({
  energy: hfEnergy(molecule),
  values: observables.map((integrals) => hfEnergy({ ...molecule, integrals })),
});

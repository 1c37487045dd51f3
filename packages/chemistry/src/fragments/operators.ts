import { dot } from "../algebra/dense.ts";
import { tabulate } from "../analysis/coefficients.ts";
import { effectivePotential, type Rdms, type SpinPair, sumSpins } from "../integrals/densities.ts";
import type { RestrictedIntegrals } from "../integrals/integrals.ts";

/** A spin-free operator that may have no two-body part. */
export type Observable = Pick<RestrictedIntegrals, "oneBody"> & Partial<Pick<RestrictedIntegrals, "twoBody">>;

/** a + factor·b. */
export const plusScaled = (a: Float64Array, factor: number, b: Float64Array): Float64Array =>
  a.map((value, at) => value + factor * b[at]);

export const largest = (values: ArrayLike<number>): number =>
  Array.from(values).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export const blockOf = (matrix: Float64Array, n: number, chosen: readonly number[]): Float64Array =>
  tabulate(chosen.length, chosen.length, (i, j) => matrix[chosen[i] * n + chosen[j]]).values;

export const closedShell = (density: Float64Array): SpinPair => [density, density];

/** The Coulomb and exchange potential of a closed shell, from one spin's density. */
export const potentialOf = (integrals: RestrictedIntegrals, density: Float64Array): Float64Array =>
  effectivePotential(integrals, closedShell(density))[0];

export const fockOf = (integrals: RestrictedIntegrals, density: Float64Array): Float64Array =>
  plusScaled(integrals.oneBody, 1, potentialOf(integrals, density));

/** The energy of a closed shell, from one spin's density and its Fock matrix. */
export const closedShellEnergy = (integrals: RestrictedIntegrals, density: Float64Array, fock: Float64Array): number =>
  integrals.constant + dot(density, integrals.oneBody) + dot(density, fock);

export function valuesFromRdms(observables: readonly RestrictedIntegrals[], rdms: Rdms): number[] {
  const summed = sumSpins(rdms);
  return observables.map(
    ({ constant, oneBody, twoBody }) => constant + dot(oneBody, summed.oneBody) + dot(twoBody, summed.twoBody) / 2,
  );
}

import { dot, plusScaled } from "../algebra/dense.ts";
import { effectivePotential, type Rdms, type SpinPair, sumSpins, valueOfSummed } from "../integrals/densities.ts";
import type { RestrictedIntegrals } from "../integrals/integrals.ts";

/** A spin-free operator that may have no two-body part. */
export type Observable = Pick<RestrictedIntegrals, "oneBody"> & Partial<Pick<RestrictedIntegrals, "twoBody">>;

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
  return observables.map((observable) => valueOfSummed(observable, summed));
}

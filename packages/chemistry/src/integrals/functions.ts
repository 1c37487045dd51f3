import { InputError } from "@mitflow/core";
import { createRestricted, createUnrestricted } from "./create.ts";
import { effectivePotential, energyOfRdms } from "./densities.ts";
import { bySpin, checkIntegrals, type Integrals as Value } from "./integrals.ts";
import { rotateIntegrals } from "./rotate.ts";
import { integralsToFermions } from "./to-fermions.ts";

function equals(a: Value, b: Value, tolerance = 1e-10): boolean {
  if (!(tolerance >= 0)) throw new InputError(`the tolerance is ${tolerance}; give a number, at least 0`);
  const [left, right] = [a, b].map((integrals) => {
    checkIntegrals(integrals);
    const { constant, oneBody, twoBody } = bySpin(integrals);
    return [Float64Array.of(constant), ...oneBody, ...twoBody];
  });
  return (
    a.orbitals === b.orbitals &&
    left.every((array, i) => array.every((value, at) => Math.abs(value - right[i][at]) <= tolerance))
  );
}

export type Integrals = Value;

export const Integrals = {
  /** Copies and checks the arrays. */
  create: createRestricted,
  createUnrestricted,
  toFermions: integralsToFermions,
  /** Whether no two corresponding numbers differ by more than `tolerance`. */
  equals,
  /** Column p of a rotation is new orbital p in the old ones. A second one, for β, makes the result unrestricted. */
  rotate: rotateIntegrals,
  /** The Coulomb and exchange potential of a 1-RDM, for each spin. With the one-body integrals, it is the Fock matrix. */
  potential: effectivePotential,
  energy: energyOfRdms,
};

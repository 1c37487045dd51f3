import { InputError, type Place } from "@mitflow/core";
import type { Basis, Shell } from "../driver.ts";
import { elementOf } from "../geometry/atoms.ts";
import type { Atom } from "../mean-field.ts";

/** Shells by element. */
export type BasisSet = Exclude<Basis, string>;

/** By angular momentum. */
export const SHELL_LETTERS = "spdfghi";

const MOST_PRIMITIVES = 50;

/** A checked copy, without the primitives whose coefficient is zero. */
export function checkShell(shell: Shell, element: string, place?: Place): Shell {
  const { angularMomentum, exponents, coefficients } = shell ?? {};
  const fail = (fault: string) => new InputError(`a shell of ${element} ${fault}`, place);
  if (!Number.isInteger(angularMomentum) || !SHELL_LETTERS[angularMomentum]) {
    throw fail(`has the angular momentum ${angularMomentum}; give a whole number from 0 to 6`);
  }
  if (!Array.isArray(exponents) || !Array.isArray(coefficients) || exponents.length !== coefficients.length) {
    throw fail("is incomplete; give lists of exponents and of coefficients that are equally long");
  }
  const bad = exponents.findIndex((exponent) => !(Number.isFinite(exponent) && exponent >= 1e-6 && exponent <= 1e10));
  if (bad >= 0) throw fail(`has the exponent ${exponents[bad]}; give numbers from 1e-6 to 1e10`);
  const kept = [...coefficients.keys()].filter((i) => coefficients[i] !== 0);
  if (kept.length === 0 || !coefficients.every(Number.isFinite)) {
    throw fail("has no usable coefficients; give finite numbers that are not all zero");
  }
  if (kept.length > MOST_PRIMITIVES) throw fail(`is past the limit of ${MOST_PRIMITIVES} primitives; shorten it`);
  if (new Set(kept.map((i) => exponents[i])).size < kept.length) throw fail("repeats an exponent; give each once");
  return { angularMomentum, exponents: kept.map((i) => exponents[i]), coefficients: kept.map((i) => coefficients[i]) };
}

/** A name, or checked shells for just these atoms. */
export function checkBasis(basis: Basis, atoms: readonly Atom[]): Basis {
  if (typeof basis === "string" && basis.trim()) return basis.trim();
  if (typeof basis !== "object" || basis === null || Array.isArray(basis)) {
    throw new InputError('the basis is missing; give a name such as "sto-3g", or shells by element');
  }
  const given = new Map(Object.entries(basis).map(([name, shells]) => [elementOf(name), shells]));
  return Object.fromEntries(
    [...new Set(atoms.map(({ element }) => element))].map((element) => {
      const shells = given.get(element);
      if (Array.isArray(shells) && shells.length) return [element, shells.map((shell) => checkShell(shell, element))];
      throw new InputError(`the basis has no shells for ${element}; add them, or choose another basis`);
    }),
  );
}

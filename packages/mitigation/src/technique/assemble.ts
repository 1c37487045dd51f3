import { type Detail, InputError, listNames, Operator, realTerms, Uncertain } from "@mitflow/core";
import { Estimate } from "../mitex/estimate.ts";
import type { DiagonalTerm } from "./diagonal-groups.ts";

/** The measured value of each term's image. */
export function readImages<Term extends { readonly pauli: string }>(
  estimate: { readonly terms: readonly Term[] },
  terms: readonly DiagonalTerm[],
): Term[] {
  const found = new Map(estimate.terms.map((term) => [term.pauli, term]));
  return terms.map(({ image }) => {
    const term = found.get(image);
    if (term) return term;
    throw new InputError("an inner technique gave no value for each term; keep its terms, or list it first");
  });
}

/** The mitigated images of one group. The scatter of random circuits is kept apart, since it does not add by term. */
export interface GroupValues {
  readonly terms: readonly DiagonalTerm[];
  readonly images: readonly Uncertain[];
  readonly scatter?: { readonly total: Uncertain; readonly images: readonly Uncertain[] };
}

/** The estimate of `operator`. It is charged for all of `spent`, used or not, and keeps the first one's details. */
export function assemble(
  operator: Operator,
  groups: readonly GroupValues[],
  spent: readonly Estimate[],
  detail: Detail,
): Estimate {
  const written = realTerms(Operator.from(operator.terms));
  const means = new Map([["I", Uncertain.exact(1)]]);
  const parts: Uncertain[] = [Uncertain.exact(new Map(written).get("I") ?? 0)];
  for (const { terms, images, scatter } of groups) {
    terms.forEach(({ pauli, sign }, k) => {
      means.set(pauli, Uncertain.sum([images[k], scatter?.images[k] ?? Uncertain.exact(0)], [sign, sign]));
    });
    const coefficients = terms.map(({ coefficient, sign }) => coefficient * sign);
    parts.push(Uncertain.sum(images, coefficients), scatter?.total ?? Uncertain.exact(0));
  }
  const total = Uncertain.sum([...parts, ...spent], [...parts.map(() => 1), ...spent.map(() => 0)]);
  const terms = written.flatMap(([pauli, coefficient]) => {
    const mean = means.get(pauli);
    return mean ? [{ pauli, coefficient, ...mean }] : [];
  });
  return Estimate.from(total, { terms, details: [detail, ...(spent[0]?.details ?? [])] });
}

/** One warning for all the terms that share a trouble. */
export function warnOfTerms(
  warn: (message: string) => void,
  terms: readonly { readonly pauli: string }[],
  word: (names: string) => string,
): void {
  if (terms.length) warn(word(listNames(terms.map(({ pauli }) => pauli))));
}

import { type Complex, conjugate, formatCount, InputError, isComplex, modulus, plus, times } from "@mitflow/core";
import { adjointLadders, formatLadders, type Ladder, normalProducts, parseLadders } from "./ladders.ts";
import { checkNormalised, checkState, type State } from "./state.ts";

/** A weighted sum of products of creation and annihilation operators. */
export interface FermionOperator {
  /** One more than the highest mode of any term. */
  readonly modes: number;
  /** Keyed by products as they act, such as `2^ 0` for a†(2)·a(0), and `I`. */
  readonly terms: Readonly<Record<string, Complex>>;
}

export type LadderTerm = readonly [product: readonly Ladder[], coefficient: Complex];

const TOLERANCE = 1e-12;

/** An operator with more would fill Node's heap. */
export const MOST_TERMS = 4_000_000;

export function checkTermCount(count: number): void {
  if (count <= MOST_TERMS) return;
  throw new InputError(`the operator would pass the limit of ${formatCount(MOST_TERMS)} terms; use fewer orbitals`);
}

export const ladderTerms = ({ terms }: FermionOperator): LadderTerm[] =>
  Object.entries(terms).map(([key, coefficient]) => [parseLadders(key), coefficient]);

/** Equal products are added, and dropped if they cancel to within `tolerance`. */
export function sumLadderTerms(input: Iterable<LadderTerm>, tolerance = 0): FermionOperator {
  const sums = new Map<string, LadderTerm>();
  for (const [product, coefficient] of input) {
    const key = formatLadders(product);
    sums.set(key, [product, plus(sums.get(key)?.[1] ?? 0, coefficient)]);
  }
  const terms: Record<string, Complex> = {};
  let modes = 0;
  for (const [key, [product, coefficient]] of sums) {
    if (modulus(coefficient) <= tolerance) continue;
    terms[key] = coefficient;
    for (const { mode } of product) modes = Math.max(modes, mode + 1);
  }
  return { modes, terms };
}

function from(input: Readonly<Record<string, Complex>> | readonly (readonly [string, Complex])[]): FermionOperator {
  const entries = (Array.isArray(input) ? input : Object.entries(input)) as [string, Complex][];
  return sumLadderTerms(
    entries.map(([text, coefficient]) => {
      if (isComplex(coefficient)) return [parseLadders(text), coefficient];
      throw new InputError(`the coefficient of "${text}" is ${coefficient}; give a finite number or [re, im]`);
    }),
  );
}

const add = (...operators: FermionOperator[]): FermionOperator => sumLadderTerms(operators.flatMap(ladderTerms));

function scale(operator: FermionOperator, factor: Complex): FermionOperator {
  if (!isComplex(factor)) throw new InputError(`the factor is ${factor}; give a finite number or [re, im]`);
  return sumLadderTerms(ladderTerms(operator).map(([product, c]) => [product, times(c, factor)]));
}

const adjoint = (operator: FermionOperator): FermionOperator =>
  sumLadderTerms(ladderTerms(operator).map(([product, c]) => [adjointLadders(product), conjugate(c)]));

function multiply(a: FermionOperator, b: FermionOperator): FermionOperator {
  const right = ladderTerms(b);
  checkTermCount(Object.keys(a.terms).length * right.length);
  return sumLadderTerms(
    ladderTerms(a).flatMap(([first, c]) =>
      right.map(([second, d]): LadderTerm => [[...first, ...second], times(c, d)]),
    ),
  );
}

const normalOrder = (operator: FermionOperator): FermionOperator =>
  sumLadderTerms(
    ladderTerms(operator).flatMap(([product, c]) =>
      normalProducts(product).map(([ordered, sign]): LadderTerm => [ordered, times(c, sign)]),
    ),
  );

const equals = (a: FermionOperator, b: FermionOperator, tolerance = TOLERANCE): boolean =>
  Object.values(normalOrder(add(a, scale(b, -1))).terms).every((c) => modulus(c) <= tolerance);

function apply(operator: FermionOperator, state: State): State {
  checkState(state, operator.modes);
  const result: Record<string, Complex> = {};
  const terms = ladderTerms(operator);
  for (const [bitstring, amplitude] of Object.entries(state)) {
    const start = [...bitstring].map(Number);
    for (const [product, coefficient] of terms) {
      const bits = start.slice();
      let sign = 1;
      for (const { mode, creates } of product.toReversed()) {
        if (bits[mode] === Number(creates)) sign = 0;
        if (sign === 0) break;
        for (let before = 0; before < mode; before++) if (bits[before]) sign = -sign;
        bits[mode] ^= 1;
      }
      if (sign === 0) continue;
      const key = bits.join("");
      result[key] = plus(result[key] ?? 0, times(times(coefficient, amplitude), sign));
    }
  }
  return Object.fromEntries(Object.entries(result).filter(([, amplitude]) => modulus(amplitude) > 0));
}

function expectation(operator: FermionOperator, state: State): Complex {
  const image = apply(operator, state);
  checkNormalised(state);
  return Object.entries(state).reduce<Complex>(
    (sum, [key, amplitude]) => plus(sum, times(conjugate(amplitude), image[key] ?? 0)),
    0,
  );
}

export const FermionOperator = {
  /** Terms that name the same product are added. */
  from,
  add,
  scale,
  multiply,
  adjoint,
  /** Creators first, and each kind by falling mode, which makes equal operators equal term by term. */
  normalOrder,
  equals,
  apply,
  expectation,
  commutator: (a: FermionOperator, b: FermionOperator): FermionOperator =>
    normalOrder(add(multiply(a, b), scale(multiply(b, a), -1))),
  /** Drops the terms whose coefficient is no larger than `tolerance`. */
  simplify: (operator: FermionOperator, tolerance = 0): FermionOperator =>
    sumLadderTerms(ladderTerms(operator), tolerance),
  isHermitian: (operator: FermionOperator): boolean => equals(operator, adjoint(operator)),
};

export function isFermionOperator(value: unknown): value is FermionOperator {
  const { modes, terms } = (value ?? {}) as Partial<FermionOperator>;
  return Number.isInteger(modes) && typeof terms === "object" && terms !== null;
}

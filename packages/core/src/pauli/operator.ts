import { conjugate, modulus, POWERS_OF_I, plus, times } from "../algebra/complex.ts";
import { type Complex, imaginaryPart, isComplex, realPart } from "../algebra/matrix.ts";
import { InputError } from "../errors/errors.ts";
import { formatFactors, Pauli, parseFactors } from "./pauli.ts";

/** A weighted sum of Pauli strings. */
export interface Operator {
  /** One more than the highest qubit of any term. */
  readonly qubits: number;
  /** Keyed by sparse strings in canonical form, such as `X0 Y3` and `I`. */
  readonly terms: Readonly<Record<string, Complex>>;
}

export type Term = readonly [pauli: string, coefficient: Complex];

const HERMITIAN_TOLERANCE = 1e-12;

/** Terms that name the same string are added. */
function from(input: Readonly<Record<string, Complex>> | readonly Term[]): Operator {
  const terms: Record<string, Complex> = {};
  let qubits = 0;
  for (const [text, coefficient] of (Array.isArray(input) ? input : Object.entries(input)) as readonly Term[]) {
    if (!isComplex(coefficient)) {
      throw new InputError(`the coefficient of "${text}" is ${coefficient}; give a finite number or [re, im]`);
    }
    const factors = parseFactors(text);
    const key = formatFactors(factors);
    terms[key] = plus(terms[key] ?? 0, coefficient);
    qubits = Math.max(qubits, (factors.at(-1)?.[0] ?? -1) + 1);
  }
  return { qubits, terms };
}

/** Drops the terms whose coefficient is no larger than `tolerance`. */
function simplify(operator: Operator, tolerance = 0): Operator {
  return from(Object.entries(operator.terms).filter(([, coefficient]) => modulus(coefficient) > tolerance));
}

function mapCoefficients(operator: Operator, change: (coefficient: Complex) => Complex): Operator {
  return from(Object.entries(operator.terms).map(([key, coefficient]): Term => [key, change(coefficient)]));
}

function multiply(a: Operator, b: Operator): Operator {
  const [left, right] = [a, b].map(({ terms }) =>
    Object.entries(terms).map(([key, coefficient]) => ({ pauli: Pauli.parse(key), coefficient })),
  );
  const products = left.flatMap((first) =>
    right.map((second): Term => {
      const product = Pauli.multiply(first.pauli, second.pauli);
      const coefficient = times(times(first.coefficient, second.coefficient), POWERS_OF_I[product.phase]);
      return [formatFactors(Pauli.factors(product)), coefficient];
    }),
  );
  return simplify(from(products));
}

const add = (...operators: Operator[]): Operator =>
  simplify(from(operators.flatMap(({ terms }) => Object.entries(terms))));

const scale = (operator: Operator, factor: Complex): Operator => mapCoefficients(operator, (c) => times(c, factor));

const isReal = (value: Complex): boolean =>
  Math.abs(imaginaryPart(value)) <= HERMITIAN_TOLERANCE * Math.max(1, Math.abs(realPart(value)));

export const Operator = {
  from,
  add,
  scale,
  multiply,
  simplify,
  commutator: (a: Operator, b: Operator): Operator => add(multiply(a, b), scale(multiply(b, a), -1)),
  adjoint: (operator: Operator): Operator => mapCoefficients(operator, conjugate),
  isHermitian: (operator: Operator): boolean => Object.values(operator.terms).every(isReal),
};

export function isOperator(value: unknown): value is Operator {
  const { qubits, terms } = (value ?? {}) as Partial<Operator>;
  return Number.isInteger(qubits) && typeof terms === "object" && terms !== null;
}

/** The terms of an operator that can be measured. */
export function realTerms(operator: Operator): [pauli: string, coefficient: number][] {
  return Object.entries(operator.terms).map(([key, coefficient]) => {
    if (!isReal(coefficient)) {
      throw new InputError(`the term ${key} has a complex coefficient; measure a Hermitian operator, with real ones`);
    }
    return [key, realPart(coefficient)];
  });
}

import {
  type Complex,
  checkChoice,
  checkKeys,
  collectSymbols,
  formatFactors,
  InputError,
  isOperator,
  modulus,
  Operator,
  Pauli,
  plural,
  setBits,
  type Term,
  times,
} from "@mitflow/core";
import { commutant } from "@mitflow/mitigation";
import type { Ansatz } from "../ansatz/ansatz.ts";
import { referenceCircuit } from "../ansatz/reference.ts";
import { productOfExponentials } from "../families/trotter.ts";
import { checkOccupation, checkState, type Occupation, type State } from "../fermions/state.ts";
import { NEGLIGIBLE } from "../mapping/map-operator.ts";
import { compactAnsatz } from "../synthesis/compact.ts";
import { productParts } from "../synthesis/product.ts";

/** Z strings with fixed values. Each one gives the value of one qubit from the others', so that qubit can go. */
export interface Taper {
  /** Before tapering. */
  readonly qubits: number;
  readonly symmetries: readonly string[];
  /** The value of each symmetry, 1 or -1. */
  readonly sector: readonly number[];
  /** The highest qubit of each symmetry, which is in no other. */
  readonly removed: readonly number[];
}

export const TAPER_CHECKS = ["error", "skip", "discard"] as const;

export interface TaperOptions {
  /** What to do with an exponent or term that breaks a symmetry: refuse it (the default), not look, or leave it out. */
  readonly check?: (typeof TAPER_CHECKS)[number];
}

/** Terms and amplitudes up to this size are rounding noise, and break no symmetry. */
const NOISE = 1e-10;

const valueIn = (qubits: readonly number[], bits: ArrayLike<number | string>): number =>
  qubits.reduce((value, qubit) => (Number(bits[qubit]) ? -value : value), 1);

function checkTaper(taper: Taper): void {
  if (!Array.isArray(taper?.removed)) throw new InputError("this is not a taper; give one first, from Taper.find");
}

function checkOperator(operator: Operator, qubits: number): void {
  if (!isOperator(operator)) throw new InputError("tapering needs a qubit operator; map it with toQubits first");
  if (operator.qubits > qubits) {
    throw new InputError(
      `the operator acts on qubit ${operator.qubits - 1}, but the taper's reference has ${plural(qubits, "qubit")}; give the reference a value for every qubit`,
    );
  }
}

/** The generators are brought to reduced echelon form, so equal groups give equal tapers. One qubit always stays. */
function ofMasks(masks: readonly bigint[], reference: Occupation): Taper {
  let rows: bigint[] = [];
  // A row lowers a number exactly when it clears its own top bit there.
  const clear = (mask: bigint, row: bigint): bigint => ((mask ^ row) < mask ? mask ^ row : mask);
  for (const mask of masks) {
    const rest = rows.reduce(clear, mask);
    if (rest) rows = [...rows.map((row) => clear(row, rest)), rest];
  }
  const supports = rows
    .sort((a, b) => (a < b ? -1 : 1))
    .slice(0, reference.length - 1)
    .map(setBits);
  return {
    qubits: reference.length,
    symmetries: supports.map((qubits) => formatFactors(qubits.map((qubit) => [qubit, "Z"]))),
    sector: supports.map((qubits) => valueIn(qubits, reference)),
    removed: supports.map((qubits) => qubits[qubits.length - 1]),
  };
}

function find(operator: Operator, reference: Occupation): Taper {
  checkOccupation(reference);
  checkOperator(operator, reference.length);
  const flips = new Set(
    Object.entries(operator.terms).map(([key, c]) => (modulus(c) > NOISE ? Pauli.parse(key).x : 0n)),
  );
  const strings = [...flips].map((x) => ({ ...Pauli.identity, x }));
  const masks = commutant(strings, reference.length).flatMap(({ x, z }) => (x ? [] : [z]));
  return ofMasks(masks, reference);
}

function from(symmetries: readonly string[], reference: Occupation): Taper {
  checkOccupation(reference);
  if (!Array.isArray(symmetries)) throw new InputError('the symmetries are not a list; give one, such as ["Z0 Z1"]');
  const masks = symmetries.map((text) => {
    checkOperator(Operator.from([[text, 1]]), reference.length);
    const { x, z } = Pauli.parse(text);
    if (x) throw new InputError(`${text} has no definite value in a basis state; give strings of Z alone`);
    return z;
  });
  return ofMasks(masks, reference);
}

/** What tapers one operator after another, and what finds a symmetry that one breaks. */
function prepare({ qubits, symmetries, sector, removed }: Taper) {
  const strings = symmetries.map((text) => Pauli.parse(text));
  const kept = [...Array(qubits).keys()].filter((qubit) => !removed.includes(qubit));
  const places = new Map(kept.map((qubit, place) => [qubit, place]));
  const brokenBy = ([key]: Term): string | undefined => {
    const pauli = Pauli.parse(key);
    return symmetries[strings.findIndex((symmetry) => !Pauli.commutes(symmetry, pauli))];
  };
  // In the sector a symmetry is its value, so it can clear the Z on its own qubit. An X there follows from the others.
  const taperTerm = ([key, coefficient]: Term): Term => {
    let pauli = Pauli.parse(key);
    let sign = 1;
    for (const [i, symmetry] of strings.entries()) {
      if (((pauli.z >> BigInt(removed[i])) & 1n) === 0n) continue;
      pauli = Pauli.multiply(pauli, symmetry);
      sign *= sector[i];
    }
    const factors = Pauli.factors(Pauli.dropQubits(pauli, removed));
    const moved = formatFactors(factors.map(([qubit, letter]) => [places.get(qubit) as number, letter]));
    return [moved, times(coefficient, pauli.phase & 2 ? -sign : sign)];
  };
  return {
    brokenBy,
    taperTerms: (terms: Term[]) => Operator.simplify(Operator.from(terms.map(taperTerm)), NEGLIGIBLE),
  };
}

function checkOf(options: TaperOptions): string {
  checkKeys(options, ["check"], "tapering");
  const { check = "error" } = options;
  checkChoice(check, TAPER_CHECKS, "tapering check");
  return check;
}

const breaks = (culprit: string, symmetry: string | undefined): InputError =>
  new InputError(`${culprit} breaks the symmetry ${symmetry}; set the tapering check to "discard" to leave it out`);

function operator(taper: Taper, given: Operator, options: TaperOptions = {}): Operator {
  checkTaper(taper);
  const check = checkOf(options);
  checkOperator(given, taper.qubits);
  const { brokenBy, taperTerms } = prepare(taper);
  const kept = Object.entries(given.terms).filter((term) => {
    const symmetry = check !== "skip" && brokenBy(term);
    if (symmetry && check === "error" && modulus(term[1]) > NOISE) throw breaks(`the term ${term[0]}`, symmetry);
    return !symmetry;
  });
  return taperTerms(kept);
}

function occupation(taper: Taper, bits: Occupation): Occupation {
  checkTaper(taper);
  checkOccupation(bits);
  const { qubits, symmetries, sector, removed } = taper;
  if (bits.length !== qubits) {
    throw new InputError(
      `the state ${bits.join("")} has ${plural(bits.length, "qubit")}; give it the taper's ${qubits}`,
    );
  }
  const wrong = symmetries.findIndex((text, i) => valueIn(setBits(Pauli.parse(text).z), bits) !== sector[i]);
  if (wrong >= 0) {
    throw new InputError(
      `the state ${bits.join("")} is outside the sector, where ${symmetries[wrong]} is ${sector[wrong]}; find the taper with a reference from the sector that you want`,
    );
  }
  return bits.filter((_, qubit) => !removed.includes(qubit));
}

function state(taper: Taper, given: State): State {
  checkTaper(taper);
  checkState(given);
  const result: Record<string, Complex> = {};
  for (const [key, amplitude] of Object.entries(given)) {
    if (modulus(amplitude) > NOISE) result[occupation(taper, [...key].map(Number)).join("")] = amplitude;
  }
  return result;
}

function ansatz(taper: Taper, given: Ansatz, options: TaperOptions = {}): Ansatz {
  checkTaper(taper);
  const check = checkOf(options);
  const { exponents, bits } = productParts(given, "taper");
  const reference = referenceCircuit(occupation(taper, bits));
  const { brokenBy, taperTerms } = prepare(taper);
  const lists = exponents.map(({ angle, generator }, i) => {
    const terms = Object.entries(generator.terms);
    if (check === "skip") return terms;
    const culprit = terms.find((term) => modulus(term[1]) > NOISE && brokenBy(term));
    if (!culprit) return terms.filter((term) => !brokenBy(term));
    if (check === "discard") return [];
    throw breaks(`the exponent of ${[...collectSymbols(angle)].join(", ") || `number ${i}`}`, brokenBy(culprit));
  });
  const isKept = (_: unknown, i: number): boolean => lists[i].length > 0;
  const tapered = exponents.map(({ angle }, i) => ({ angle, generator: taperTerms(lists[i]) })).filter(isKept);
  const product = productOfExponentials(given.family, tapered, reference);
  const used = new Set(product.body.symbols);
  const result = {
    ...product,
    body: { ...product.body, symbols: given.body.symbols.filter((name) => used.has(name)) },
    ...(given.excitations && { excitations: given.excitations.filter(isKept) }),
  };
  return given.body.operations.every(({ kind }) => kind === "pauli-exponential") ? result : compactAnsatz(result);
}

export const Taper = {
  /** All the Z strings that commute with an operator, in the sector of a basis state. */
  find,
  /** The given Z strings, in the sector of a basis state. */
  from,
  operator,
  occupation,
  state,
  /** For a product of exponentials on a basis state. A compact one stays compact. */
  ansatz,
};

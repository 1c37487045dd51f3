import {
  bindCircuit,
  type Circuit,
  checkAllBound,
  type Detail,
  InputError,
  listNames,
  type Operation,
  Operator,
  placesOf,
  realTerms,
  type Shots,
  Uncertain,
} from "@mitflow/core";
import { measurementSettings, trackObservable } from "../measurement/reduce.ts";
import type { ObservableExperiment } from "../mitex/contract.ts";
import { Estimate } from "../mitex/estimate.ts";
import { shareShots } from "../shots/share.ts";
import type { Stack } from "./stack.ts";

/*
 * A technique that must see all the gates that run, those of the basis change too, groups the terms itself. It then
 * asks the inner graph only for products of Zs, to which that adds no gates.
 */

/** After its group's basis change, a term is `sign` times the string `image`, which has Z on the circuit's `qubits`. */
export interface DiagonalTerm {
  readonly pauli: string;
  readonly coefficient: number;
  readonly image: string;
  readonly sign: number;
  readonly qubits: readonly number[];
}

export interface DiagonalGroup {
  /** The bound state and then the basis change. */
  readonly circuit: Circuit;
  /** The same with its measurements, which are the last operations. */
  readonly measured: Circuit;
  readonly terms: readonly DiagonalTerm[];
}

export function boundState({ circuit, values = {} }: ObservableExperiment): Circuit {
  checkAllBound(circuit, values);
  return bindCircuit(circuit, values);
}

export function diagonalGroups(
  experiment: ObservableExperiment,
  { grouping, backend }: Pick<Stack, "grouping" | "backend">,
): DiagonalGroup[] {
  const { basisScale = 1, symmetries } = experiment;
  if (symmetries)
    throw new InputError('"symmetries" need not hold in the circuits that this technique runs; remove them');
  const state = boundState(experiment);
  const operator = Operator.from(experiment.operator.terms);
  const coefficients = new Map(realTerms(operator));
  const settings = measurementSettings(operator, grouping);
  return trackObservable(state, operator, settings, basisScale).measurements.map(({ circuit }, g) => {
    const { qubits: read, readings } = settings[g];
    const terms = readings.map(({ pauli, bits, invert }) => {
      const qubits = bits.map((bit) => read[bit]);
      const image = qubits.map((qubit) => `Z${qubit}`).join(" ");
      return {
        pauli,
        coefficient: coefficients.get(pauli) as number,
        image,
        sign: invert ? -1 : 1,
        qubits: placesOf(state, qubits),
      };
    });
    const measured = backend?.compiler?.compile(circuit.circuit) ?? circuit.circuit;
    return { circuit: { ...state, operations: measured.operations.slice(0, -read.length) }, measured, terms };
  });
}

/** √Σ(coefficient·factor)², in proportion to which a circuit should get shots. */
export const weightOf = (terms: readonly DiagonalTerm[], factors?: ArrayLike<number>): number =>
  terms.reduce((norm, { coefficient }, k) => Math.hypot(norm, coefficient * (factors?.[k] ?? 1)), 0);

/** With fewer shots than this, the inner graph distrusts a circuit's standard error. */
export const AMPLE_SHOTS = 30;

/** Like `shareShots`, but no circuit gets fewer than ample shots unless all must. */
export function shareAmply(total: Shots, weights: readonly number[], noun: string): Shots[] {
  const shares = shareShots(total, weights, noun);
  if (total === "exact" || shares.every((share) => Number(share) >= AMPLE_SHOTS)) return shares;
  const floor = Math.min(AMPLE_SHOTS, Math.floor(total / weights.length));
  const level = total / weights.reduce((a, b) => a + b, 0);
  const wants = weights.map((weight) => Math.max(0, weight * level - floor) + Number.EPSILON);
  const sum = wants.reduce((a, b) => a + b, 0);
  const spare = total - floor * weights.length;
  let [running, given] = [0, 0];
  return wants.map((want, i) => {
    const before = given;
    running += want;
    given = i === wants.length - 1 ? spare : Math.round((spare * running) / sum);
    return floor + given - before;
  });
}

/** One circuit on which to measure some of a group's terms. */
export interface Request {
  readonly circuit: Circuit;
  readonly terms: readonly DiagonalTerm[];
  readonly weight: number;
}

const operators = new WeakMap<readonly DiagonalTerm[], Operator>();

export function imageOperator(terms: readonly DiagonalTerm[]): Operator {
  const operator =
    operators.get(terms) ?? Operator.from(terms.map(({ image, sign, coefficient }) => [image, sign * coefficient]));
  operators.set(terms, operator);
  return operator;
}

/** The requests as experiments like `original`, which share `total` shots. */
export function toExperiments(
  original: ObservableExperiment,
  requests: readonly Request[],
  total: Shots,
  noun: string,
): ObservableExperiment[] {
  const { values: _values, basisScale: _basisScale, ...rest } = original;
  const weights = requests.map(({ weight }) => weight);
  return shareAmply(total, weights, noun).map((shots, i) => ({
    ...rest,
    circuit: requests[i].circuit,
    operator: imageOperator(requests[i].terms),
    shots,
  }));
}

/** The circuit with gates written in just before some of its operations, or at its end. */
export function withInsertions(
  circuit: Circuit,
  insertions: readonly (readonly [position: number, gates: readonly Operation[]])[],
): Circuit {
  const operations = [...circuit.operations];
  for (const [position, gates] of insertions.toSorted(([a], [b]) => b - a)) operations.splice(position, 0, ...gates);
  return { ...circuit, operations };
}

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
  paulis: readonly string[],
  word: (names: string) => string,
): void {
  if (paulis.length) warn(word(listNames(paulis)));
}

import {
  bindCircuit,
  type Circuit,
  checkAllBound,
  InputError,
  Operator,
  placesOf,
  realTerms,
  type Shots,
} from "@mitflow/core";
import { measurementSettings, trackObservable } from "../measurement/reduce.ts";
import type { ObservableExperiment } from "../mitex/contract.ts";
import { shareAmply } from "../shots/share.ts";
import { memoize } from "./memoize.ts";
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

/** One circuit on which to measure some of a group's terms. */
export interface Request {
  readonly circuit: Circuit;
  readonly terms: readonly DiagonalTerm[];
  readonly weight: number;
}

const imageOperator = memoize((terms: readonly DiagonalTerm[]) =>
  Operator.from(terms.map(({ image, sign, coefficient }) => [image, sign * coefficient])),
);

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

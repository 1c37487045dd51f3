import {
  type Complex,
  type Distribution,
  formatFactors,
  InputError,
  imaginaryPart,
  Operator,
  parseFactors,
  plural,
  realPart,
  suggest,
  type Term,
  Uncertain,
} from "@mitflow/core";
import type { MeasurementCircuit } from "./measurement-circuit.ts";
import { verifiedParities } from "./verified-parities.ts";

/** A Pauli string's value is the mean parity of these bits, negated if `invert` is set. */
export interface Reading {
  readonly pauli: string;
  readonly bits: readonly number[];
  readonly invert?: boolean;
}

/** An operator, and the circuits from which its Pauli strings are read. */
export interface ObservableTracker {
  readonly operator: Operator;
  readonly measurements: readonly {
    readonly circuit: MeasurementCircuit;
    readonly readings: readonly Reading[];
    /** Only the shots in which each of these is +1 count. */
    readonly checks?: readonly Reading[];
  }[];
}

const canonical = (pauli: string): string => formatFactors(parseFactors(pauli));

function knownString({ operator }: ObservableTracker, pauli: string): string {
  const key = canonical(pauli);
  if (key in operator.terms) return key;
  throw new InputError(
    `the tracker's operator has no term ${key}; extend it first, or ${suggest(key, Object.keys(operator.terms))}`,
  );
}

function circuitsFor({ measurements }: ObservableTracker, pauli: string): MeasurementCircuit[] {
  const key = canonical(pauli);
  return measurements
    .filter(({ readings }) => readings.some(({ pauli }) => pauli === key))
    .map(({ circuit }) => circuit);
}

/** The identity, and a string whose coefficient is 0, need no circuit. */
function emptyStrings({ operator, measurements }: ObservableTracker): string[] {
  const measured = new Set(measurements.flatMap(({ readings }) => readings.map(({ pauli }) => pauli)));
  return Object.keys(operator.terms).filter((key) => key !== "I" && operator.terms[key] !== 0 && !measured.has(key));
}

/** ⟨P⟩ for each string that is measured, and for I. Several readings of one string are averaged by their shots. */
export function measureStrings(
  tracker: ObservableTracker,
  results: readonly Distribution[],
  onKept: (share: number, result: Distribution) => void = () => {},
): Map<string, Uncertain> {
  const { measurements } = tracker;
  if (results.length !== measurements.length) {
    const counts = `${plural(measurements.length, "measurement circuit")} got ${plural(results.length, "result")}`;
    throw new InputError(`${counts}; give one result for each circuit, in order`);
  }
  const [missing] = emptyStrings(tracker);
  if (missing) throw new InputError(`no circuit measures ${missing}; add a measurement circuit for it, or remove it`);
  const found = new Map<string, { mean: Uncertain; sign: number; shots: number }[]>();
  measurements.forEach(({ readings, checks = [] }, i) => {
    const { parity, kept } = verifiedParities(results[i], checks);
    if (checks.length) onKept(kept, results[i]);
    const shots =
      Object.values(results[i].origins).reduce((sum, origin) => sum + origin.shots, 0) || Number.MAX_SAFE_INTEGER;
    for (const { pauli, bits, invert } of readings) {
      const entry = { mean: parity(bits), sign: invert ? -1 : 1, shots };
      found.set(pauli, [...(found.get(pauli) ?? []), entry]);
    }
  });
  const means = new Map([["I", Uncertain.exact(1)]]);
  for (const [pauli, entries] of found) {
    const total = entries.reduce((sum, { shots }) => sum + shots, 0);
    const weights = entries.map(({ sign, shots }) => (sign * shots) / total);
    means.set(
      pauli,
      Uncertain.sum(
        entries.map(({ mean }) => mean),
        weights,
      ),
    );
  }
  return means;
}

export const ObservableTracker = {
  create: (operator: Operator = Operator.from({})): ObservableTracker => ({ operator, measurements: [] }),

  addMeasurementCircuit(
    tracker: ObservableTracker,
    circuit: MeasurementCircuit,
    readings: readonly Reading[],
  ): ObservableTracker {
    const checked = readings.map(({ pauli, bits, invert = false }) => {
      const outside = bits.find((bit) => !(Number.isInteger(bit) && bit >= 0 && bit < circuit.circuit.bits));
      if (outside !== undefined) {
        throw new InputError(
          `${pauli} reads bit ${outside} of a circuit with ${plural(circuit.circuit.bits, "bit")}; use a lower one`,
        );
      }
      return { pauli: knownString(tracker, pauli), bits: [...bits], invert };
    });
    return { ...tracker, measurements: [...tracker.measurements, { circuit, readings: checked }] };
  },

  /** In the order in which `expectations` takes their results. */
  circuits: ({ measurements }: ObservableTracker): MeasurementCircuit[] => measurements.map(({ circuit }) => circuit),
  circuitsFor,
  isMeasured: (tracker: ObservableTracker, pauli: string): boolean => circuitsFor(tracker, pauli).length > 0,
  emptyStrings,
  /** Keeps only the operator. */
  clear: ({ operator }: ObservableTracker): ObservableTracker => ({ operator, measurements: [] }),

  /** Coefficients of strings that are already there are added. */
  extendOperator: (tracker: ObservableTracker, { terms }: Operator): ObservableTracker => ({
    ...tracker,
    operator: Operator.from([...Object.entries(tracker.operator.terms), ...Object.entries(terms)]),
  }),

  /** Each string must already be there. */
  modifyCoefficients(tracker: ObservableTracker, coefficients: Readonly<Record<string, Complex>>): ObservableTracker {
    const changed = Object.entries(coefficients).map(([pauli, value]): Term => [knownString(tracker, pauli), value]);
    return { ...tracker, operator: Operator.from({ ...tracker.operator.terms, ...Object.fromEntries(changed) }) };
  },

  /** Circuits keep their places, even those that no longer read anything. */
  removeStrings(tracker: ObservableTracker, paulis: readonly string[]): ObservableTracker {
    const removed = new Set(paulis.map((pauli) => knownString(tracker, pauli)));
    return {
      operator: Operator.from(Object.entries(tracker.operator.terms).filter(([key]) => !removed.has(key))),
      measurements: tracker.measurements.map(({ readings, ...rest }) => ({
        ...rest,
        readings: readings.filter(({ pauli }) => !removed.has(pauli)),
      })),
    };
  },

  /** The operator with each coefficient multiplied by its string's measured value. The terms add up to ⟨operator⟩. */
  expectations(tracker: ObservableTracker, results: readonly Distribution[]): Operator {
    const means = measureStrings(tracker, results);
    return Operator.from(
      Object.entries(tracker.operator.terms).map(([key, coefficient]): Term => {
        const mean = means.get(key)?.value ?? 0;
        return [key, [realPart(coefficient) * mean, imaginaryPart(coefficient) * mean]];
      }),
    );
  },

  format({ operator, measurements }: ObservableTracker): string {
    return `${plural(Object.keys(operator.terms).length, "term")} in ${plural(measurements.length, "measurement circuit")}`;
  },
};

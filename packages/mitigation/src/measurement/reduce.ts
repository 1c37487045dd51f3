import {
  appendMeasurements,
  type Circuit,
  formatCount,
  InputError,
  LIMITS,
  logicalWidth,
  type Operator,
  Pauli,
  placesOf,
  plural,
  realTerms,
  type StandardGate,
  setBits,
} from "@mitflow/core";
import { MeasurementCircuit } from "../tracking/measurement-circuit.ts";
import type { ObservableTracker, Reading } from "../tracking/observable-tracker.ts";
import { foldGates } from "../zne/fold.ts";
import { diagonalize } from "./diagonalize.ts";
import { type Grouping, groupTerms } from "./grouping.ts";
import { signedSymmetries } from "./symmetries.ts";

/** How to measure one group of terms after any circuit. Bits count from the first that this adds. */
export interface Setting {
  readonly gates: readonly StandardGate[];
  readonly qubits: readonly number[];
  readonly readings: readonly Reading[];
  readonly checks: readonly Reading[];
}

/** Each group is measured together with those of the symmetries that commute with all of it. */
export function measurementSettings(
  operator: Operator,
  grouping: Grouping,
  symmetries: Readonly<Record<string, 1 | -1>> = {},
): Setting[] {
  const terms = realTerms(operator)
    .filter(([key, coefficient]) => key !== "I" && coefficient !== 0)
    .map(([key, coefficient]) => ({ key, coefficient, pauli: Pauli.parse(key) }));
  const signed = signedSymmetries(Object.entries(symmetries));
  return groupTerms(terms, operator.qubits, grouping).map((group) => {
    const strings = [
      ...group,
      ...signed.filter(({ pauli }) => group.every((term) => Pauli.commutes(term.pauli, pauli))),
    ];
    const { gates, images } = diagonalize(strings.map(({ pauli }) => pauli));
    const qubits = setBits(images.reduce((mask, { z }) => mask | z, 0n));
    const bitOf = new Map(qubits.map((qubit, bit) => [qubit, bit]));
    const readings = images.map(({ z, phase }, i) => ({
      pauli: strings[i].key,
      bits: setBits(z).map((qubit) => bitOf.get(qubit) as number),
      invert: phase === 2,
    }));
    return { gates, qubits, readings: readings.slice(0, group.length), checks: readings.slice(group.length) };
  });
}

export function checkOperatorFits(operator: Operator, circuit: Circuit): void {
  if (operator.qubits <= logicalWidth(circuit)) return;
  throw new InputError(
    `the operator is wider than its circuit: it acts on qubit ${operator.qubits - 1}, and the circuit has ` +
      `${plural(logicalWidth(circuit), "qubit")}; number qubits from 0, or give the circuit ${operator.qubits} of them`,
  );
}

/** One circuit for each setting, after a circuit whose final measurements are gone. */
export function trackObservable(
  state: Circuit,
  operator: Operator,
  settings: readonly Setting[],
  basisScale = 1,
): ObservableTracker {
  checkOperatorFits(operator, state);
  if (!(basisScale % 2 === 1 && basisScale <= LIMITS.operations)) {
    throw new InputError(
      `"basisScale" is ${basisScale}; give an odd whole number, up to ${formatCount(LIMITS.operations)}`,
    );
  }
  const shifted = (readings: readonly Reading[]): Reading[] =>
    readings.map((reading) => ({ ...reading, bits: reading.bits.map((bit) => state.bits + bit) }));
  const measurements = settings.map(({ gates, qubits, readings, checks }) => {
    const placed = state.layout ? gates.map((gate) => ({ ...gate, qubits: placesOf(state, gate.qubits) })) : gates;
    const turned = { ...state, operations: state.operations.concat(foldGates(placed, (basisScale - 1) / 2)) };
    return {
      circuit: MeasurementCircuit.create(appendMeasurements(turned, placesOf(state, qubits))),
      readings: shifted(readings),
      ...(checks.length > 0 && { checks: shifted(checks) }),
    };
  });
  return { operator, measurements };
}

import {
  type Circuit,
  isCircuit,
  isOperator,
  listPort,
  type Operator,
  port,
  type Shots,
  type SymbolValues,
  type TaskGraph,
} from "@mitflow/core";
import type { ObservableTracker } from "../tracking/observable-tracker.ts";
import { type Estimate, isEstimate } from "./estimate.ts";

/** An expectation value to estimate. */
export interface ObservableExperiment {
  /** Prepares the state. Its final measurements are ignored. */
  readonly circuit: Circuit;
  readonly values?: SymbolValues;
  readonly operator: Operator;
  /** The total over all groups of terms and noise scales. */
  readonly shots: Shots;
  /** The odd factor by which to fold the gates that change the basis. A technique that amplifies noise sets it. */
  readonly basisScale?: number;
  /** Pauli strings to measure with every term, and the value that each must have for a shot to count. */
  readonly symmetries?: Readonly<Record<string, 1 | -1>>;
}

export interface ObservablesPort {
  readonly experiments: readonly ObservableExperiment[];
}

export interface EstimatesPort {
  readonly estimates: readonly Estimate[];
}

export interface TrackersPort {
  readonly trackers: readonly ObservableTracker[];
}

/** Circuits, symbol values and operators in, and one estimate for each out. */
export type MitEx = TaskGraph<ObservablesPort, EstimatesPort>;

function isObservableExperiment(value: unknown): boolean {
  const { circuit, operator } = (value ?? {}) as Partial<ObservableExperiment>;
  return isCircuit(circuit) && isOperator(operator);
}

export function isTracker(value: unknown): value is ObservableTracker {
  const { operator, measurements } = (value ?? {}) as Partial<ObservableTracker>;
  return isOperator(operator) && Array.isArray(measurements);
}

const estimate = port<Estimate>("estimate", isEstimate);
const tracker = port<ObservableTracker>("tracker", isTracker);

export const mitExPorts = {
  observableExperiments: listPort(port<ObservableExperiment>("observable experiment", isObservableExperiment)),
  estimate,
  estimates: listPort(estimate),
  tracker,
  trackers: listPort(tracker),
};

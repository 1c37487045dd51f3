import { type Experiment, realPart, type Shots } from "@mitflow/core";
import { MeasurementCircuit } from "../tracking/measurement-circuit.ts";
import type { ObservableTracker } from "../tracking/observable-tracker.ts";
import { shareShots, TRUSTED_SHOTS } from "./share.ts";

/**
 * One experiment for each of the tracker's circuits. Shots go in proportion to √Σc² over a circuit's terms, which
 * gives the least variance when nothing is known of the state.
 */
export function allocateByWeight(
  tracker: ObservableTracker,
  total: Shots,
  warn: (message: string) => void,
): Experiment[] {
  const { operator, measurements } = tracker;
  const weights = measurements.map(({ readings }) =>
    readings.reduce((norm, { pauli }) => Math.hypot(norm, realPart(operator.terms[pauli])), 0),
  );
  const shares = shareShots(total, weights, "measurement circuit");
  if (total !== "exact" && total < TRUSTED_SHOTS * measurements.length) {
    warn(`with fewer than ${TRUSTED_SHOTS} shots a circuit, the standard error is itself unreliable; raise the shots`);
  }
  return measurements.map(({ circuit }, i) => ({ circuit: MeasurementCircuit.bind(circuit), shots: shares[i] }));
}

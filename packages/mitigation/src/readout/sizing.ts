import type { Experiment, Shots } from "@mitflow/core";

const FEWEST_DEFAULT = 1000;
const FEWEST_DEFAULT_EACH = 100;

/** An exact result lists every outcome, so exact calibration takes this many qubits at a time. */
export const EXACT_WIDTH = 12;

/** The total for a calibration of so many circuits. By default as many as the experiments have, and exact if they all are. */
export function calibrationShots(experiments: readonly Experiment[], wanted: Shots | undefined, circuits = 1): Shots {
  const spent = experiments.reduce((sum, { shots }) => sum + (shots === "exact" ? 0 : shots), 0);
  return spent === 0 ? "exact" : (wanted ?? Math.max(spent, FEWEST_DEFAULT, FEWEST_DEFAULT_EACH * circuits));
}

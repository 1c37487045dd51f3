import { type AnyTask, checkListable, type Experiment } from "@mitflow/core";
import { withMeasurements } from "../mitres/mitres.ts";
import { stackOf } from "./stack.ts";

/**
 * A check for whatever reads whole distributions from `inner`. It refuses, before any shot is spent, an experiment whose
 * corrected distribution would be too long to list.
 */
export function widthCheck(inner: AnyTask, remedy: string): (experiment: Experiment) => void {
  if (!stackOf(inner).techniques.some(({ spreads }) => spreads)) return () => {};
  return (experiment) => checkListable(withMeasurements(experiment).circuit.bits, remedy);
}

import { checkListable, type Experiment } from "@mitflow/core";
import { withMeasurements } from "../mitres/mitres.ts";
import type { Stack } from "./stack.ts";

export type WidthCheck = (experiment: Experiment) => void;

/**
 * A check for whatever reads whole distributions from a stack. It refuses, before any shot is spent, an experiment whose
 * corrected distribution would be too long to list. There is none if the stack keeps to the outcomes that were seen.
 */
export function widthCheck({ techniques }: Stack, remedy: string): WidthCheck | undefined {
  if (!techniques.some(({ spreads }) => spreads)) return undefined;
  return (experiment) => checkListable(withMeasurements(experiment).circuit.bits, remedy);
}

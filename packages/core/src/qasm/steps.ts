import type { Barrier, Gate } from "../circuit/circuit.ts";
import { invertGate } from "../circuit/gate.ts";
import { type Expression, negate } from "../expression/expression.ts";

/** A global phase. Circuits drop it, but it is kept while reading because `ctrl @` makes it observable. */
export interface Phase {
  readonly kind: "phase";
  readonly qubits: readonly number[];
  /** Undefined where a gate was replaced by one that is only known to equal it up to some phase. */
  readonly angle: Expression | undefined;
}

/** One statement of a gate's body. */
export type Step = Gate | Barrier | Phase;

export const phaseStep = (angle: Expression | undefined): Phase => ({ kind: "phase", qubits: [], angle });

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

export function withoutPhases(steps: readonly Step[]): (Gate | Barrier)[] {
  return steps.filter((step) => step.kind !== "phase");
}

export function invertSteps(steps: readonly Step[]): Step[] {
  const invert = (step: Step): Step => {
    if (step.kind === "phase") return step.angle === undefined ? step : phaseStep(negate(step.angle));
    return step.kind === "barrier" ? step : invertGate(step);
  };
  return steps.map(invert).reverse();
}

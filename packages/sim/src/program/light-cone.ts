import type { FinalMeasurement, Step } from "./program.ts";

export interface Trimmed {
  readonly steps: readonly Step[];
  readonly finals: readonly FinalMeasurement[];
}

/**
 * Walks backward, keeping what can reach a recorded bit. Every step preserves the trace, so one on qubits that nothing
 * later looks at changes no outcome. Measurements that nothing depends on are moved to the end.
 */
export function trimToLightCone(steps: readonly Step[]): Trimmed {
  const kept: Step[] = [];
  const finals: FinalMeasurement[] = [];
  /** Qubits whose state at this point matters, and those that any kept step touches later. */
  const live = new Set<number>();
  const touched = new Set<number>();
  /** Bits that are surely written again before any use, and those that any kept step uses later. */
  const overwritten = new Set<number>();
  const used = new Set<number>();

  for (let i = steps.length - 1; i >= 0; i--) {
    const step = steps[i];
    const { qubits, condition } = step;
    const bit = step.kind === "measure" && !overwritten.has(step.bit as number) ? step.bit : undefined;
    if (bit === undefined && !qubits.some((qubit) => live.has(qubit))) continue;

    if (step.kind !== "measure") kept.push(step);
    else if (bit === undefined) kept.push({ kind: "measure", qubits, condition });
    else if (condition || touched.has(qubits[0]) || used.has(bit)) kept.push(step);
    else finals.push({ qubit: qubits[0], bit, readout: step.readout });

    for (const qubit of qubits) {
      touched.add(qubit);
      if (step.kind === "reset" && !condition) live.delete(qubit);
      else live.add(qubit);
    }
    if (bit !== undefined) (condition ? used : overwritten).add(bit);
    for (const { bits } of condition ?? []) {
      for (const tested of bits) {
        used.add(tested);
        overwritten.delete(tested);
      }
    }
  }
  return { steps: kept.reverse(), finals: finals.reverse() };
}

import type { FinalMeasurement, Step } from "./program.ts";

export interface Trimmed {
  readonly steps: readonly Step[];
  readonly finals: readonly FinalMeasurement[];
}

/** One more than the highest qubit. */
function qubitSpan(steps: readonly Step[]): number {
  let span = 0;
  for (const { qubits } of steps) for (const qubit of qubits) if (qubit >= span) span = qubit + 1;
  return span;
}

/**
 * Walks backward, keeping what can reach a recorded bit. Every step preserves the trace, so one on qubits that nothing
 * later looks at changes no outcome. Measurements that nothing depends on are moved to the end.
 */
export function trimToLightCone(steps: readonly Step[]): Trimmed {
  const kept: Step[] = [];
  const finals: FinalMeasurement[] = [];
  /** By qubit: 1 if its state at this point matters, and 1 if any kept step touches it later. */
  const width = qubitSpan(steps);
  const [live, touched] = [new Uint8Array(width), new Uint8Array(width)];
  const isLive = (qubit: number): boolean => live[qubit] === 1;
  /** Bits that are surely written again before any use, and those that any kept step uses later. */
  const overwritten = new Set<number>();
  const used = new Set<number>();

  for (let i = steps.length - 1; i >= 0; i--) {
    const step = steps[i];
    const { qubits, condition } = step;
    const bit = step.kind === "measure" && !overwritten.has(step.bit as number) ? step.bit : undefined;
    if (bit === undefined && !qubits.some(isLive)) continue;

    if (step.kind !== "measure") kept.push(step);
    else if (bit === undefined) kept.push({ kind: "measure", qubits, condition });
    else if (condition || touched[qubits[0]] || used.has(bit)) kept.push(step);
    else finals.push({ qubit: qubits[0], bit, readout: step.readout });

    for (const qubit of qubits) {
      touched[qubit] = 1;
      live[qubit] = step.kind === "reset" && !condition ? 0 : 1;
    }
    if (bit !== undefined) (condition ? used : overwritten).add(bit);
    if (!condition) continue;
    for (const { bits } of condition) {
      for (const tested of bits) {
        used.add(tested);
        overwritten.delete(tested);
      }
    }
  }
  return { steps: kept.reverse(), finals: finals.reverse() };
}

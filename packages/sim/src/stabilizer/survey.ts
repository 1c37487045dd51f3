import { describeOperation } from "@mitflow/core";
import type { Refusal } from "../planning/engine.ts";
import { isSymbolic, mostMisreadChance, type Part } from "../program/program.ts";
import { cliffordGate } from "./clifford-gate.ts";

/** The sizes from which a part's time and memory follow. */
export interface Survey {
  readonly qubits: number;
  readonly bits: number;
  readonly steps: number;
  readonly finals: number;
  /** Operations on whole rows, for gates and tests. */
  readonly rowOperations: number;
  /** The qubits of all noise steps together. */
  readonly noisyQubits: number;
  /** The mean number of errors drawn for one shot, misread bits included. */
  readonly errors: number;
  /** Measurements and resets before the end. */
  readonly collapses: number;
  /** The most measurements that can come out at random without noise. */
  readonly randomBits: number;
  readonly conditional: boolean;
  /** Conditional steps that are not Paulis, at which shots part ways. */
  readonly forks: number;
  /** The most ways through the forks. */
  readonly branches: number;
}

/** Stops at the first step that is neither a Clifford gate nor Pauli noise. */
export function surveyPart({ qubits, bits, steps, finals }: Part): Survey | Refusal {
  let [rowOperations, noisyQubits, errors, collapses, randomBits, forks] = [0, 0, 0, 0, 0, 0];
  let conditional = false;
  /** Bits that were measured since a fork last tested them, and how often a fork tested such a bit. */
  const fresh = new Set<number | undefined>();
  let decidingBits = 0;
  for (const step of steps) {
    const { condition } = step;
    let isPauli = true;
    if (step.kind === "noise") {
      if (!step.channel.pauli) {
        return { reason: "its noise is not all Pauli channels (damping, relaxation and uneven bit flips are not)" };
      }
      noisyQubits += step.qubits.length;
      errors += step.channel.errorBound;
    } else if (step.kind === "gate") {
      if (isSymbolic(step)) {
        return { reason: `${describeOperation(step.gate)} may not be a Clifford gate until you bind its symbols` };
      }
      const gate = cliffordGate(step.gate);
      if (!gate) {
        if (step.idle) return { reason: "the detuning of its idle qubits is not Pauli noise" };
        const angles = step.gate.params.length ? ` at (${step.gate.params.join(", ")})` : "";
        return { reason: `${describeOperation(step.gate)} is not a Clifford gate${angles}` };
      }
      rowOperations += (condition?.length ? gate.inPlace : gate.quickest).operations.length;
      randomBits += gate.randomBits;
      isPauli = gate.isPauli;
    } else {
      collapses++;
      isPauli = false;
    }
    if (condition?.length) {
      conditional = true;
      if (!isPauli) forks++;
      for (const test of condition) {
        rowOperations += test.bits.length;
        if (!isPauli) for (const bit of test.bits) decidingBits += Number(fresh.delete(bit));
      }
    }
    if (step.kind === "measure") {
      fresh.add(step.bit);
      errors += mostMisreadChance(step.readout);
    }
  }
  for (const { readout } of finals) errors += mostMisreadChance(readout);
  const branches = 2 ** Math.min(forks, decidingBits, 64);
  const sizes = { qubits, bits: bits.length, steps: steps.length, finals: finals.length };
  return { ...sizes, rowOperations, noisyQubits, errors, collapses, randomBits, conditional, forks, branches };
}

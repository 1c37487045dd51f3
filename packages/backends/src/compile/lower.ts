import {
  type Circuit,
  decomposeGate,
  expandGates,
  type Gate,
  isGate,
  isWait,
  LIMITS,
  type Operation,
  synthesise,
  tooManyOperations,
} from "@mitflow/core";
import type { OneQubitBasis } from "./one-qubit.ts";
import { isNamed, isNumeric, onQubits, standingFor } from "./steps.ts";
import { synthesisePair } from "./two-qubit.ts";

/** A circuit's operations, with every gate on one qubit, or a cx, or a two-qubit gate that `keeps` accepts. */
export function lower(circuit: Circuit, basis: OneQubitBasis, keeps: (gate: Gate) => boolean): Operation[] {
  const isWide = (gate: Gate): boolean =>
    gate.kind !== "standard" || (gate.qubits.length > 1 && !isNamed(gate, "cx") && !keeps(gate));
  const result: Operation[] = [];
  const add = (step: Operation): void => {
    if (result.length > LIMITS.operations) throw tooManyOperations();
    if (step.kind === "unitary" && step.qubits.length > 1) {
      const parts = (step.qubits.length === 2 && synthesisePair(step.matrix)) || synthesise(step.matrix);
      for (const part of standingFor(step, parts)) result.push(onQubits(part, step.qubits));
    } else if (isGate(step) && step.qubits.length === 1 && !isNumeric(step) && !isWait(step)) {
      result.push(...standingFor(step, basis.isolateSymbols(step)));
    } else result.push(step);
  };
  for (const step of expandGates(circuit, isWide)) add(step);
  return result;
}

/** The same for one gate of the table. */
export const lowerGate = (gate: Gate): Gate[] =>
  gate.qubits.length === 1 || isNamed(gate, "cx") ? [gate] : (decomposeGate(gate, []) as Gate[]).flatMap(lowerGate);

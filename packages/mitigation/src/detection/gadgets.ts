import { type Circuit, finalMeasurements, type Gate, isGate, type Operation } from "@mitflow/core";
import type { NativeGates } from "../technique/native-gates.ts";
import { withAncillas } from "./ancillas.ts";

export interface Guarded {
  readonly circuit: Circuit;
  readonly gadgets: number;
  /** The qubits with a measurement that no ancilla was free for, or could be coupled to. */
  readonly unchecked: readonly number[];
  readonly escapesNoise: boolean;
}

/**
 * The ancilla is set to 1, and flipped once if the qubit is 1 and once if it is 0. So it ends as 0, and the qubit as it
 * was. Gates on a leaked qubit do nothing, which leaves the ancilla at 1. Barriers keep a compiler from cancelling it all.
 */
function gadget(native: NativeGates, qubit: number, ancilla: number): Operation[] | undefined {
  const first = native.controlled("X", qubit, ancilla);
  if (!first) return undefined;
  const [set, flip] = [native.local("x", ancilla), native.local("x", qubit)];
  if (!set || !flip) return undefined;
  const second = native.controlled("X", qubit, ancilla, true) as Gate[];
  const fence: Operation = { kind: "barrier", qubits: [qubit, ancilla] };
  return [fence, ...set, ...first, ...flip, fence, ...second, ...flip];
}

/**
 * Puts a gadget before each measurement. With `spread`, it takes the ancilla that was used least, so that gadgets run
 * side by side, and otherwise as few ancillas as it can. Where no spare qubit will do, one that is finished with serves.
 */
export function addGadgets(circuit: Circuit, native: NativeGates, spare: readonly number[], spread: boolean): Guarded {
  const final = finalMeasurements(circuit.operations);
  // Final measurements go last, so that every other qubit's gates are done before one of them becomes an ancilla.
  const ordered = circuit.operations.map((operation, position) => ({ operation, position }));
  const lastWrite = new Map(
    ordered.flatMap(({ operation: step, position }) => (step.kind === "measure" ? [[step.bit, position]] : [])),
  );
  const lastUse = new Map(
    ordered.flatMap(({ operation: step, position }) =>
      step.kind === "barrier" ? [] : step.qubits.map((qubit) => [qubit, position] as const),
    ),
  );
  const closes = ({ operation: step, position }: (typeof ordered)[number]): boolean =>
    step.kind === "measure" &&
    final.has(position) &&
    !step.condition &&
    lastWrite.get(step.bit) === position &&
    lastUse.get(step.qubits[0]) === position;

  const operations: Operation[] = [];
  const uses = new Map<number, number>();
  const finished: number[] = [];
  const unchecked = new Set<number>();
  const added: Gate[] = [];
  let gadgets = 0;
  const guard = (qubit: number): void => {
    const byUse = (a: number, b: number): number => ((uses.get(a) ?? 0) - (uses.get(b) ?? 0)) * (spread ? 1 : -1);
    for (const ancilla of [...spare.toSorted(byUse), ...finished.toSorted(byUse)]) {
      const steps = gadget(native, qubit, ancilla);
      if (!steps) continue;
      if (uses.has(ancilla) || finished.includes(ancilla)) operations.push({ kind: "reset", qubits: [ancilla] });
      operations.push(...steps, { kind: "measure", qubits: [ancilla], bit: circuit.bits + gadgets++ });
      added.push(...steps.filter(isGate));
      uses.set(ancilla, (uses.get(ancilla) ?? 0) + 1);
      return;
    }
    unchecked.add(qubit);
  };
  for (const step of [...ordered.filter((each) => !closes(each)), ...ordered.filter(closes)]) {
    const [qubit] = step.operation.qubits;
    if (step.operation.kind === "measure") guard(qubit);
    operations.push(step.operation);
    if (closes(step)) finished.push(qubit);
  }
  return {
    circuit: gadgets ? withAncillas(circuit, operations, gadgets) : circuit,
    gadgets,
    unchecked: [...unchecked],
    escapesNoise: native.escapesNoise(added),
  };
}

import { memoryLimit, threadMachine } from "../machine/machine.ts";
import { stateBytes } from "../statevector/compile.ts";
import type { State } from "../statevector/measure.ts";

/** Copies of a state may take this much beyond the state itself. Branches that find no room start again from |0…0⟩. */
const SNAPSHOT_BYTES = 2 ** 26;
const MOST_SNAPSHOTS = 40;

/** A working state, followed by as many spare ones as the budget allows. Memory is touched only when they are used. */
export function allocateStates(qubits: number, branching: boolean): State[] {
  const bytes = stateBytes(qubits);
  const spare = branching ? Math.floor(Math.min(SNAPSHOT_BYTES, memoryLimit() - bytes) / bytes) : 0;
  const count = 1 + Math.max(0, Math.min(MOST_SNAPSHOTS, spare));
  const machine = threadMachine();
  machine.reserve(count * bytes);
  return Array.from({ length: count }, (_, k) => ({ machine, address: machine.states + k * bytes, qubits }));
}

export function copyState(to: State, from: State): void {
  to.machine.copy(to.address, from.address, stateBytes(to.qubits));
}

import type { Trimmed } from "./light-cone.ts";
import type { FinalMeasurement, Part, Step } from "./program.ts";

interface Draft {
  qubits: number;
  readonly bits: number[];
  readonly steps: Step[];
  readonly finals: FinalMeasurement[];
}

const qubitWire = (qubit: number): number => 2 * qubit;
const bitWire = (bit: number): number => 2 * bit + 1;

/** Which wires are connected, as a union-find forest. A wire that was never joined has no parent. */
class Wires {
  readonly parents: (number | undefined)[] = [];

  find(wire: number): number {
    const { parents } = this;
    while (parents.length <= wire) parents.push(undefined);
    let at = wire;
    for (let parent = parents[at] ?? at; parent !== at; parent = parents[at] as number) {
      parents[at] = parents[parent];
      at = parent;
    }
    parents[at] = at;
    return at;
  }

  join(root: number, wire: number): void {
    this.parents[this.find(wire)] = root;
  }
}

function connect({ steps, finals }: Trimmed): Wires {
  const wires = new Wires();
  for (const step of steps) {
    const { qubits, condition } = step;
    const root = wires.find(qubitWire(qubits[0]));
    for (let i = 1; i < qubits.length; i++) wires.join(root, qubitWire(qubits[i]));
    if (step.kind === "measure" && step.bit !== undefined) wires.join(root, bitWire(step.bit));
    if (condition) for (const { bits } of condition) for (const bit of bits) wires.join(root, bitWire(bit));
  }
  for (const { qubit, bit } of finals) wires.join(wires.find(qubitWire(qubit)), bitWire(bit));
  return wires;
}

/** Splits a circuit into pieces that never interact. An idle qubit is a piece of its own, or in none. */
export function splitIntoParts(trimmed: Trimmed): Part[] {
  const { steps, finals } = trimmed;
  const wires = connect(trimmed);

  // Local numbers keep the circuit's order, so that neighbours stay neighbours.
  const drafts = new Map<number, Draft>();
  const local = wires.parents.map((parent, wire) => {
    if (parent === undefined) return -1;
    const draft = drafts.get(wires.find(wire)) ?? { qubits: 0, bits: [], steps: [], finals: [] };
    drafts.set(wires.find(wire), draft);
    return wire & 1 ? draft.bits.push(wire >> 1) - 1 : draft.qubits++;
  });
  const localQubit = (qubit: number): number => local[qubitWire(qubit)];
  const localBit = (bit: number): number => local[bitWire(bit)];
  const keepsNumber = (qubit: number): boolean => localQubit(qubit) === qubit;
  const renumber = (step: Step): Step => {
    if (step.kind !== "measure" && !step.condition && step.qubits.every(keepsNumber)) return step;
    const qubits = step.qubits.map(localQubit);
    const condition = step.condition?.map((test) => ({ ...test, bits: test.bits.map(localBit) }));
    return step.kind === "measure" && step.bit !== undefined
      ? { ...step, qubits, condition, bit: localBit(step.bit) }
      : { ...step, qubits, condition };
  };
  const draftOf = (qubit: number): Draft => drafts.get(wires.find(qubitWire(qubit))) as Draft;
  for (const step of steps) draftOf(step.qubits[0]).steps.push(renumber(step));
  for (const { qubit, bit, readout } of finals) {
    draftOf(qubit).finals.push({ qubit: localQubit(qubit), bit: localBit(bit), readout });
  }
  return [...drafts.values()].filter(({ bits }) => bits.length > 0);
}

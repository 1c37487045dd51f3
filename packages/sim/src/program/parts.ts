import type { Trimmed } from "./light-cone.ts";
import type { FinalMeasurement, Part, Step } from "./program.ts";

/** Qubit q is wire q, and bit b is wire ~b. */
function wiresOf(step: Step): readonly number[] {
  const bit = step.kind === "measure" ? step.bit : undefined;
  if (bit === undefined && !step.condition) return step.qubits;
  const bits = [...(bit === undefined ? [] : [bit]), ...(step.condition ?? []).flatMap((test) => test.bits)];
  return [...step.qubits, ...bits.map((used) => ~used)];
}

interface Draft {
  qubits: number;
  readonly bits: number[];
  readonly steps: Step[];
  readonly finals: FinalMeasurement[];
}

/** Splits a circuit into pieces that never interact. An idle qubit is a piece of its own, or in none. */
export function splitIntoParts({ steps, finals }: Trimmed): Part[] {
  const parents = new Map<number, number>();
  const find = (wire: number): number => {
    let at = wire;
    for (let parent = parents.get(at) ?? at; parent !== at; parent = parents.get(at) as number) {
      parents.set(at, parents.get(parent) as number);
      at = parent;
    }
    if (!parents.has(at)) parents.set(at, at);
    return at;
  };
  const join = (wires: readonly number[]): void => {
    const root = find(wires[0]);
    for (let i = 1; i < wires.length; i++) parents.set(find(wires[i]), root);
  };
  for (const step of steps) join(wiresOf(step));
  for (const { qubit, bit } of finals) join([qubit, ~bit]);

  // Local numbers keep the circuit's order, so that neighbours stay neighbours.
  const drafts = new Map<number, Draft>();
  const local = new Map<number, number>();
  const order = (wire: number): number => (wire < 0 ? ~wire : wire);
  for (const wire of [...parents.keys()].sort((a, b) => order(a) - order(b))) {
    const draft = drafts.get(find(wire)) ?? { qubits: 0, bits: [], steps: [], finals: [] };
    drafts.set(find(wire), draft);
    local.set(wire, wire < 0 ? draft.bits.push(~wire) - 1 : draft.qubits++);
  }
  const localQubit = (qubit: number): number => local.get(qubit) as number;
  const localBit = (bit: number): number => local.get(~bit) as number;
  for (const step of steps) {
    const qubits = step.qubits.map(localQubit);
    const condition = step.condition?.map((test) => ({ ...test, bits: test.bits.map(localBit) }));
    const renumbered =
      step.kind === "measure" && step.bit !== undefined
        ? { ...step, qubits, condition, bit: localBit(step.bit) }
        : { ...step, qubits, condition };
    drafts.get(find(step.qubits[0]))?.steps.push(renumbered);
  }
  for (const { qubit, bit, readout } of finals) {
    drafts.get(find(qubit))?.finals.push({ qubit: localQubit(qubit), bit: localBit(bit), readout });
  }
  return [...drafts.values()].filter(({ bits }) => bits.length > 0);
}

import type { Gate, Operation } from "@mitflow/core";
import { isNamed, isPair, isPlain, onQubits } from "./steps.ts";
import { pairMatrix, synthesisePair } from "./two-qubit.ts";

/** Gates that follow one another on a pair of qubits, from its first two-qubit gate. */
interface Block {
  readonly qubits: readonly number[];
  readonly gates: Gate[];
}

/** Up to three cx gates in alternating directions cannot be bettered, and most blocks of a routed circuit are such. */
const isSwapLike = (gates: readonly Gate[]): boolean =>
  gates.length <= 3 && gates.every((gate, i) => isNamed(gate, "cx") && gate.qubits[0] !== gates[i - 1]?.qubits[0]);

function rewrite({ qubits, gates }: Block): readonly Gate[] {
  const count = gates.filter(isPair).length;
  if (count < 2 || isSwapLike(gates.slice(0, count))) return gates;
  const local = gates.map((gate) => ({ ...gate, qubits: gate.qubits.map((qubit) => qubits.indexOf(qubit)) }));
  const fresh = synthesisePair(pairMatrix(local));
  return fresh && fresh.filter(isPair).length < count ? fresh.map((gate) => onQubits(gate, qubits)) : gates;
}

/** Replaces each run of gates on one pair of qubits by at most three cx gates, if that is fewer than it has. */
export function resynthesise(steps: readonly Operation[]): Operation[] {
  const parts: (Operation | Block)[] = [];
  const open: (Block | undefined)[] = [];
  for (const step of steps) {
    const { qubits } = step;
    const block = open[qubits[0]];
    if (block && isPlain(step) && qubits.every((qubit) => open[qubit] === block)) {
      block.gates.push(step);
      continue;
    }
    const fresh = isPlain(step) && isPair(step) ? { qubits, gates: [step] } : undefined;
    for (const qubit of qubits) open[qubit] = fresh;
    parts.push(fresh ?? step);
  }
  return parts.flatMap((part): readonly Operation[] => ("gates" in part ? rewrite(part) : [part]));
}

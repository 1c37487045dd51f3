import type { GateStep, NoiseStep, Part, Step } from "../program/program.ts";
import { entangles, isClassical, rankBits, structure } from "./structure.ts";

/** A run of steps within one qubit or one pair, or any other step alone. */
export interface Block {
  readonly qubits: readonly number[];
  readonly steps: readonly Step[];
  /** 0 if it entangles nothing. For a pair, log2 of a bound on the operator Schmidt rank of any stretch of the steps. */
  readonly rankBits: number;
}

interface Draft extends Block {
  steps: Step[];
  rankBits: number;
  /** Which of the pair are controls of everything from the first entangling step to the last, and to the end. */
  controls: number;
  controlsToEnd: number;
}

function withoutIdentities(step: Step): Step {
  if (step.kind !== "gate" || step.gate.kind !== "pauli-exponential" || !step.gate.pauli.includes("I")) return step;
  const { gate } = step;
  const qubits = step.qubits.filter((_, i) => gate.pauli[i] !== "I");
  return { ...step, qubits, gate: { ...gate, pauli: gate.pauli.replaceAll("I", "") } };
}

/** A product has rank 2 at most if one qubit is a control all through it, as in cx, rz, cx. */
function append(block: Draft, step: Step): void {
  block.steps.push(step);
  const entangling = entangles(step);
  if (!entangling && (block.rankBits === 0 || step.qubits.length > 1)) return;
  const own = structure(step as GateStep | NoiseStep);
  const inOrder = step.qubits[0] === block.qubits[0];
  if (!entangling) {
    if (!(own.controls & 1)) block.controlsToEnd &= inOrder ? 2 : 1;
    return;
  }
  const controls = inOrder ? own.controls : ((own.controls & 1) << 1) | ((own.controls >> 1) & 1);
  block.controls = block.controlsToEnd & controls;
  block.controlsToEnd = block.controls;
  if (block.rankBits === 0) block.rankBits = rankBits(own, 2, 1);
  else block.rankBits = block.controls ? 1 : 2;
}

/** Gathers steps into blocks, in an order that keeps that of the steps on each qubit and on the bits. */
export function fuseBlocks({ steps, qubits: width }: Part): Block[] {
  const blocks: Draft[] = [];
  /** The last block on each qubit, if more may join it. */
  const open = new Array<Draft | undefined>(width).fill(undefined);
  for (const written of steps) {
    const step = withoutIdentities(written);
    const { qubits } = step;
    if (qubits.length === 0) continue;
    const fusable = qubits.length <= 2 && !isClassical(step);
    let block = fusable && open[qubits[0]] === open[qubits[qubits.length - 1]] ? open[qubits[0]] : undefined;
    if (!block) {
      block = { qubits, steps: [], rankBits: 0, controls: 3, controlsToEnd: 3 };
      blocks.push(block);
      for (const qubit of qubits) {
        const earlier = open[qubit];
        if (fusable && earlier?.qubits.length === 1) {
          for (const absorbed of earlier.steps) block.steps.push(absorbed);
          earlier.steps = [];
        }
        open[qubit] = fusable ? block : undefined;
      }
    }
    append(block, step);
  }
  return blocks.filter((block) => block.steps.length > 0);
}

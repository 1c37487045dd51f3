import type { Method } from "../planning/engine.ts";
import type { GateStep, Part, Step } from "../program/program.ts";
import { FUSE_FROM } from "../statevector/compile.ts";
import { backwardAction, isDiagonalGate } from "./gate-forms.ts";

/** Milliseconds on one core. */
const COSTS = {
  prepareStep: 1e-3,
  fuseStep: 1e-3,
  call: 3e-5,
  amplitude: 8e-7,
  event: 4e-3,
  fusedEvent: 6e-2,
  shot: 1e-4,
  frame: 4e-4,
  frameStep: 4e-6,
};

/** Milliseconds for each amplitude, of what is left after fusion. A run of gates within one pair costs `dense` at most. */
const FUSED = { turn: 3.3e-7, phase: 8e-8, link: 3.5e-7, dense: 2.6e-6 };

const widthFactor = ({ gate, qubits: { length } }: GateStep): number =>
  length > 2 && gate.kind !== "pauli-exponential" && !gate.name.endsWith("x") ? 2 ** length : 1;

function fusedMilliseconds(steps: readonly Step[], width: number): number {
  const blocks: ({ cost: number } | undefined)[] = [];
  /** Whether each qubit's last gate was on it alone, so that the next such gate is multiplied into that one. */
  const turning = new Uint8Array(width);
  let total = FUSED.link;
  for (const step of steps) {
    if (step.kind !== "gate") continue;
    const [a, b] = step.qubits;
    if (step.qubits.length > 2) {
      total += widthFactor(step) * COSTS.amplitude;
      for (const qubit of step.qubits) blocks[qubit] = undefined;
      continue;
    }
    if (b !== undefined && !(blocks[a] && blocks[a] === blocks[b])) blocks[a] = blocks[b] = { cost: 0 };
    const diagonal = isDiagonalGate(step.gate);
    const cost = diagonal ? FUSED.phase : b !== undefined ? FUSED.link : turning[a] ? 0 : FUSED.turn;
    if (b !== undefined) turning[a] = turning[b] = 0;
    else if (!diagonal) turning[a] = 1;
    const block = blocks[a] ?? { cost: 0 };
    total += Math.max(0, Math.min(cost, FUSED.dense - block.cost));
    block.cost += cost;
  }
  return total;
}

/** How many distinct ones are expected among `draws` from `kinds` equally likely things. */
const distinct = (draws: number, kinds: number): number =>
  kinds > 1e15 ? draws : kinds > 0 ? -kinds * Math.expm1(-draws / kinds) : 0;

/** The expected time of each way to run a part on a state vector. */
export function trajectoryEfforts({ steps, qubits }: Part): Record<"events" | "patterns" | "exact", Method["effort"]> {
  let [passes, turns, collapses, errors, kinds] = [0, 0, 0, 0, 0];
  for (const step of steps) {
    if (step.kind === "gate") {
      passes += widthFactor(step);
      if (!backwardAction(step.gate)) turns++;
    } else if (step.kind === "noise") {
      const { pauli, kraus, errorBound } = step.channel;
      errors += errorBound;
      kinds += pauli ? pauli.length - 1 : kraus.length;
      if (!pauli) passes++;
    } else collapses++;
  }
  const fused = qubits >= FUSE_FROM;
  const size = 2 ** Math.min(qubits, 60);
  const pass = fused ? size * fusedMilliseconds(steps, qubits) : passes * (COSTS.call + size * COSTS.amplitude);
  const event = (fused ? COSTS.fusedEvent : COSTS.event) + (fused ? 8 : 3) * size * COSTS.amplitude;
  const fixedMilliseconds = pass + steps.length * COSTS.prepareStep + (fused ? passes * COSTS.fuseStep : 0);
  // A branch runs from its first event to the end, and meets some of the others on the way.
  const happenings = errors + collapses;
  const branch = Math.max(1, happenings) * event + (pass * Math.max(1, happenings)) / (1 + Math.max(1, happenings));
  const errorHistories = (shots: number): number => {
    const single = shots * errors * Math.exp(-errors);
    return distinct(single, kinds) - shots * Math.expm1(-errors) - single;
  };
  const outcomes = 2 ** Math.min(collapses, 40);

  return {
    events: (shots) => ({
      fixedMilliseconds,
      divisibleMilliseconds: Math.min(shots, outcomes * (1 + errorHistories(shots)) - 1) * branch + shots * COSTS.shot,
    }),
    patterns(shots) {
      // Errors that differ only in what they do to the bits, or in where they struck, share a pattern.
      const patterns = distinct(0.9 * errorHistories(shots), 2 ** Math.min(turns, 60) - 1);
      const frames = -shots * Math.expm1(-errors) * (COSTS.frame * (1 + errors) + steps.length * COSTS.frameStep);
      return { fixedMilliseconds, divisibleMilliseconds: patterns * branch + frames + shots * COSTS.shot };
    },
    exact: () => ({
      fixedMilliseconds: fixedMilliseconds + (outcomes - 1) * branch + size * COSTS.shot,
      divisibleMilliseconds: 0,
    }),
  };
}

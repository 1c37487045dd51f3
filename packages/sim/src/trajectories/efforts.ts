import type { Method } from "../planning/engine.ts";
import type { Part } from "../program/program.ts";
import { FUSE_FROM } from "../statevector/compile.ts";
import { backwardAction } from "./gate-forms.ts";

/** Milliseconds on one core. */
const COSTS = {
  prepareStep: 2e-3,
  fuseStep: 4e-3,
  call: 3e-5,
  amplitude: 8e-7,
  fusedAmplitude: 3e-7,
  event: 4e-3,
  fusedEvent: 6e-2,
  shot: 1e-4,
  frame: 4e-4,
  frameStep: 4e-6,
};

/** How many distinct ones are expected among `draws` from `kinds` equally likely things. */
const distinct = (draws: number, kinds: number): number =>
  kinds > 1e15 ? draws : kinds > 0 ? -kinds * Math.expm1(-draws / kinds) : 0;

/** The expected time of each way to run a part on a state vector. */
export function trajectoryEfforts({ steps, qubits }: Part): Record<"events" | "patterns" | "exact", Method["effort"]> {
  let [passes, turns, collapses, errors, kinds] = [0, 0, 0, 0, 0];
  for (const step of steps) {
    if (step.kind === "gate") {
      passes += step.qubits.length > 2 ? (step.gate.kind === "unitary" ? 2 ** step.qubits.length : 3) : 1;
      if (!backwardAction(step.gate)) turns++;
    } else if (step.kind === "noise") {
      const { pauli, kraus, errorBound } = step.channel;
      errors += errorBound;
      kinds += pauli ? pauli.length - 1 : kraus.length;
      if (!pauli) passes += qubits >= FUSE_FROM ? 0.1 : 1;
    } else collapses++;
  }
  const fused = qubits >= FUSE_FROM;
  const size = 2 ** Math.min(qubits, 60);
  const pass = passes * (COSTS.call + size * (fused ? COSTS.fusedAmplitude : COSTS.amplitude));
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

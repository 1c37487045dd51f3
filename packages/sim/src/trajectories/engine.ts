import type { SymbolValues } from "@mitflow/core";
import type { Engine, Method } from "../planning/engine.ts";
import { isSymbolic, type Part } from "../program/program.ts";
import { FUSE_FROM, stateBytes } from "../statevector/compile.ts";
import { followBranches } from "./branching.ts";
import { Course } from "./course.ts";

/** Milliseconds, measured on one Zen 4 core. Only their ratios to other engines' matter. */
const COSTS = { prepareStep: 1.5e-3, call: 3e-5, amplitude: 7e-7, fusedAmplitude: 3e-7, event: 8e-3, shot: 1e-4 };

function passMilliseconds({ qubits, steps }: Part): number {
  const gates = steps.filter((step) => step.kind !== "noise" || !step.channel.pauli).length;
  return (gates + 2) * (COSTS.call + 2 ** qubits * (qubits >= FUSE_FROM ? COSTS.fusedAmplitude : COSTS.amplitude));
}

export const stateVectorEngine: Engine = (part) => {
  const { steps } = part;
  const symbolic = steps.some(isSymbolic);
  let course: Course | undefined;
  const courseFor = (values: SymbolValues): Course => {
    if (!course || symbolic) course = new Course(part, values);
    return course;
  };
  const pass = passMilliseconds(part);
  const fixedMilliseconds = pass + steps.length * COSTS.prepareStep;
  const collapses = steps.filter(({ kind }) => kind === "measure" || kind === "reset").length;
  const errors = steps.reduce((sum, step) => sum + (step.kind === "noise" ? step.channel.errorBound : 0), 0);
  const branchMilliseconds = (collapses + errors + 2) * COSTS.event + pass * (errors > 1 ? 0.9 : 0.6);
  const shared = { engine: "statevector", bytes: stateBytes(part.qubits) } as const;

  const sampling: Method = {
    ...shared,
    gives: "counts",
    effort(shots) {
      const branches = Math.min(shots, 2 ** collapses - 1 - shots * Math.expm1(-errors));
      return { fixedMilliseconds, divisibleMilliseconds: branches * branchMilliseconds + shots * COSTS.shot };
    },
    run: ({ values, shots, random, onProgress }) => followBranches(courseFor(values), shots, random, onProgress),
  };
  const exact: Method = {
    ...shared,
    gives: "probabilities",
    effort: () => ({
      fixedMilliseconds:
        fixedMilliseconds + (2 ** Math.min(collapses, 40) - 1) * branchMilliseconds + 2 ** part.qubits * COSTS.shot,
      divisibleMilliseconds: 0,
    }),
    run: ({ values, onProgress }) => followBranches(courseFor(values), 1, undefined, onProgress),
  };
  return errors > 0 ? [sampling] : [sampling, exact];
};

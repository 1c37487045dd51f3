import { LIMITS, type SymbolValues } from "@mitflow/core";
import type { Routine } from "../machine/command.ts";
import type { Engine, Request } from "../planning/engine.ts";
import { isSymbolic, type MeasureStep, type Part, type Step } from "../program/program.ts";
import type { Histogram } from "../results/histogram.ts";
import { compileTransfers, densityBytes } from "./compile.ts";
import { Ensemble } from "./ensemble.ts";
import { fuseTransfers } from "./fuse.ts";
import { Layout } from "./layout.ts";
import { readingTransfer, stepTransfers } from "./transfers.ts";

/** Milliseconds, measured on one Zen 4 core. Only their ratios to other engines' matter. */
const COSTS = { start: 0.02, prepareStep: 3e-3, blockCoefficient: 1.5e-6 };

/** Up to this width, a gate with symbols is run on its own, so that the gates around it are compiled only once. */
const SEPARATE_SYMBOLS_TO = 6;

const recordsBit = (step: Step): step is MeasureStep & { bit: number } =>
  step.kind === "measure" && step.bit !== undefined;

/** Steps that are compiled together. Their routines are kept unless they hold symbols. */
interface Stretch {
  readonly steps: Step[];
  routines?: Routine[];
}

function splitIntoStretches({ steps, qubits }: Part): Stretch[] {
  const stretches: Stretch[] = [];
  let open: Stretch | undefined;
  for (const step of steps) {
    const alone = recordsBit(step) || (qubits <= SEPARATE_SYMBOLS_TO && isSymbolic(step));
    if (open && !alone && open.steps[0].condition === step.condition) open.steps.push(step);
    else {
      stretches.push({ steps: [step] });
      open = alone ? undefined : stretches.at(-1);
    }
  }
  return stretches;
}

function compileStretch({ steps }: Stretch, width: number, values: SymbolValues): Routine[] {
  const [first] = steps;
  if (recordsBit(first)) return [0, 1].map((value) => compileTransfers([readingTransfer(first, value)], width));
  return [compileTransfers(fuseTransfers(stepTransfers(steps, values)), width)];
}

/** About how many passes are left after fusion: one for each change of partner. */
function countBlocks({ steps, qubits: width }: Part): number {
  const partner = new Int32Array(width).fill(-1);
  let blocks = 1;
  for (const step of steps) {
    const [a, b] = step.qubits;
    if (step.qubits.length > 2) blocks += 2 ** step.qubits.length;
    else if (step.condition || recordsBit(step)) blocks++;
    else if (b !== undefined && (partner[a] !== b || partner[b] !== a)) {
      [partner[a], partner[b]] = [b, a];
      blocks++;
    }
  }
  return blocks;
}

/** The density matrix as its 4^n real coefficients in the Pauli basis. */
export const densityMatrixEngine: Engine = (part) => {
  const widest = part.steps.reduce((most, step) => {
    const decomposes = step.kind === "gate" && step.gate.kind !== "unitary";
    return Math.max(most, decomposes ? Math.min(2, step.qubits.length) : step.qubits.length);
  }, 0);
  if (widest > LIMITS.channelQubits)
    return { reason: `it has a custom unitary on more than ${LIMITS.channelQubits} qubits` };
  const width = Math.max(part.qubits, widest + 2);
  const recorded = new Set(part.steps.filter(recordsBit).map(({ bit }) => bit)).size;
  const copies = recorded ? 2 ** recorded + 2 : 1;
  let layout: Layout | undefined;
  let stretches: Stretch[] | undefined;

  const run = ({ values, onProgress }: Request): Histogram => {
    layout ??= new Layout(part, width);
    stretches ??= splitIntoStretches(part);
    const ensemble = new Ensemble(layout);
    for (const [index, stretch] of stretches.entries()) {
      const routines = stretch.routines ?? compileStretch(stretch, width, values);
      if (!stretch.routines && !stretch.steps.some(isSymbolic)) stretch.routines = routines;
      const [first] = stretch.steps;
      if (recordsBit(first)) ensemble.measure(first.bit, routines, first.condition);
      else ensemble.apply(routines[0], first.condition);
      onProgress((index + 1) / stretches.length);
    }
    return ensemble.probabilities();
  };
  const passes = countBlocks(part) * 4 ** width * copies * COSTS.blockCoefficient;
  const effort = {
    fixedMilliseconds: COSTS.start + part.steps.length * COSTS.prepareStep + passes,
    onceMilliseconds:
      (part.qubits <= SEPARATE_SYMBOLS_TO ? part.steps.filter((step) => !isSymbolic(step)).length : 0) *
      COSTS.prepareStep,
    divisibleMilliseconds: 0,
  };
  return [
    {
      engine: "density-matrix",
      gives: "probabilities",
      misreads: true,
      bytes: copies * densityBytes(width),
      effort: () => effort,
      run,
    },
  ];
};

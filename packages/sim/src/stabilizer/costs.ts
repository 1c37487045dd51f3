import { LIMITS } from "@mitflow/core";
import type { Effort } from "../planning/engine.ts";
import { wordsFor } from "../results/histogram.ts";
import { type Block, blockOf, mostBlockShots } from "./block.ts";
import { halfRowBytes, tableauBytes } from "./kernels.ts";
import type { Survey } from "./survey.ts";
import { tapeWords } from "./tape.ts";

/** Milliseconds, measured on one Xeon core. A vector is 16 bytes of a row. */
const COSTS = {
  call: 0.03,
  writeStep: 6e-5,
  instruction: 6e-6,
  tableauVector: 1.2e-6,
  pivotRow: 6e-6,
  frameVector: 6e-7,
  error: 1.6e-5,
  fork: 2e-4,
  shot: 1e-5,
  keyWord: 1e-5,
  /** More for each shot, when the keys are too many to stay in the cache. */
  newKey: 7e-5,
  traceStep: 6e-4,
  traceWord: 1e-5,
  outcome: 3e-4,
};

/** Takes every measurement to be random that could be, and the rows to be dense. */
function referenceMilliseconds({ qubits, steps, finals, rowOperations, collapses, randomBits }: Survey): number {
  const rowVectors = halfRowBytes(qubits) / 8;
  const pivotRows = Math.min(collapses, randomBits) * 2 * qubits + (Math.min(finals, randomBits) * finals) / 2;
  const vectors = (rowOperations + 2 * qubits + collapses + pivotRows / 2) * rowVectors;
  return steps * COSTS.instruction + pivotRows * COSTS.pivotRow + vectors * COSTS.tableauVector;
}

function blockMilliseconds(survey: Survey, { shots, stride, rows, stateBytes }: Block): number {
  const { bits, steps, finals, rowOperations, collapses, errors, forks, branches } = survey;
  const vectors = ((rowOperations + 4 * collapses + 2 * rows) * stride) / 16;
  const frames = (steps + finals) * COSTS.instruction + vectors * COSTS.frameVector + shots * errors * COSTS.error;
  const tally =
    shots * (COSTS.shot + wordsFor(bits) * COSTS.keyWord + (mostOutcomes(survey) > 4096 ? COSTS.newKey : 0));
  if (!forks) return frames + tally;
  const branch = referenceMilliseconds(survey) + (forks + 2) * COSTS.fork + (stateBytes / 16) * COSTS.frameVector;
  return Math.min(shots, branches) * (frames + branch) + tally;
}

/** Every branch draws errors for its whole block, so with many branches small blocks are quicker. */
export function bestBlock(survey: Survey, shots: number): Block {
  const most = Math.max(1, Math.min(shots, mostBlockShots(survey)));
  const perShot = (block: Block): number => blockMilliseconds(survey, block) / block.shots;
  return (survey.forks ? [most, Math.min(most, 512), Math.min(most, 32)] : [most])
    .map((size) => blockOf(survey, size))
    .reduce((best, next) => (perShot(next) < perShot(best) ? next : best));
}

const tapeMilliseconds = ({ steps, finals }: Survey): number => COSTS.call + (steps + finals) * COSTS.writeStep;

/** The tape is held twice, inside the machine and outside. */
const tapeBytes = (survey: Survey): number => 2 * 4 * tapeWords(survey);

export function samplingEffort(survey: Survey, shots: number): Effort {
  const block = bestBlock(survey, shots);
  return {
    fixedMilliseconds: tapeMilliseconds(survey) + (survey.forks ? 0 : referenceMilliseconds(survey)),
    divisibleMilliseconds: (shots / block.shots) * blockMilliseconds(survey, block),
  };
}

export function samplingBytes(survey: Survey): number {
  return tapeBytes(survey) + Math.max(tableauBytes(survey.qubits), blockOf(survey, mostBlockShots(survey)).bytes);
}

function mostOutcomes({ bits, randomBits, noisyQubits }: Survey): number {
  return Math.min(LIMITS.outcomes, 2 ** Math.min(bits, randomBits + 2 * noisyQubits));
}

export function exactEffort(survey: Survey): Effort {
  const { qubits, bits, steps, rowOperations, noisyQubits } = survey;
  const tracedWords = (rowOperations + 2 * qubits + 4 * noisyQubits) * wordsFor(bits);
  const tracing = (steps + 2 * qubits) * COSTS.traceStep + tracedWords * COSTS.traceWord;
  const listing = mostOutcomes(survey) * COSTS.outcome;
  return {
    fixedMilliseconds: COSTS.call + tapeMilliseconds(survey) + referenceMilliseconds(survey) + tracing + listing,
    divisibleMilliseconds: 0,
  };
}

export function exactBytes(survey: Survey): number {
  const { qubits, bits } = survey;
  return tapeBytes(survey) + tableauBytes(qubits) + 2 * qubits * 4 * wordsFor(bits) + 3 * 8 * mostOutcomes(survey);
}

import {
  applyCorrection,
  type Correction,
  checkChoice,
  checkKeys,
  checkWhole,
  type Detail,
  type Distribution,
  describeSparse,
  InputError,
  LIMITS,
  MitTask,
  marginalConfusion,
  type ReadoutBlock,
} from "@mitflow/core";
import { type DistributionsPort, type ExperimentsPort, mitResPorts } from "../mitres/contract.ts";
import { splitLike } from "../shots/split-like.ts";
import { blockFinder, type Inverted } from "./blocks.ts";
import { type CalibrationPort, calibrationPort, type ReadoutCalibration } from "./calibration.ts";
import { checkPlaced, correctableQubits } from "./measured-qubits.ts";

export const READOUT_METHODS = ["linear", "matrix", "bayesian", "sparse"] as const;
type Method = (typeof READOUT_METHODS)[number];

export interface CorrectionOptions {
  /** By default `matrix` if qubits are calibrated in groups, and `linear` if not. */
  readonly method?: Method;
  /** For `bayesian`: how many to run. By default it runs until it settles. */
  readonly iterations?: number;
  /** For `sparse`: the most bits that one shot is taken to be misread in. */
  readonly distance?: number;
}

/** By default a sparse correction of up to this many bits leaves out no pair of strings. */
const UNCUT_BITS = 10;
const DEFAULT_DISTANCE = 3;
/** A sparse correction warns if more than this share of the shots is misread as strings beyond its reach. */
const MOST_MISSED = 0.2;

export function checkCorrection({ method, iterations, distance }: CorrectionOptions): void {
  if (method !== undefined) checkChoice(method, READOUT_METHODS, "readout method");
  const only = (name: string, value: number | undefined, owner: Method): void => {
    if (value === undefined) return;
    if (method !== owner)
      throw new InputError(`"${name}" is for the readout method "${owner}"; choose that, or remove it`);
    checkWhole(value, name, 1, LIMITS.width);
  };
  only("iterations", iterations, "bayesian");
  only("distance", distance, "sparse");
}

/** Each qubit's own errors. `overhead` bounds the factor by which inverting them all raises a variance. */
function describe(method: Method, blocks: readonly Inverted[]): Detail {
  const errors = blocks.flatMap(({ qubits, confusion }) =>
    qubits.map((qubit, position) => {
      const [, p1, p0] = marginalConfusion(confusion, [position]).matrix;
      return { qubit, p0, p1 };
    }),
  );
  const overhead = blocks.reduce((product, { norm }) => Math.min(Number.MAX_VALUE, product * norm * norm), 1);
  const joint = method === "matrix" || method === "bayesian";
  return { stage: "readout", method, errors, ...(joint && { groups: blocks.map(({ qubits }) => qubits) }), overhead };
}

function correctionFor(
  { method, iterations, distance }: CorrectionOptions,
  found: readonly (Inverted & ReadoutBlock)[],
  width: number,
): Correction {
  const blocks = found.map(({ bits, confusion, inverse }) => ({ bits, confusion, inverse }));
  if (method === "bayesian") return { method, blocks, iterations };
  if (method !== "sparse") return { method: "inverse", blocks };
  const poor = found.find(({ confusion: { matrix } }) => !(matrix[0] > 0.5 && matrix[3] > 0.5));
  if (poor) {
    throw new InputError(
      `a state of qubit ${poor.qubits[0]} is misread at least half of the time; use the readout method "linear", or another qubit`,
    );
  }
  return { method, blocks, distance: distance ?? (width <= UNCUT_BITS ? width : DEFAULT_DISTANCE) };
}

/** Corrects distributions whose bits were read from `qubits`. Those from the same qubits share their matrices. */
export function corrector(
  calibration: ReadoutCalibration,
  settings: CorrectionOptions,
  warn: (message: string) => void,
): (given: Distribution, qubits: readonly (number | undefined)[]) => Promise<Distribution> {
  const { method = calibration.groups.some(({ qubits }) => qubits.length > 1) ? "matrix" : "linear" } = settings;
  const blocksFor = blockFinder(calibration, method === "linear" || method === "sparse", warn);
  const known = new Map<string, { readonly correction: Correction; readonly detail: Detail }>();
  return async (given, qubits) => {
    let shared = known.get(String(qubits));
    if (!shared) {
      const blocks = await blocksFor(qubits);
      shared = { correction: correctionFor(settings, blocks, qubits.length), detail: describe(method, blocks) };
      known.set(String(qubits), shared);
    }
    const { correction } = shared;
    const raw = applyCorrection(given);
    let { detail } = shared;
    if (correction.method === "sparse") {
      const { norm, coverage } = describeSparse({ ...raw, correction });
      detail = { ...detail, distance: correction.distance, overhead: norm * norm, coverage };
      if (coverage < 1 - MOST_MISSED) {
        warn(
          "the sparse correction sees too few of the strings that readout errors lead to, so much of their effect " +
            'stays; raise the shots or "distance", or use the readout method "linear" for an expectation value',
        );
      }
    }
    return { ...raw, correction, details: [detail, ...given.details] };
  };
}

/** Undoes the readout errors in the experiments' distributions. */
export function correctReadout(
  options: CorrectionOptions = {},
): MitTask<ExperimentsPort & DistributionsPort & CalibrationPort, DistributionsPort> {
  checkKeys(options, ["method", "iterations", "distance"], "readout correction");
  checkCorrection(options);
  const settings = { ...options };
  const { experiments: experimentsPort, distributions: distributionsPort } = mitResPorts;
  return new MitTask({
    name: "correct",
    inputs: { experiments: experimentsPort, distributions: distributionsPort, calibration: calibrationPort },
    outputs: { distributions: distributionsPort },
    async run({ experiments, distributions, calibration }, { warn }) {
      const correct = corrector(calibration, settings, warn);
      const corrected: Distribution[] = [];
      for (const [i, given] of splitLike(distributions, [experiments])[0].entries()) {
        if (given.details.some(({ stage }) => stage === "compile")) checkPlaced(experiments[i]);
        const qubits = correctableQubits(experiments[i], warn);
        if (qubits.length !== given.bits) {
          throw new InputError(`distribution ${i + 1} does not have its experiment's bits; wire in their own results`);
        }
        corrected.push(await correct(given, qubits));
      }
      return { distributions: corrected };
    },
  });
}

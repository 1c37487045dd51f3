import {
  applyCorrection,
  type BitCalibration,
  checkChoice,
  checkKeys,
  type Detail,
  type Distribution,
  InputError,
  listNames,
  MitTask,
  TaskGraph,
} from "@mitflow/core";
import { type DistributionsPort, type ExperimentsPort, type MitRes, mitResPorts } from "../mitres/contract.ts";
import { withMeasurements } from "../mitres/mitres.ts";
import { splitLike } from "../shots/split-like.ts";
import { checkStack, marked } from "../technique/stack.ts";
import {
  type CalibrationOptions,
  type CalibrationPort,
  calibrateReadout,
  calibrationPort,
  type ReadoutCalibration,
} from "./calibrate.ts";
import { measuredQubits } from "./measured-qubits.ts";

export const READOUT_METHODS = ["linear"] as const;

export interface ReadoutOptions extends CalibrationOptions {
  /** `linear` treats each qubit's errors as independent of the others'. */
  readonly method?: (typeof READOUT_METHODS)[number];
}

/** `overhead` bounds the factor by which the correction raises a variance: the squared one-norm of the inverse. */
function describeCorrection(
  qubits: readonly (number | undefined)[],
  correction: readonly (BitCalibration | undefined)[],
): Detail {
  const errors = correction.flatMap((bit, i) =>
    bit ? [{ qubit: qubits[i], p0: bit.p0.value, p1: bit.p1.value }] : [],
  );
  const norm = errors.reduce((product, { p0, p1 }) => (product * (1 + Math.abs(p1 - p0))) / (1 - p0 - p1), 1);
  return { stage: "readout", method: "linear", errors, overhead: norm * norm };
}

function correctionFor(
  qubits: readonly (number | undefined)[],
  calibration: ReadoutCalibration,
): (BitCalibration | undefined)[] {
  return qubits.map((qubit) => {
    if (qubit === undefined || calibration.qubits[qubit])
      return qubit === undefined ? qubit : calibration.qubits[qubit];
    throw new InputError(`the calibration does not cover qubit ${qubit}; calibrate with these same experiments`);
  });
}

/** Undoes each qubit's readout errors in the experiments' distributions. */
export function correctReadout(): MitTask<ExperimentsPort & DistributionsPort & CalibrationPort, DistributionsPort> {
  const { experiments: experimentsPort, distributions: distributionsPort } = mitResPorts;
  return new MitTask({
    name: "correct",
    inputs: { experiments: experimentsPort, distributions: distributionsPort, calibration: calibrationPort },
    outputs: { distributions: distributionsPort },
    run({ experiments, distributions, calibration }, { warn }) {
      const details = new Map<string, Detail>();
      const corrected = splitLike(distributions, [experiments])[0].map((distribution, i): Distribution => {
        const { qubits, uncorrectable } = measuredQubits(withMeasurements(experiments[i]).circuit);
        if (qubits.length !== distribution.bits) {
          throw new InputError(`distribution ${i + 1} does not have its experiment's bits; wire in their own results`);
        }
        if (uncorrectable.length) {
          warn(
            `readout errors stay in the bits that take part in conditions (${listNames(uncorrectable)}): they changed the run`,
          );
        }
        const correction = correctionFor(qubits, calibration);
        const detail = details.get(String(qubits)) ?? describeCorrection(qubits, correction);
        details.set(String(qubits), detail);
        return { ...applyCorrection(distribution), correction, details: [detail, ...distribution.details] };
      });
      return { distributions: corrected };
    },
  });
}

/** Readout mitigation: calibrates on `inner` beside the experiments, and inverts what it finds. */
export function readout(inner: MitRes, options: ReadoutOptions = {}): MitRes {
  checkKeys(options, ["method", "shots"], "readout");
  const { method = "linear", ...calibrationOptions } = options;
  checkChoice(method, READOUT_METHODS, "readout method");
  const traits = { name: "readout", invertsReadout: true };
  checkStack(traits, inner, "MitRes");
  const calibrate = calibrateReadout(inner, calibrationOptions);
  return TaskGraph.build({ name: "readout", inputs: { experiments: mitResPorts.experiments } }, (inputs, add) =>
    add(marked(correctReadout(), { traits }), { ...inputs, ...add(calibrate, inputs), ...add(inner, inputs) }),
  );
}

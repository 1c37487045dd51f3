import { checkKeys, checkUnfoldable, type Experiment, InputError, MitTask, TaskGraph } from "@mitflow/core";
import { type ExperimentsPort, type MitRes, mitResPorts } from "../mitres/contract.ts";
import { withMeasurements } from "../mitres/mitres.ts";
import { compileBeforeMitRes } from "../technique/compile-first.ts";
import { checkStack, marked } from "../technique/stack.ts";
import { widthCheck } from "../technique/whole-distributions.ts";
import { checkCovers } from "./blocks.ts";
import { type CalibrationOptions, calibrateReadout } from "./calibrate.ts";
import { asSaved, type CalibrationPort, calibrationPort, type ReadoutCalibration } from "./calibration.ts";
import { type CorrectionOptions, checkCorrection, correctReadout } from "./correct.ts";
import { qubitsRead } from "./measured-qubits.ts";

export interface ReadoutOptions extends CalibrationOptions, CorrectionOptions {
  /** One that was measured before. It keeps its statistical error, and costs no shots. */
  readonly calibration?: ReadoutCalibration;
}

const ports = { experiments: mitResPorts.experiments };

function reuse(given: ReadoutCalibration): MitTask<ExperimentsPort, CalibrationPort> {
  const calibration = asSaved(given);
  return new MitTask({
    name: "reuse",
    inputs: ports,
    outputs: { calibration: calibrationPort },
    run({ experiments }) {
      checkCovers(calibration, qubitsRead(experiments).qubits);
      return { calibration };
    },
  });
}

/** Refuses, before any shot is spent, a circuit that is too wide to correct. */
function checkWidths(check: (experiment: Experiment) => void): MitTask<ExperimentsPort, ExperimentsPort> {
  return new MitTask({
    name: "check",
    inputs: ports,
    outputs: ports,
    run({ experiments }) {
      for (const experiment of experiments) check(experiment);
      return { experiments };
    },
  });
}

/** Readout mitigation: calibrates on `inner` beside the experiments, and undoes what it finds. */
export function readout(inner: MitRes, options: ReadoutOptions = {}): MitRes {
  checkKeys(options, ["method", "shots", "groups", "calibration", "save", "iterations", "distance"], "readout");
  checkCorrection(options);
  const { method, iterations, distance, calibration, shots, save } = options;
  const needless = (["shots", "groups", "save"] as const).find((key) => options[key] !== undefined);
  if (calibration !== undefined && needless) {
    throw new InputError(`"${needless}" is for a new calibration, but "calibration" reuses one; remove one of them`);
  }
  if (options.groups !== undefined && (method === "linear" || method === "sparse")) {
    throw new InputError(`the readout method "${method}" takes qubits one by one; remove "groups", or use "matrix"`);
  }
  const traits = {
    name: "readout",
    invertsReadout: true,
    needsCounts: method === "bayesian" || method === "sparse",
    spreads: method !== "sparse",
    keepsCalibration: calibration !== undefined || save !== undefined,
  };
  const stack = checkStack(traits, inner, "MitRes");
  const check =
    method === "bayesian"
      ? (experiment: Experiment) => checkUnfoldable(withMeasurements(experiment).circuit.bits, iterations)
      : widthCheck(stack, "correct the readout once");
  const { groups = method === "matrix" ? "all" : undefined } = options;
  const calibrate = calibration === undefined ? calibrateReadout(inner, { shots, groups, save }) : reuse(calibration);
  const correct = marked(correctReadout({ method, iterations, distance }), { traits });
  const graph = TaskGraph.build({ name: "readout", inputs: ports }, (given, add) => {
    const inputs = check ? add(checkWidths(check), given) : given;
    return add(correct, { ...inputs, ...add(calibrate, inputs), ...add(inner, inputs) });
  });
  return compileBeforeMitRes(graph);
}

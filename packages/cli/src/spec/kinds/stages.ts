import { basicPorts, MitTask, schema } from "@mitflow/core";
import {
  allocateByWeight,
  calibrateReadout,
  correctReadout,
  estimateFrom,
  execute,
  extrapolate,
  FITS,
  foldCircuit,
  GROUPINGS,
  measurementSettings,
  mergePieces,
  mitExPorts,
  mitRes,
  mitResPorts,
  splitShots,
  trackObservable,
  transpilePauliNoise,
} from "@mitflow/mitigation";
import { readNoise } from "../backends.ts";
import { backendOf, type TaskKind, taskKind } from "../task-kind.ts";
import { shotsSchema } from "../techniques.ts";
import { prepareExperiment } from "./experiments.ts";

const { circuit: circuitPort, operator: operatorPort, number: numberPort } = basicPorts;
const noKeys = (): Record<string, never> => ({});

/** The stages that `sample` and `expectation` expand into, for one circuit and one operator at a time. */
export const STAGE_KINDS: Readonly<Record<string, TaskKind>> = {
  experiment: taskKind(
    ["circuit"],
    () => ({ shots: shotsSchema() }),
    ({ shots }) => prepareExperiment(shots),
  ),

  "measurement-reduction": taskKind(
    ["circuit", "operator"],
    () => ({ grouping: schema.choice(GROUPINGS).default("qubitwise") }),
    ({ grouping }) =>
      new MitTask({
        name: "reduce",
        inputs: { circuit: circuitPort, operator: operatorPort },
        outputs: { tracker: mitExPorts.tracker },
        run: ({ circuit, operator }) => ({
          tracker: trackObservable(circuit, operator, measurementSettings(operator, grouping)),
        }),
      }),
  ),

  "shot-allocation": taskKind(
    ["tracker"],
    () => ({ shots: shotsSchema() }),
    ({ shots }) =>
      new MitTask({
        name: "allocate",
        inputs: { tracker: mitExPorts.tracker },
        outputs: { experiments: mitResPorts.experiments },
        run: ({ tracker }, { warn }) => ({ experiments: allocateByWeight(tracker, shots, warn) }),
      }),
  ),

  "shot-split": taskKind(["experiments"], () => ({ maxShots: schema.wholeNumber(1) }), splitShots),

  "pauli-noise": taskKind(
    ["experiments"],
    () => ({ noise: schema.anything() }),
    (_, node, { file }) => transpilePauliNoise({ noise: readNoise(node.child("noise"), file) }),
  ),

  execute: taskKind(
    ["experiments"],
    () => ({ backend: schema.text() }),
    (_, node, scope) => execute(backendOf(node, scope)),
  ),

  merge: taskKind(["distributions", "pieces"], noKeys, mergePieces),

  "readout-calibration": taskKind(
    ["experiments"],
    () => ({ backend: schema.text(), shots: shotsSchema().optional() }),
    ({ shots }, node, scope) => calibrateReadout(mitRes(backendOf(node, scope)), { shots }),
  ),

  "readout-correction": taskKind(["experiments", "distributions", "calibration"], noKeys, correctReadout),

  estimate: taskKind(
    ["tracker", "distributions"],
    noKeys,
    () =>
      new MitTask({
        name: "estimate",
        inputs: { tracker: mitExPorts.tracker, distributions: mitResPorts.distributions },
        outputs: { estimate: mitExPorts.estimate },
        run: ({ tracker, distributions }) => ({ estimate: estimateFrom(tracker, distributions) }),
      }),
  ),

  fold: taskKind(
    ["circuit"],
    () => ({
      scale: schema.numberThat("a finite number, at least 1", (scale) => scale >= 1 && Number.isFinite(scale)),
    }),
    ({ scale }) =>
      new MitTask({
        name: "fold",
        inputs: { circuit: circuitPort },
        outputs: { circuit: circuitPort, scale: numberPort },
        run: ({ circuit }) => foldCircuit(circuit, scale),
      }),
  ),

  extrapolate: taskKind(
    ["estimates", "scales"],
    () => ({ fit: schema.choice(FITS).default("richardson") }),
    ({ fit }) =>
      new MitTask({
        name: "extrapolate",
        inputs: { estimates: mitExPorts.estimates, scales: basicPorts.list(numberPort) },
        outputs: { estimate: mitExPorts.estimate },
        run: ({ estimates, scales }, { warn }) => ({ estimate: extrapolate(estimates, scales, fit, warn) }),
      }),
  ),
};

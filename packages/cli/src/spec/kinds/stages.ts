import { basicPorts, MitTask, removeFinalMeasurements, schema } from "@mitflow/core";
import {
  allocateByWeight,
  estimateFrom,
  execute,
  GROUPINGS,
  measurementSettings,
  mergePieces,
  mitExPorts,
  mitResPorts,
  splitShots,
  trackObservable,
  transpilePauliNoise,
} from "@mitflow/mitigation";
import { readNoise } from "../backends.ts";
import { backendOf, type TaskKind, taskKind } from "../task-kind.ts";
import { shotsSchema } from "../techniques/family.ts";
import { TECHNIQUE_STAGES } from "../techniques/stack.ts";
import { prepareExperiment } from "./experiments.ts";

const { circuit: circuitPort, operator: operatorPort } = basicPorts;
const noKeys = (): Record<string, never> => ({});

/** The stages that `sample` and `expectation` expand into, for one circuit and one operator at a time. */
export const STAGE_KINDS: Readonly<Record<string, TaskKind>> = {
  ...TECHNIQUE_STAGES,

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
          tracker: trackObservable(removeFinalMeasurements(circuit), operator, measurementSettings(operator, grouping)),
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
};

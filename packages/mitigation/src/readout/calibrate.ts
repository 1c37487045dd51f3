import {
  applyCorrection,
  basicPorts,
  buildCircuit,
  checkKeys,
  checkShots,
  type Distribution,
  type Experiment,
  InputError,
  MitTask,
  measureConfusion,
  type Port,
  plural,
  type Shots,
  TaskGraph,
} from "@mitflow/core";
import { type ExperimentsPort, type MitRes, mitResPorts } from "../mitres/contract.ts";
import { shareShots } from "../shots/share.ts";
import { splitLike } from "../shots/split-like.ts";
import { stackOf } from "../technique/stack.ts";
import {
  type CalibratedGroup,
  type CalibrationPort,
  calibrationPort,
  checkSavePath,
  writeCalibration,
} from "./calibration.ts";
import { calibrationShots, EXACT_WIDTH } from "./calibration-shots.ts";
import { checkGroups, type Groups, partition } from "./groups.ts";
import { checkPlaced, qubitsRead } from "./measured-qubits.ts";

export interface CalibrationOptions {
  /** The total for calibration. By default as many as the experiments have. It is exact when they all are. */
  readonly shots?: Shots;
  /** Qubits that are misread together. The others are taken one by one. */
  readonly groups?: Groups;
  /** A file to write the calibration to, whenever it is measured. */
  readonly save?: string;
}

/** Groups that share their circuits. Circuit k prepares each group in the state k, less the bits that it lacks. */
interface Batch {
  readonly groups: readonly (readonly number[])[];
  readonly shots: readonly Shots[];
}

const statesOf = (groups: Batch["groups"]): number =>
  groups.reduce((most, { length }) => Math.max(most, 2 ** length), 2);

function planBatches(groups: Batch["groups"], total: Shots): Batch[] {
  const batches: (readonly number[])[][] = [];
  let width = 0;
  for (const group of groups) {
    width += group.length;
    if (batches.length === 0 || (total === "exact" && width > EXACT_WIDTH)) {
      batches.push([]);
      width = group.length;
    }
    batches[batches.length - 1].push(group);
  }
  return batches.map((own) => ({
    groups: own,
    shots: shareShots(total, Array<number>(statesOf(own)).fill(1), "calibration circuit"),
  }));
}

function experimentsOf({ groups, shots }: Batch, width: number): Experiment[] {
  return shots.map((share, state) => {
    const circuit = buildCircuit(width, (builder) => {
      for (const group of groups) {
        for (const [i, qubit] of group.entries()) if ((state >> (group.length - 1 - i)) & 1) builder.x(qubit);
      }
      // One measurement may disturb the next, so they come in the usual order, however the groups are written.
      for (const [bit, qubit] of [...groups.flat().entries()].sort((a, b) => a[1] - b[1])) builder.measure(qubit, bit);
    });
    return { circuit, shots: share, auxiliary: true };
  });
}

function readBatch({ groups, shots }: Batch, given: readonly Distribution[]): CalibratedGroup[] {
  const results = given.map(applyCorrection);
  const weights = shots.map((share) => (share === "exact" ? 1 : share));
  let bit = 0;
  return groups.map((qubits) => {
    const size = 2 ** qubits.length;
    const totals = Array<number>(size).fill(0);
    for (const [k, weight] of weights.entries()) totals[k % size] += weight;
    const runs = results.map((result, k) => ({ prepared: k % size, share: weights[k] / totals[k % size], result }));
    const bits = qubits.map(() => bit++);
    return {
      qubits,
      shots: totals.map((total) => (shots[0] === "exact" ? "exact" : total)),
      confusion: measureConfusion(runs, bits),
    };
  });
}

/** Measures, on `inner`, the readout errors of every qubit that the experiments read. */
export function calibrateReadout(
  inner: MitRes,
  options: CalibrationOptions = {},
): TaskGraph<ExperimentsPort, CalibrationPort> {
  checkKeys(options, ["shots", "groups", "save"], "readout calibration");
  const { shots, save } = options;
  if (shots !== undefined) checkShots(shots);
  if (options.groups !== undefined) checkGroups(options.groups);
  if (save !== undefined) checkSavePath(save);
  const compiles = stackOf(inner).backend?.compiler !== undefined;
  const wanted = structuredClone(options.groups);
  const { experiments: experimentsPort, distributions: distributionsPort } = mitResPorts;
  const batchesPort = basicPorts.any as Port<readonly Batch[]>;
  const construct = new MitTask({
    name: "circuits",
    inputs: { experiments: experimentsPort },
    outputs: { experiments: experimentsPort, batches: batchesPort },
    run({ experiments }) {
      if (compiles) experiments.forEach(checkPlaced);
      const { qubits, width } = qubitsRead(experiments);
      const outside = wanted === "all" ? undefined : wanted?.flat().find((qubit) => qubit >= width);
      if (outside !== undefined && experiments.length > 0) {
        throw new InputError(
          `"groups" has qubit ${outside}, but the circuit has ${plural(width, "qubit")}; number them from 0`,
        );
      }
      const groups = partition(qubits, wanted);
      const batches = planBatches(groups, calibrationShots(experiments, shots, statesOf(groups)));
      return { experiments: batches.flatMap((batch) => experimentsOf(batch, width)), batches };
    },
  });
  const combine = new MitTask({
    name: "fit",
    inputs: { batches: batchesPort, distributions: distributionsPort },
    outputs: { calibration: calibrationPort },
    run({ batches, distributions }) {
      const results = splitLike(
        distributions,
        batches.map((batch) => batch.shots),
      );
      const calibration = { groups: batches.flatMap((batch, i) => readBatch(batch, results[i])) };
      if (save !== undefined && batches.length > 0) writeCalibration(calibration, save);
      return { calibration };
    },
  });
  return TaskGraph.build({ name: "calibrate", inputs: { experiments: experimentsPort } }, (inputs, add) => {
    const { experiments, batches } = add(construct, inputs);
    return add(combine, { batches, ...add(inner, { experiments }) });
  });
}

import {
  applyCorrection,
  buildCircuit,
  type Compiler,
  checkKeys,
  checkShots,
  type Distribution,
  type Experiment,
  InputError,
  measureConfusion,
  plural,
  type Shots,
  type TaskGraph,
} from "@mitflow/core";
import { type ExperimentsPort, type MitRes, mitResPorts } from "../mitres/contract.ts";
import { shareEvenly } from "../shots/share.ts";
import { splitLike } from "../shots/split-like.ts";
import { inPlace } from "../technique/compile-first.ts";
import { stackOf } from "../technique/stack.ts";
import { surround } from "../technique/surround.ts";
import {
  type CalibratedGroup,
  type CalibrationPort,
  calibrationPort,
  checkSavePath,
  writeCalibration,
} from "./calibration.ts";
import { checkGroups, type Groups, partition } from "./groups.ts";
import { checkPlaced, qubitsRead } from "./measured-qubits.ts";
import { calibrationShots, EXACT_WIDTH, type Size, sizingOn } from "./sizing.ts";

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
    shots: shareEvenly(total, statesOf(own), "calibration circuit"),
  }));
}

/** They are compiled here, so that they reach the device in one form whatever techniques lie between. */
function experimentsOf({ groups, shots }: Batch, { width }: Size, compiler: Compiler | undefined): Experiment[] {
  return shots.map((share, state) => {
    const circuit = buildCircuit(width, (builder) => {
      for (const group of groups) {
        for (const [i, qubit] of group.entries()) if ((state >> (group.length - 1 - i)) & 1) builder.x(qubit);
      }
      // One measurement may disturb the next, so they come in the usual order, however the groups are written.
      for (const [bit, qubit] of [...groups.flat().entries()].sort((a, b) => a[1] - b[1])) builder.measure(qubit, bit);
    });
    return { circuit: compiler?.compile(inPlace(circuit)) ?? circuit, shots: share, auxiliary: true };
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
  const compiler = stackOf(inner).backend?.compiler;
  const wanted = structuredClone(options.groups);
  const sizing = sizingOn(inner, "readout", { shots, groups: wanted });
  const { experiments: experimentsPort, distributions: distributionsPort } = mitResPorts;
  return surround(inner, {
    name: "calibrate",
    mark: sizing.mark,
    nodes: ["circuits", "fit"],
    ports: {
      experiments: experimentsPort,
      results: { distributions: distributionsPort },
      outputs: { calibration: calibrationPort },
    },
    construct(experiments, context) {
      if (compiler) experiments.forEach(checkPlaced);
      const { qubits, width } = qubitsRead(experiments);
      const outside = wanted === "all" ? undefined : wanted?.flat().find((qubit) => qubit >= width);
      if (outside !== undefined && experiments.length > 0) {
        throw new InputError(
          `"groups" has qubit ${outside}, but the circuit has ${plural(width, "qubit")}; number them from 0`,
        );
      }
      const groups = partition(qubits, wanted);
      const joint = groups.filter(({ length }) => length > 1);
      const own = { qubits, width, shots: calibrationShots(experiments, shots, statesOf(groups)) };
      // Too few shots are refused before any wait for other nodes.
      planBatches(groups, own.shots);
      return sizing.share(context, own, JSON.stringify(joint), (size) => {
        const batches = planBatches(partition(size.qubits, joint), size.shots);
        return { experiments: batches.flatMap((batch) => experimentsOf(batch, size, compiler)), notes: batches };
      });
    },
    combine({ distributions }, batches): CalibrationPort {
      const results = splitLike(
        distributions,
        batches.map((batch) => batch.shots),
      );
      const calibration = { groups: batches.flatMap((batch, i) => readBatch(batch, results[i])) };
      if (save !== undefined && batches.length > 0) writeCalibration(calibration, save);
      return { calibration };
    },
  });
}

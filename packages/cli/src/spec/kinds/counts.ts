import { basicPorts, type Circuit, Distribution, MitTask, NO_COST, type PortMap, port, schema } from "@mitflow/core";
import {
  BIT_ORDERS,
  calibrationPort,
  correctCounts,
  isSample,
  ReadoutCalibration,
  readCounts,
  type Sample,
  toSample,
} from "@mitflow/mitigation";
import { readNoise } from "../backends.ts";
import { constantTask, resolvePath, type TaskKind, taskKind } from "../task-kind.ts";
import { correctionKeys, groupsKey } from "../techniques/readout.ts";

const qubitsKey = () => schema.listOf(schema.wholeNumber(0)).optional();
const fileKeys = () => ({
  file: schema.text(),
  order: schema.choice(BIT_ORDERS),
  bits: schema.wholeNumber(1).optional(),
  qubits: qubitsKey(),
});

const counts = taskKind(
  ["calibration", "circuit"],
  () => ({ ...fileKeys(), experiment: schema.wholeNumber(0).optional(), ...correctionKeys() }),
  ({ file, order, bits, experiment, ...options }, node, scope) => {
    const corrects = node.has("calibration");
    const unused = ["circuit", "qubits", "method", "iterations", "distance"].find((key) => node.has(key));
    if (unused && !corrects) {
      throw node.child(unused).error(`"${unused}" is for correcting the counts; wire in a "calibration", or remove it`);
    }
    const measured = readCounts(resolvePath(file, scope), { order, bits: bits ?? options.qubits?.length, experiment });
    const inputs: PortMap = {
      ...(corrects && { calibration: calibrationPort }),
      ...(node.has("circuit") && { circuit: basicPorts.circuit }),
    };
    return new MitTask({
      name: "counts",
      inputs,
      outputs: { sample: port<Sample>("sample", isSample) },
      cost: () => NO_COST,
      async run(wired, { warn }) {
        const { calibration, circuit } = wired as { calibration?: ReadoutCalibration; circuit?: Circuit };
        if (!calibration) return { sample: toSample(Distribution.fromCounts(measured)) };
        return { sample: toSample(await correctCounts(measured, { ...options, calibration, circuit, warn })) };
      },
    });
  },
);

const countsCalibration = taskKind(
  [],
  () => ({ ...fileKeys(), groups: groupsKey(), prepared: schema.anything() }),
  ({ file, prepared, ...options }, _, scope) => {
    const read = { ...options, prepared: prepared as string[] | undefined };
    return constantTask("calibration", calibrationPort, ReadoutCalibration.readCounts(resolvePath(file, scope), read));
  },
);

const noiseCalibration = taskKind(
  [],
  () => ({ noise: schema.anything(), qubits: qubitsKey() }),
  ({ qubits }, node, { file }) => {
    const calibration = ReadoutCalibration.fromNoise(readNoise(node.child("noise"), file), { qubits });
    return constantTask("calibration", calibrationPort, calibration);
  },
);

/** Results and calibrations that were measured elsewhere. */
export const COUNTS_KINDS: Readonly<Record<string, TaskKind>> = {
  counts,
  "counts-calibration": countsCalibration,
  "noise-calibration": noiseCalibration,
};

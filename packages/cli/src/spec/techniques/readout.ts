import { type DataNode, schema } from "@mitflow/core";
import {
  type CalibrationOptions,
  calibrateReadout,
  calibrationPort,
  correctReadout,
  mitRes,
  READOUT_METHODS,
  ReadoutCalibration,
  readout,
  trex,
} from "@mitflow/mitigation";
import { backendOf, constantTask, resolvePath, type SpecScope, taskKind } from "../task-kind.ts";
import { type Family, optionsOf, shotsSchema } from "./family.ts";

export const groupsKey = () =>
  schema
    .valueThat<CalibrationOptions["groups"]>(
      "lists of qubits, as in [[0, 1], [2, 3]], or all",
      (value) => value === "all" || (Array.isArray(value) && value.every(Array.isArray)),
    )
    .optional();

const calibrationKeys = () => ({
  shots: shotsSchema().optional(),
  groups: groupsKey(),
  save: schema.text().optional(),
});

export const correctionKeys = () => ({
  method: schema.choice(READOUT_METHODS).optional(),
  iterations: schema.wholeNumber(1).optional(),
  distance: schema.wholeNumber(1).optional(),
});

const readCalibration = (path: DataNode, scope: SpecScope): ReadoutCalibration =>
  path.guard(() => ReadoutCalibration.read(resolvePath(String(path.value), scope)));

export const READOUT: Family = {
  onDistributions: {
    readout(inner, node, scope) {
      const keys = { ...correctionKeys(), ...calibrationKeys(), calibration: schema.text().optional() };
      const { calibration, save, ...options } = optionsOf(node, keys);
      return readout(inner, {
        ...options,
        save: save && resolvePath(save, scope),
        calibration: calibration === undefined ? undefined : readCalibration(node.child("calibration"), scope),
      });
    },
  },
  onEstimates: {
    trex: (inner, node) =>
      trex(inner, optionsOf(node, { shots: shotsSchema().optional(), instances: schema.wholeNumber(4).optional() })),
  },
  stages: {
    "readout-calibration": taskKind(
      ["experiments"],
      () => ({ backend: schema.text(), ...calibrationKeys() }),
      ({ shots, groups, save }, node, scope) =>
        calibrateReadout(mitRes(backendOf(node, scope)), { shots, groups, save: save && resolvePath(save, scope) }),
    ),

    "saved-calibration": taskKind(
      [],
      () => ({ file: schema.text() }),
      (_, node, scope) => constantTask("calibration", calibrationPort, readCalibration(node.child("file"), scope)),
    ),

    "readout-correction": taskKind(["experiments", "distributions", "calibration"], correctionKeys, (options) =>
      correctReadout(options),
    ),
  },
};

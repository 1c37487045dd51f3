import { parseData, readData } from "@mitflow/core";
import {
  calibrationFrom,
  type ReadoutCalibration as Data,
  formatCalibration,
  writeCalibration,
} from "./calibration.ts";
import { fromCounts, fromNoise, readCalibrationCounts } from "./outside-calibration.ts";

export type ReadoutCalibration = Data;

export const ReadoutCalibration = {
  parse: (text: string): ReadoutCalibration => calibrationFrom(parseData(text)),
  read: (file: string): ReadoutCalibration => calibrationFrom(readData(file)),
  format: formatCalibration,
  write: writeCalibration,
  fromCounts,
  /** As `fromCounts`, from a JSON or YAML file. */
  readCounts: readCalibrationCounts,
  fromNoise,
};

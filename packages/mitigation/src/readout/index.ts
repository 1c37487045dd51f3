export * from "./calibrate.ts";
export { calibrationPort, isCalibration, ReadoutCalibration, savedForm as savedCalibration } from "./calibration.ts";
export { type CorrectionOptions, correctReadout, READOUT_METHODS } from "./correct.ts";
export * from "./readout.ts";

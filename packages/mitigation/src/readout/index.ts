export * from "./calibrate.ts";
export { calibrationPort, isCalibration, savedForm as savedCalibration } from "./calibration.ts";
export { type CorrectionOptions, correctReadout, READOUT_METHODS } from "./correct.ts";
export * from "./correct-counts.ts";
export { BIT_ORDERS, type CountsOptions, parseCounts, readCounts } from "./counts-file.ts";
export * from "./readout.ts";
export * from "./readout-calibration.ts";

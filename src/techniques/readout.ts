export {
  calibrateReadout,
  correctReadout,
  type ReadoutCalibration,
  type ReadoutOptions,
  readout,
} from "@mitflow/mitigation";

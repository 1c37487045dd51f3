export {
  calibrateReadout,
  correctReadout,
  ReadoutCalibration,
  type ReadoutOptions,
  readout,
  type TrexOptions,
  trex,
} from "@mitflow/mitigation";

export {
  type CountsOptions,
  calibrateReadout,
  correctCounts,
  correctReadout,
  parseCounts,
  ReadoutCalibration,
  type ReadoutOptions,
  readCounts,
  readout,
  type TrexOptions,
  trex,
} from "@mitflow/mitigation";

export {
  countLogicalErrors,
  type Direction,
  ErrorDistribution,
  LogicalErrorDistribution,
  pauliCircuit,
  propagatePauli,
  sampleLogicalError,
} from "@mitflow/core";

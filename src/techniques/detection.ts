export {
  type DecoupleOptions,
  decouple,
  type LeakageOptions,
  leakage,
  type PauliChecksOptions,
  pauliChecks,
} from "@mitflow/mitigation";

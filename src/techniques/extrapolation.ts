export { foldCircuit, type ZneOptions, zne } from "@mitflow/mitigation";

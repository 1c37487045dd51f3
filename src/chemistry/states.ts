export {
  Ansatz,
  circuitAnsatz,
  composedAnsatz,
  hardwareEfficientAnsatz,
  layeredAnsatz,
  type Reference,
} from "@mitflow/chemistry";

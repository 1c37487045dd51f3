export {
  chemicallyAwareAnsatz,
  compactAnsatz,
  fermionicAnsatz,
  trotterAnsatz,
  uccAnsatz,
  uccExcitations,
} from "@mitflow/chemistry";

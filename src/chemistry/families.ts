export {
  chemicallyAwareAnsatz,
  compactAnsatz,
  fermionicAnsatz,
  hamiltonianVariationalAnsatz,
  splitHamiltonian,
  supsAnsatz,
  Taper,
  trotterAnsatz,
  tupsAnsatz,
  uccAnsatz,
  uccExcitations,
} from "@mitflow/chemistry";

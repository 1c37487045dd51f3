export {
  energyGradient,
  type VqeOptions,
  type VqeProblem,
  type VqeResult,
  vqe,
  vqePorts,
  vqeTask,
} from "@mitflow/chemistry";

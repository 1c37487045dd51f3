export { type EnergyGradient, energyGradient } from "../gradient/energy-gradient.ts";
export * from "./contract.ts";
export { OPTIMIZERS, type Optimizer, type VqeOptions } from "./options.ts";
export * from "./vqe.ts";

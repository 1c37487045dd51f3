export { ErrorDistribution, type ScaleOptions } from "./error-distribution.ts";
export { LogicalErrorDistribution } from "./logical-error-distribution.ts";
export type { ErrorDistributionOptions, ScaleModelOptions } from "./model.ts";
export { type PauliCircuitOptions, pauliCircuit } from "./pauli-circuit.ts";
export type { Direction } from "./pauli-frames.ts";
export * from "./propagate-errors.ts";
export * from "./propagate-pauli.ts";

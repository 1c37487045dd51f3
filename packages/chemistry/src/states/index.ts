export type { Configuration } from "../ansatz/amplitudes.ts";
export * from "../ansatz/ansatz.ts";
export * from "../ansatz/join.ts";
export { type Reference, referenceCircuit } from "../ansatz/reference.ts";
export type { AnsatzReport, AnsatzResources } from "../ansatz/resources.ts";
export { type StateVector, stateVector } from "../ansatz/state-vector.ts";
export type { Substitution } from "../ansatz/symbols.ts";
export * from "./composed.ts";
export * from "./layered.ts";

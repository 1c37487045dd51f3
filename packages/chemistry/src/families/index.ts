export { compactAnsatz } from "../synthesis/compact.ts";
export type { FermionSystem } from "./checks.ts";
export { chemicallyAwareAnsatz } from "./chemically-aware.ts";
export { type ExcitationKind, uccExcitations } from "./excitations.ts";
export { fermionicAnsatz } from "./fermionic.ts";
export { trotterAnsatz } from "./trotter.ts";
export * from "./ucc.ts";

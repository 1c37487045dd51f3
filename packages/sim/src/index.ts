export { type Assignment, assist, dismiss, MOST_ASSISTANTS, reportLoss } from "./machine/crew.ts";
export { whenHelpIsUseful } from "./machine/machine.ts";
export { ENGINE_NAMES, type EngineName } from "./planning/engine.ts";
export { type BatchResult, Simulation, type SimulationOptions, type SimulationPlan } from "./planning/simulation.ts";
export { listOutcomes } from "./results/bitstrings.ts";
export { FidelityTally } from "./results/fidelity.ts";
export { Histogram } from "./results/histogram.ts";

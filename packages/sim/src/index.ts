export { ENGINE_NAMES, type EngineName } from "./planning/engine.ts";
export { Simulation, type SimulationOptions, type SimulationPlan } from "./planning/simulation.ts";
export { Histogram, type HistogramData, histogramToRecord } from "./results/histogram.ts";

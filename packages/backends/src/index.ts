export * from "./pool/pool-executor.ts";
export * from "./simulator/simulator.ts";

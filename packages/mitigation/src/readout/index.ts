export * from "./calibrate.ts";
export * from "./readout.ts";

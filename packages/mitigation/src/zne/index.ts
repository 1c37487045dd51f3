export * from "./extrapolate.ts";
export * from "./fits.ts";
export { type FoldedCircuit, foldCircuit } from "./fold.ts";
export * from "./zne.ts";

export { extrapolate } from "./extrapolate.ts";
export { FALLBACKS, FITS, type FitOptions, fitModel } from "./fits.ts";
export { type FoldOptions, foldCircuit, UNITARY_FOLDINGS } from "./foldings.ts";
export * from "./zne.ts";

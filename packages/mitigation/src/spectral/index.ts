export * from "./spectral.ts";

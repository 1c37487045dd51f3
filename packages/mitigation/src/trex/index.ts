export * from "./trex.ts";

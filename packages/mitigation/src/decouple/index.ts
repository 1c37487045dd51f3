export * from "./decouple.ts";

export * from "./learned-pec.ts";
export * from "./pec.ts";

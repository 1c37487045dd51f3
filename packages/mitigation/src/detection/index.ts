export * from "./leakage.ts";
export * from "./pauli-checks.ts";

// The public API of mitflow/chemistry. Whatever is exported here is promised for good, and is documented under docs/.
export * from "./analysis.ts";
export * from "./builtin.ts";
export * from "./families.ts";
export * from "./fragments.ts";
export * from "./periodic.ts";
export * from "./pyscf.ts";
export * from "./solvers.ts";
export * from "./states.ts";
export * from "./vqe.ts";

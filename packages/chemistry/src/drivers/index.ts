export { parseBasis, readBasis } from "./basis/parse.ts";
export { type BuildOptions, buildMolecule } from "./build-molecule.ts";
export { builtinDriver } from "./builtin/driver.ts";
export type * from "./driver.ts";
export { findElement } from "./geometry/elements.ts";
export { parseGeometry, readGeometry } from "./geometry/parse.ts";
export * from "./mean-field.ts";
export { moleculeTask } from "./task.ts";

export { type CcsdOptions, type CcsdResult, ccsd, ccsdKeys } from "./ccsd.ts";
export { ac0, type Correction, nevpt2 } from "./corrections.ts";
export { densityCube, orbitalCubes } from "./cubes.ts";
export { pyscfDriver } from "./driver.ts";
export { parseEcp, readEcp } from "./ecp.ts";
export { type PyscfOptions, pyscfKeys } from "./options.ts";
export { type Pdms, pdms } from "./pdms.ts";
export { CORRECTIONS, CUBE_KINDS, ccsdEnergyTask, ccsdTask, correctionTask, cubeTask, pdmsTask } from "./tasks.ts";
export { pyscfVersions } from "./versions.ts";

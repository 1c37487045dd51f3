export { buildCrystal, CRYSTAL_DRIVER_KEYS, type CrystalOptions, crystalTask } from "./build-crystal.ts";
export type { Crystal } from "./crystal.ts";
export { supercellMolecule, supercellTask } from "./supercell.ts";

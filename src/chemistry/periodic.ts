export { buildCrystal, type Crystal, type CrystalOptions, subsystemOf, supercellMolecule } from "@mitflow/chemistry";

export {
  type Atom,
  type Basis,
  buildMolecule,
  builtinDriver,
  type Driver,
  type MeanField,
  parseBasis,
  parseGeometry,
  readBasis,
  readGeometry,
} from "@mitflow/chemistry";

export {
  FermionOperator,
  FermionSpace,
  type Mapping,
  type Molecule,
  mapOccupation,
  type Occupation,
  type State,
} from "@mitflow/chemistry";

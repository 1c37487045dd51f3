export {
  ac0,
  type CcsdResult,
  ccsd,
  densityCube,
  nevpt2,
  orbitalCubes,
  type Pdms,
  type PyscfOptions,
  parseEcp,
  pdms,
  pyscfDriver,
  readEcp,
} from "@mitflow/chemistry";

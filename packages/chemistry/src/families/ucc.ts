import { checkChoice, checkKeys, collectSymbols } from "@mitflow/core";
import type { Ansatz } from "../ansatz/ansatz.ts";
import { compactAnsatz } from "../synthesis/compact.ts";
import { type FermionSystem, repeated } from "./checks.ts";
import { pairsFirstProduct } from "./chemically-aware.ts";
import { type ExcitationKind, uccExcitations } from "./excitations.ts";
import { type FermionicOptions, fermionicProduct } from "./fermionic.ts";

const FAMILIES = {
  uccsd: ["singles", "doubles"],
  "chemically-aware-uccsd": ["singles", "doubles"],
  uccd: ["doubles"],
  "singlet-uccsd": ["singlet-singles", "singlet-doubles"],
  uccgd: ["generalized-doubles"],
  uccgsd: ["generalized-singles", "generalized-doubles"],
  "k-upccgd": ["generalized-pair-doubles"],
  "k-upccgsd": ["generalized-singles", "generalized-pair-doubles"],
  "singlet-k-upccgsd": ["generalized-singlet-singles", "generalized-pair-doubles"],
} satisfies Record<string, ExcitationKind[]>;

export type UccType = keyof typeof FAMILIES;

export const UCC_TYPES = Object.keys(FAMILIES) as readonly UccType[];

export const takesK = (type: UccType): boolean => type.includes("k-up");

export interface UccOptions extends FermionicOptions {
  /** `uccsd` by default. */
  readonly type?: UccType;
  /** For the k-UpCC types: the repetitions, each with symbols of its own. 1 by default. */
  readonly k?: number;
}

/** The excitations in their order, as Pauli exponentials. */
export function uccProduct(system: FermionSystem, options: UccOptions): Ansatz {
  const { type = "uccsd", mapping, k = 1 } = options;
  checkChoice(type, UCC_TYPES, "type of coupled cluster");
  checkKeys(options, ["type", "mapping", ...(takesK(type) ? ["k"] : [])], `the ${type} ansatz`);
  const once = FAMILIES[type].flatMap((kind) => uccExcitations(system, kind));
  const copy = (n: number) =>
    once.map(({ angle, generator }) => ({ angle: { symbol: `${[...collectSymbols(angle)]}k${n}` }, generator }));
  const build = type === "chemically-aware-uccsd" ? pairsFirstProduct : fermionicProduct;
  return build(type, takesK(type) ? repeated(k, "k", copy) : once, system.reference, mapping);
}

/** One Trotter step of a unitary coupled cluster, with only the excitations that the space's symmetry allows. */
export function uccAnsatz(system: FermionSystem, options: UccOptions = {}): Ansatz {
  const product = uccProduct(system, options);
  return options.type === "chemically-aware-uccsd" ? compactAnsatz(product) : product;
}

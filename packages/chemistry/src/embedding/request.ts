import { InputError } from "@mitflow/core";
import type { ScfRequest } from "../drivers/driver.ts";
import { avasRequest } from "../drivers/pyscf/active-space.ts";
import type { AvasOptions, PyscfOptions } from "../drivers/pyscf/options.ts";

/** The subsystem is given by one of `atoms`, `orbitals` and `avas`. */
export interface EmbeddingOptions {
  /** Indices from 0. */
  readonly atoms?: readonly number[];
  /** The whole system's, from 0. If none of them is empty, the subsystem gets all the empty ones. */
  readonly orbitals?: readonly number[];
  readonly avas?: AvasOptions;
  /** The whole system's theory: `hf`, the default, or a functional's name. */
  readonly functional?: string;
  /** The least weight on `atoms` that puts an occupied orbital in the subsystem. */
  readonly threshold?: number;
  /** How many doubly filled, singly filled and empty orbitals to take, of those that lie most on `atoms`. */
  readonly pairs?: number;
  readonly unpaired?: number;
  readonly virtual?: number;
  /** The subsystem's. By default it keeps the unpaired electrons of its orbitals. */
  readonly multiplicity?: number;
  /** Whether each spin keeps its own embedding potential, which makes the integrals unrestricted. */
  readonly unrestricted?: boolean;
}

const WAYS = ["atoms", "orbitals", "avas"] as const;
const WITH_ATOMS = ["threshold", "pairs", "unpaired", "virtual"] as const;

export const functionalOf = ({ functional = "hf" }: EmbeddingOptions = {}): string | undefined =>
  functional.toLowerCase() === "hf" ? undefined : functional.toLowerCase();

/** What the worker needs to cut the subsystem out, checked and with the defaults filled in. */
export function embeddingRequest(embedding: EmbeddingOptions, request: ScfRequest, { casscf }: PyscfOptions): object {
  const ways = WAYS.filter((key) => embedding[key] !== undefined);
  if (ways.length !== 1) {
    throw new InputError('"embedding" needs its subsystem given one way; give "atoms", "orbitals" or "avas"');
  }
  if (request.method === "uhf") {
    throw new InputError('embedding starts from restricted orbitals; use rohf, and set "embedding.unrestricted"');
  }
  if (casscf && embedding.unrestricted) {
    throw new InputError('"casscf" needs one potential for both spins; remove it, or "embedding.unrestricted"');
  }
  const { atoms, orbitals, avas, threshold = 0.4 } = embedding;
  const list = atoms ?? orbitals;
  if (list && (list.length === 0 || new Set(list).size < list.length)) {
    throw new InputError(`"embedding.${ways[0]}" is [${list.join(", ")}]; give different indices from 0, as in [0, 1]`);
  }
  const past = atoms?.find((atom) => atom >= request.atoms.length);
  if (past !== undefined) {
    throw new InputError(`there is no atom ${past}; give "embedding.atoms" from 0 to ${request.atoms.length - 1}`);
  }
  const stray = !atoms && WITH_ATOMS.find((key) => embedding[key] !== undefined);
  if (stray) throw new InputError(`"embedding.${stray}" goes with "atoms" only; remove it`);
  const counted = embedding.pairs !== undefined && (embedding.unpaired !== undefined || request.multiplicity === 1);
  if (counted && embedding.threshold !== undefined) {
    throw new InputError('"embedding" has both a count and a threshold for the same orbitals; give one of them');
  }
  return { ...embedding, threshold, avas: avas && avasRequest(avas) };
}

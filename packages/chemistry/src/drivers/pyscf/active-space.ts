import { InputError } from "@mitflow/core";
import { findElement } from "../geometry/elements.ts";
import { checkPartitionOptions, type PartitionOptions } from "../partition.ts";
import type { AvasOptions, CasscfOptions } from "./options.ts";

const LABEL = /^(?:(\d+)\s+)?([a-z]{1,2})?\s*(\d[spdfghi][xyz\d^+-]*)?$/i;

/** A label matches whole words, so `C 2p` is not also calcium's, nor `1 C` also atom 11's. */
function readLabel(text: string): object {
  const [, atom, symbol, orbital] = LABEL.exec(text.trim()) ?? [];
  const element = symbol && findElement(symbol);
  if (symbol ? !element : !orbital) {
    throw new InputError(`"${text.slice(0, 40)}" is not a label; give one such as "Fe 3d", "C 2pz" or "1 C 2p"`);
  }
  return { text, atom: atom && Number(atom), element, orbital: orbital?.toLowerCase() };
}

/** What the worker needs for AVAS, with the defaults filled in. */
export function avasRequest(options: AvasOptions): object {
  const { labels, threshold = 0.2, basis = "minao", occupied, virtual } = options;
  const { virtualLabels = labels, virtualThreshold = threshold, virtualBasis = basis } = options;
  const { intrinsic = false, openShells = "active", canonicalize = true, frozen = [] } = options;
  if (labels.length === 0 || virtualLabels.length === 0) {
    throw new InputError('AVAS has an empty list of labels; give some, as in ["C 2pz"]');
  }
  const virtualIsSet = (virtual ?? options.virtualThreshold) !== undefined;
  if (
    (virtual !== undefined && options.virtualThreshold !== undefined) ||
    (occupied !== undefined && virtualIsSet && options.threshold !== undefined)
  ) {
    throw new InputError("AVAS has both a count and a threshold for the same orbitals; give one of them");
  }
  return {
    occupied: { labels: labels.map(readLabel), threshold, basis, count: occupied },
    virtual: { labels: virtualLabels.map(readLabel), threshold: virtualThreshold, basis: virtualBasis, count: virtual },
    intrinsic,
    openShells,
    canonicalize,
    frozen,
  };
}

/** The active space that CASSCF starts from, unless AVAS chooses it. */
export function casscfSpace(options: CasscfOptions, afterAvas: boolean): PartitionOptions | undefined {
  const { electrons, orbitals, activeOrbitals } = options;
  const counts = [electrons, orbitals].filter((count) => count !== undefined).length;
  if (counts / 2 + Number(activeOrbitals !== undefined) + Number(afterAvas) !== 1) {
    throw new InputError(
      '"casscf" needs its active space given one way; give "electrons" and "orbitals", or "activeOrbitals", or use "avas"',
    );
  }
  if (afterAvas) return undefined;
  const space = electrons && orbitals ? { activeSpace: { electrons, orbitals } } : { activeOrbitals };
  checkPartitionOptions(space);
  return space;
}

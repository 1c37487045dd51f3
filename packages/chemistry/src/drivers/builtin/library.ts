import { formatCount, InputError } from "@mitflow/core";
import { parseBasis } from "../basis/parse.ts";
import { type BasisSet, SHELL_LETTERS } from "../basis/shells.ts";
import type { ScfRequest } from "../driver.ts";
import { atomicNumber } from "../geometry/elements.ts";
import type { Atom } from "../mean-field.ts";

/** The repulsion integrals then take 0.5 GB. */
const MOST_FUNCTIONS = 150;

const LIBRARY: Readonly<Record<string, () => Promise<{ default: string }>>> = {
  "sto-3g": () => import("./data/sto-3g.ts"),
  "6-31g": () => import("./data/6-31g.ts"),
  "cc-pvdz": () => import("./data/cc-pvdz.ts"),
};

const loaded = new Map<string, BasisSet>();

export interface NamedBasis {
  readonly name: string;
  readonly shells: BasisSet;
}

const squeeze = (name: string): string => name.toLowerCase().replace(/[\s_\p{Pd}\u2212]/gu, "");

function properName(name: string): string {
  const names = Object.keys(LIBRARY);
  const proper = names.find((known) => squeeze(known) === squeeze(name));
  if (proper) return proper;
  throw new InputError(
    `unknown basis "${name.slice(0, 40)}"; the built-in driver has ${names.join(", ")}, and any other needs a basis file or the pyscf driver`,
  );
}

export const countFunctions = (atoms: readonly Atom[], shells: BasisSet): number =>
  atoms.flatMap(({ element }) => shells[element]).reduce((sum, shell) => sum + 2 * shell.angularMomentum + 1, 0);

export function checkBuiltinBasis({ atoms, basis }: ScfRequest): void {
  if (typeof basis === "string") {
    const name = properName(basis);
    const heavy = atoms.find(({ element }) => atomicNumber(element) > 18);
    if (!heavy) return;
    throw new InputError(
      `the built-in ${name} covers H to Ar, and not ${heavy.element}; give a basis file, or use the pyscf driver`,
    );
  }
  for (const { element } of atoms) {
    const high = basis[element].find((shell) => shell.angularMomentum > 2);
    if (!high) continue;
    throw new InputError(
      `the basis has ${SHELL_LETTERS[high.angularMomentum]} functions on ${element}, and the built-in driver stops at d; remove them, or use the pyscf driver`,
    );
  }
}

async function libraryBasis(typed: string): Promise<NamedBasis> {
  const name = properName(typed);
  const shells = loaded.get(name) ?? parseBasis((await LIBRARY[name]()).default);
  loaded.set(name, shells);
  return { name, shells };
}

export async function loadBasis(request: ScfRequest): Promise<NamedBasis> {
  checkBuiltinBasis(request);
  const { atoms, basis } = request;
  const named = typeof basis === "string" ? await libraryBasis(basis) : { name: "custom", shells: basis };
  const size = countFunctions(atoms, named.shells);
  if (size <= MOST_FUNCTIONS) return named;
  throw new InputError(
    `${formatCount(size)} basis functions are past the built-in driver's limit of ${MOST_FUNCTIONS}; choose a smaller basis, or use the pyscf driver`,
  );
}

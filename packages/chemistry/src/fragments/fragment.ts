import { checkKeys, InputError, listNames, plural, schema } from "@mitflow/core";
import { meanFieldOf } from "../analysis/coefficients.ts";
import type { Molecule } from "../molecule/molecule.ts";
import { checkSolver, type FragmentSolver } from "./contract.ts";

/** One of `atoms`, `orbitals` and `mask` says what the fragment holds. Indices count from 0. */
export interface FragmentDescription {
  readonly atoms?: readonly number[];
  readonly orbitals?: readonly number[];
  /** For each orbital, whether it is in the fragment. */
  readonly mask?: readonly boolean[];
  /** In place of the one for all fragments. */
  readonly solver?: FragmentSolver;
  /** For FMO. */
  readonly electrons?: number;
}

/** A list of numbers is one of atoms, and a list of booleans is a mask. */
export type Fragment = readonly number[] | readonly boolean[] | FragmentDescription;

/** The orbitals that fragments choose from. */
export interface Sites {
  readonly orbitals: number;
  /** Each orbital's atom, if it has one. */
  readonly atoms?: readonly number[];
}

const SELECTORS = ["atoms", "orbitals", "mask"] as const;

/** A checked copy. `extras` are the keys that the method takes besides the selectors. */
export function describeFragment(fragment: Fragment, name: string, extras: readonly string[]): FragmentDescription {
  const isMask = Array.isArray(fragment) && typeof fragment[0] === "boolean";
  const given = (Array.isArray(fragment) ? { [isMask ? "mask" : "atoms"]: fragment } : fragment) as FragmentDescription;
  const keys = schema.isMapping(given as unknown) ? SELECTORS.filter((key) => given[key] !== undefined) : [];
  if (schema.isMapping(given as unknown)) checkKeys(given, [...SELECTORS, ...extras], name);
  if (keys.length !== 1) {
    throw new InputError(
      `${name} must say what it holds in one way; give a list of atoms such as [0, 1], or one of "atoms", "orbitals" and "mask"`,
    );
  }
  const [key] = keys;
  const list: readonly unknown[] = given[key] ?? [];
  const fits = (item: unknown) =>
    key === "mask" ? typeof item === "boolean" : Number.isInteger(item) && Number(item) >= 0;
  if (!Array.isArray(list) || ![...list].every(fits)) {
    const wanted = key === "mask" ? "true or false for each orbital" : "whole numbers from 0";
    throw new InputError(`${name} has the ${key} ${JSON.stringify(list)}; give a list of ${wanted}`);
  }
  if (list.every((item) => item === false)) throw new InputError(`${name} is empty; give it an atom or an orbital`);
  const twice = key === "mask" ? undefined : list.toSorted().find((item, i, sorted) => item === sorted[i + 1]);
  if (twice !== undefined) throw new InputError(`${name} lists ${key.slice(0, -1)} ${twice} twice; list it once`);
  if (given.solver !== undefined) checkSolver(given.solver);
  return { ...given, [key]: [...list] };
}

export function describeFragments(fragments: readonly Fragment[], extras: readonly string[]): FragmentDescription[] {
  if (!Array.isArray(fragments) || fragments.length === 0) {
    throw new InputError('"fragments" lists none; give each fragment\'s atoms, as in [[0, 1], [2, 3]]');
  }
  return Array.from(fragments, (fragment, i) => describeFragment(fragment, `fragment ${i}`, extras));
}

/** In the order that the fragment lists them. */
export function orbitalsOf({ atoms, orbitals, mask }: FragmentDescription, sites: Sites, name: string): number[] {
  const all = [...Array(sites.orbitals).keys()];
  if (mask) {
    if (mask.length === all.length) return all.filter((p) => mask[p]);
    throw new InputError(
      `the mask of ${name} has a length of ${mask.length}; give one value for each of the ${all.length} orbitals`,
    );
  }
  if (orbitals) {
    const past = orbitals.find((p) => p >= all.length);
    if (past === undefined) return [...orbitals];
    throw new InputError(`${name} has orbital ${past}, but there is none; give orbitals from 0 to ${all.length - 1}`);
  }
  const owners = sites.atoms;
  if (!owners) {
    throw new InputError(
      `${name} lists atoms, but these orbitals belong to none; give it as { orbitals: [0, 1] }, or build the molecule from a geometry and let it be localized`,
    );
  }
  return (atoms ?? []).flatMap((atom) => {
    if (owners.includes(atom)) return all.filter((p) => owners[p] === atom);
    throw new InputError(`${name} has atom ${atom}, but there is none; give atoms from 0 to ${Math.max(...owners)}`);
  });
}

/** Each fragment's orbitals. Every orbital must be in exactly one. */
export function divideOrbitals(fragments: readonly FragmentDescription[], sites: Sites): number[][] {
  const parts = fragments.map((fragment, i) => orbitalsOf(fragment, sites, `fragment ${i}`));
  const owners = fragments.every(({ atoms }) => atoms) ? sites.atoms : undefined;
  const unit = owners ? "atom" : "orbital";
  const holders = new Map<number, number>();
  for (const [i, part] of parts.entries()) {
    for (const p of part) {
      if (holders.has(p)) {
        throw new InputError(
          `fragments ${holders.get(p)} and ${i} overlap: both hold ${unit} ${owners?.[p] ?? p}; put each ${unit} in exactly one fragment`,
        );
      }
      holders.set(p, i);
    }
  }
  const left = [
    ...new Set([...Array(sites.orbitals).keys()].filter((p) => !holders.has(p)).map((p) => owners?.[p] ?? p)),
  ];
  if (left.length === 0) return parts;
  throw new InputError(
    `the fragments are incomplete: they leave out ${plural(left.length, unit)} (${listNames(left)}); put each ${unit} in exactly one fragment`,
  );
}

export function lowdinSites(molecule: Molecule): Required<Sites> {
  const atoms = meanFieldOf(molecule, "Löwdin orbitals").functions.map(({ atom }) => atom);
  return { orbitals: atoms.length, atoms };
}

/** The fragment's orbitals in the molecule's Löwdin system, which are numbered as the basis functions are. */
export const fragmentOrbitals = (molecule: Molecule, fragment: Fragment): number[] =>
  orbitalsOf(
    describeFragment(fragment, "the fragment", ["solver", "electrons"]),
    lowdinSites(molecule),
    "the fragment",
  );

/** The fragment's atoms. It must hold all the orbitals of each. */
export function fragmentAtoms(molecule: Molecule, fragment: Fragment): number[] {
  const orbitals = fragmentOrbitals(molecule, fragment);
  const owners = lowdinSites(molecule).atoms;
  const atoms = [...new Set(orbitals.map((p) => owners[p]))];
  const missing = owners.findIndex((atom, p) => atoms.includes(atom) && !orbitals.includes(p));
  if (missing < 0) return atoms;
  throw new InputError(`the fragment splits atom ${owners[missing]}; add orbital ${missing}, or leave the atom out`);
}

import { resolve } from "node:path";
import { InputError } from "@mitflow/core";
import { bodyOf } from "../builtin/symmetry/body.ts";
import { findSymmetry } from "../builtin/symmetry/find.ts";
import type { Basis, ScfRequest } from "../driver.ts";
import { BOHR, distance } from "../geometry/vectors.ts";
import type { Atom, BasisByElement } from "../mean-field.ts";
import { checkName, type PyscfOptions } from "./options.ts";

/** Water's, at 25 °C. */
const WATER = 78.3553;
/** In ångström. */
const NEAREST = 0.01;

const elementsOf = (atoms: readonly Atom[]): string[] => [...new Set(atoms.map(({ element }) => element))];

export function basisByElement(atoms: readonly Atom[], basis: Basis, names: BasisByElement = {}): BasisByElement {
  const shared = (element: string) => (typeof basis === "string" ? checkName(basis, "basis") : basis[element]);
  return Object.fromEntries(elementsOf(atoms).map((element) => [element, names[element] ?? shared(element)]));
}

/** Σ q·q′/r over the pairs of point charges, in hartree. */
export function pointChargeEnergy({ pointCharges = [], pointChargeEnergy: wanted }: PyscfOptions): number {
  let sum = 0;
  for (const [i, { charge, position }] of wanted ? pointCharges.entries() : []) {
    for (let j = 0; j < i; j++) {
      const gap = distance(position, pointCharges[j].position);
      if (gap < NEAREST) throw new InputError(`point charges ${j + 1} and ${i + 1} are coincident; move or merge them`);
      sum += (charge * pointCharges[j].charge * BOHR) / gap;
    }
  }
  return sum;
}

function checkCombination({ atoms, method, symmetry }: ScfRequest, options: PyscfOptions): void {
  const { pointCharges = [], elementBasis = {}, ecp } = options;
  const rotation = (["avas", "casscf"] as const).find((key) => options[key]);
  if (rotation && method === "uhf") throw new InputError(`"${rotation}" needs restricted orbitals; use rhf or rohf`);
  if (typeof symmetry === "string" && symmetry !== "C1" && (options.cosmo || pointCharges.length > 0)) {
    throw new InputError('point charges and solvents are treated without symmetry; remove "symmetry"');
  }
  for (const [i, { position }] of pointCharges.entries()) {
    const atom = atoms.findIndex((each) => distance(each.position, position) < NEAREST);
    if (atom >= 0)
      throw new InputError(`point charge ${i + 1} and atom ${atom + 1} are coincident; move or remove one`);
  }
  const elements = elementsOf(atoms);
  const absent = Object.keys(elementBasis).find((element) => !elements.includes(element));
  if (absent) throw new InputError(`"elementBasis" names ${absent}, which the molecule does not have; remove it`);
  if (typeof ecp === "object" && !elements.some((element) => ecp[element])) {
    throw new InputError(`the ECP has nothing for ${elements.join(" or ")}; remove "ecp", or give another`);
  }
}

/** What the worker needs for the SCF. Both drivers find the point group with the same code, and so name irreps alike. */
export function solveRequest(request: ScfRequest, options: PyscfOptions) {
  checkCombination(request, options);
  const { ecp, densityFit, secondOrder, pointCharges, cosmo, checkpoint, log } = options;
  const { group, frame, atoms } = findSymmetry(request.atoms, !cosmo && !pointCharges?.length && request.symmetry);
  const potentials = elementsOf(atoms).map((element) => [element, typeof ecp === "string" ? ecp : ecp?.[element]]);
  return {
    ...request,
    atoms,
    frame: group === "C1" ? undefined : { group, axes: frame, origin: bodyOf(atoms).centre },
    basis: basisByElement(atoms, request.basis, options.elementBasis),
    ecp: Object.fromEntries(potentials),
    densityFit,
    secondOrder,
    pointCharges,
    dielectric: cosmo === true ? WATER : cosmo,
    checkpoint: checkpoint === undefined ? undefined : resolve(checkpoint),
    log: log === undefined ? undefined : resolve(log),
  };
}

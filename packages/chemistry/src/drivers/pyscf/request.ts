import { resolve } from "node:path";
import { InputError } from "@mitflow/core";
import { embeddingRequest, functionalOf } from "../../embedding/request.ts";
import { cellRequest } from "../../periodic/cell.ts";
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
    if (atom >= 0) throw new InputError(`point charge ${i} and atom ${atom} are coincident; move or remove one`);
  }
  const elements = elementsOf(atoms);
  const absent = Object.keys(elementBasis).find((element) => !elements.includes(element));
  if (absent) throw new InputError(`"elementBasis" names ${absent}, which the molecule does not have; remove it`);
  if (typeof ecp === "object" && !elements.some((element) => ecp[element])) {
    throw new InputError(`the ECP has nothing for ${elements.join(" or ")}; remove "ecp", or give another`);
  }
}

function checkPeriodic({ method, symmetry }: ScfRequest, options: PyscfOptions): void {
  if (method === "uhf") throw new InputError("a cell is solved in restricted orbitals; use rhf or rohf");
  if (typeof symmetry === "string" && symmetry !== "C1") {
    throw new InputError('a cell is treated without a point group; remove "symmetry"');
  }
  const stray = (["pointCharges", "cosmo"] as const).find((key) => options[key]);
  if (stray) throw new InputError(`"${stray}" cannot surround a periodic cell; remove it, or "cell"`);
  if (options.avas?.intrinsic || options.embedding?.avas?.intrinsic) {
    throw new InputError('a cell has no intrinsic atomic orbitals; remove "intrinsic"');
  }
}

/** What the worker needs for the SCF. Both drivers find the point group with the same code, and so name irreps alike. */
export function solveRequest(request: ScfRequest, options: PyscfOptions) {
  checkCombination(request, options);
  const { ecp, densityFit, secondOrder, pointCharges, cosmo, checkpoint, log, cell, embedding } = options;
  if (cell) checkPeriodic(request, options);
  const { group, frame, atoms } = findSymmetry(
    request.atoms,
    !cell && !cosmo && !pointCharges?.length && request.symmetry,
  );
  const potentials = elementsOf(atoms).map((element) => [element, typeof ecp === "string" ? ecp : ecp?.[element]]);
  return {
    ...request,
    atoms,
    frame: group === "C1" ? undefined : { group, axes: frame, origin: bodyOf(atoms).centre },
    basis: basisByElement(atoms, request.basis, options.elementBasis),
    ecp: Object.fromEntries(potentials),
    densityFit,
    secondOrder,
    cell: cell && cellRequest(cell, atoms, densityFit),
    embedding: embedding && embeddingRequest(embedding, request, options),
    functional: functionalOf(embedding),
    pointCharges,
    dielectric: cosmo === true ? WATER : cosmo,
    checkpoint: checkpoint === undefined ? undefined : resolve(checkpoint),
    log: log === undefined ? undefined : resolve(log),
  };
}

import { formatCount, InputError, type Place } from "@mitflow/core";
import type { Atom } from "../mean-field.ts";
import { findElement } from "./elements.ts";
import { distance } from "./vectors.ts";

const MOST_ATOMS = 2000;
/** In ångström. */
const NEAREST = 0.01;
const FARTHEST = 1e5;

export function checkAtomCount(count: number, place?: Place): void {
  if (count === 0) throw new InputError("the geometry has no atoms; give some, as in H 0 0 0; H 0 0 0.74", place);
  if (count > MOST_ATOMS) {
    throw new InputError(`${formatCount(count)} atoms are past the limit of ${formatCount(MOST_ATOMS)}; give fewer`);
  }
}

/** The element of a symbol, a number or a label such as `H2` or `C_a`. */
export function elementOf(label: string, place?: Place): string {
  const element = findElement(label) ?? findElement(label.replace(/(?<=[a-z])[\d_].*/i, ""));
  if (element) return element;
  throw new InputError(`unknown element "${label.slice(0, 40)}"; give a symbol such as H or Cl`, place);
}

/** A checked copy. `places` says where each atom was written. */
export function checkAtoms(given: readonly Atom[], places: readonly Place[] = []): Atom[] {
  if (!Array.isArray(given)) {
    throw new InputError('the geometry is missing; give text such as "H 0 0 0; H 0 0 0.74", or a list of atoms');
  }
  checkAtomCount(given.length);
  const atoms = given.map((atom: Atom, i): Atom => {
    const { element, position } = atom ?? {};
    if (typeof element !== "string" || !Array.isArray(position) || position.length !== 3) {
      throw new InputError(`atom ${i} is not an atom; give { element: "H", position: [x, y, z] }`);
    }
    if (!position.every((x) => Number.isFinite(x) && Math.abs(x) <= FARTHEST)) {
      const remedy = `give numbers within ${formatCount(FARTHEST)} Å of the origin`;
      throw new InputError(`atom ${i} is at ${position.join(", ")}; ${remedy}`, places[i]);
    }
    // Adding zero turns -0 into 0.
    return { element: elementOf(element), position: [position[0] + 0, position[1] + 0, position[2] + 0] };
  });
  for (const [i, { element, position }] of atoms.entries()) {
    const first = atoms.findIndex((other) => distance(other.position, position) < NEAREST);
    if (first === i) continue;
    const pair = `atoms ${first} (${atoms[first].element}) and ${i} (${element})`;
    throw new InputError(`${pair} are coincident, less than ${NEAREST} Å apart; move or remove one`, places[i]);
  }
  return atoms;
}

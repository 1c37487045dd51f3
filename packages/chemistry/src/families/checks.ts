import { checkWhole, formatCount, InputError } from "@mitflow/core";
import type { FermionSpace } from "../fermions/space.ts";
import { checkOccupation, type Occupation } from "../fermions/state.ts";

/** Orbitals and the determinant to start from. A `Molecule` is one. */
export interface FermionSystem {
  readonly space: FermionSpace;
  readonly reference: Occupation;
}

const MOST_MODES = 256;
const MOST_EXPONENTS = 100_000;

export function checkModes(reference: Occupation, modes?: number): void {
  checkOccupation(reference, modes);
  if (reference.length > MOST_MODES) {
    throw new InputError(
      `there are ${formatCount(reference.length)} spin orbitals, past the limit of ${MOST_MODES} for a fermionic ansatz; use a smaller active space`,
    );
  }
}

export function checkSystem(system: FermionSystem): void {
  if (!Array.isArray(system?.space?.irreps)) {
    throw new InputError("the ansatz has no orbitals to act on; give a molecule, or { space, reference }");
  }
  checkModes(system.reference, 2 * system.space.orbitals);
}

export function checkExponentCount(count: number): void {
  if (count > MOST_EXPONENTS) {
    throw new InputError(
      `the ansatz has more than the limit of ${formatCount(MOST_EXPONENTS)} exponents; use fewer orbitals or repetitions`,
    );
  }
}

/** `count` copies of a list, each made by `copy` from its number. `name` is the option that gave the count. */
export function repeated<T>(count: number, name: string, copy: (index: number) => readonly T[]): T[] {
  checkWhole(count, name, 1);
  const first = copy(0);
  checkExponentCount(count * first.length);
  return first.length ? Array.from({ length: count }, (_, index) => (index ? copy(index) : first)).flat() : [];
}

import { checkKeys, InputError, LIMITS } from "@mitflow/core";
import { FermionOperator } from "./operator.ts";
import { IRREPS, irrepNamed, type PointGroup, pointGroupNamed } from "./point-groups.ts";

/** Spatial orbitals and their symmetries. Orbital p holds the modes 2p (α) and 2p + 1 (β). */
export interface FermionSpace {
  readonly orbitals: number;
  /** Unknown for an FCIDUMP file, which numbers its irreps without naming the group. */
  readonly pointGroup?: PointGroup;
  /** For each orbital, from 0 to 7. The irrep of a product is the exclusive or of its factors'. */
  readonly irreps: readonly number[];
  /** For Bloch orbitals: the k-points along each reciprocal vector, and each orbital's place in that mesh. */
  readonly momenta?: { readonly mesh: readonly number[]; readonly steps: readonly (readonly number[])[] };
}

export interface SpaceOptions {
  readonly pointGroup?: string;
  /** One for each spatial orbital: a name in `pointGroup`, or a number from 0 to 7. */
  readonly irreps?: readonly (string | number)[];
}

function create(orbitals: number, options: SpaceOptions = {}): FermionSpace {
  checkKeys(options, ["pointGroup", "irreps"], "a fermion space");
  if (!Number.isInteger(orbitals) || orbitals < 1 || 2 * orbitals > LIMITS.width) {
    throw new InputError(`the space has ${orbitals} orbitals; give a whole number from 1 to ${LIMITS.width / 2}`);
  }
  const pointGroup = options.pointGroup === undefined ? undefined : pointGroupNamed(options.pointGroup);
  const given = options.irreps ?? (pointGroup && pointGroup !== "C1" ? [] : Array(orbitals).fill(0));
  if (!Array.isArray(given)) {
    throw new InputError(`"irreps" is ${JSON.stringify(given)}; give a list, with one for each spatial orbital`);
  }
  if (given.length !== orbitals) {
    throw new InputError(`there are ${given.length} irreps; give one for each of the ${orbitals} spatial orbitals`);
  }
  const size = pointGroup ? IRREPS[pointGroup].length : 8;
  const irreps = given.map((irrep) => {
    if (typeof irrep === "string" && pointGroup) return irrepNamed(irrep, pointGroup);
    if (Number.isInteger(irrep) && Number(irrep) >= 0 && Number(irrep) < size) return Number(irrep);
    throw new InputError(
      `"${irrep}" is not an irrep; give a number from 0 to ${size - 1}, or a name with "pointGroup"`,
    );
  });
  return { orbitals, ...(pointGroup && { pointGroup }), irreps };
}

/** Σ weight(mode)·a†(mode)·a(mode). */
const counter = ({ orbitals }: FermionSpace, weight: (mode: number) => number): FermionOperator =>
  FermionOperator.from(Array.from({ length: 2 * orbitals }, (_, mode) => [`${mode}^ ${mode}`, weight(mode)] as const));

const spinZ = (space: FermionSpace): FermionOperator => counter(space, (mode) => (mode % 2 ? -0.5 : 0.5));

/** S₋·S₊ + Sz·(Sz + 1). */
function spinSquared(space: FermionSpace): FermionOperator {
  const { add, adjoint, from, multiply, normalOrder } = FermionOperator;
  const raise = from(space.irreps.map((_, p) => [`${2 * p}^ ${2 * p + 1}`, 1] as const));
  const sz = spinZ(space);
  return normalOrder(add(multiply(adjoint(raise), raise), multiply(sz, sz), sz));
}

/** Whether moving electrons between these modes changes the momentum by a reciprocal lattice vector at most. */
export function keepsMomentum({ momenta }: FermionSpace, from: readonly number[], to: readonly number[]): boolean {
  if (!momenta) return true;
  const total = (modes: readonly number[], axis: number): number =>
    modes.reduce((sum, mode) => sum + momenta.steps[mode >> 1][axis], 0);
  return momenta.mesh.every((points, axis) => (total(to, axis) - total(from, axis)) % points === 0);
}

export const FermionSpace = {
  create,
  numberOperator: (space: FermionSpace): FermionOperator => counter(space, () => 1),
  spinZ,
  spinSquared,
  /** The irrep of a product of these modes. It is 0 for an excitation that symmetry allows. */
  irrepOf: ({ irreps }: FermionSpace, modes: readonly number[]): number =>
    modes.reduce((product, mode) => product ^ irreps[mode >> 1], 0),
  /** Each orbital's irrep by name, or by its number in an FCIDUMP file where the group is unknown. */
  irrepNames: ({ irreps, pointGroup }: FermionSpace): string[] =>
    irreps.map((irrep) => (pointGroup ? IRREPS[pointGroup][irrep] : String(irrep + 1))),
};

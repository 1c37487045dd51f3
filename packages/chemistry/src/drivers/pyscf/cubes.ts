import { checkFlag, checkKeys, formatCount, InputError } from "@mitflow/core";
import type { NumberArray } from "../../algebra/dense.ts";
import { meanFieldOf } from "../../analysis/coefficients.ts";
import { basisDensity } from "../../analysis/density.ts";
import type { Molecule } from "../../molecule/molecule.ts";
import { BOHR } from "../geometry/vectors.ts";
import { solvedOf } from "./solved.ts";
import { callWorker } from "./worker.ts";

export interface CubeOptions {
  /** The grid's spacing, in bohr as in the file. */
  readonly resolution?: number;
  /** How far the grid reaches past the atoms, in bohr. A periodic cell's grid is the cell. */
  readonly margin?: number;
  readonly signal?: AbortSignal;
}

/** Over all the files of one call. Their text then takes 280 MB. */
const MOST_POINTS = 20_000_000;

function gridOf(molecule: Molecule, files: number, options: CubeOptions) {
  const { atoms, cell } = meanFieldOf(molecule, "a cube");
  const { resolution = 0.25, margin = 3 } = options;
  if (cell && options.margin !== undefined) throw new InputError('a periodic cube is one cell; remove "margin"');
  for (const [key, value] of Object.entries({ resolution, margin })) {
    if (!(Number.isFinite(value) && value > 0)) throw new InputError(`"${key}" is ${value}; give bohrs above 0`);
  }
  const sides = [0, 1, 2].map((axis) => {
    if (cell) return Math.ceil(Math.hypot(...cell.lattice[axis]) / BOHR / resolution);
    const places = atoms.map(({ position }) => position[axis] / BOHR);
    return Math.ceil((Math.max(...places) - Math.min(...places) + 2 * margin) / resolution);
  });
  if (sides.includes(1)) throw new InputError('the grid is one point wide; lower "resolution", or raise "margin"');
  const points = sides.reduce((a, b) => a * b, files);
  if (points <= MOST_POINTS) return { sides, margin };
  throw new InputError(
    `${formatCount(points)} points are past the limit of ${formatCount(MOST_POINTS)}; raise "resolution", or ask for fewer cubes`,
  );
}

/** The text of a cube file for each of these of the molecule's orbitals, or for all. UHF gives α, β, α, β, … */
export async function orbitalCubes(
  molecule: Molecule,
  options: CubeOptions & { readonly orbitals?: readonly number[] } = {},
): Promise<string[]> {
  const solved = solvedOf(molecule, "a cube");
  checkKeys(options, ["orbitals", "resolution", "margin", "signal"], "orbitalCubes");
  const all = [...molecule.space.irreps.keys()];
  const { orbitals = all } = options;
  if (!Array.isArray(orbitals) || !orbitals.length || !orbitals.every((p) => all.includes(p))) {
    throw new InputError(
      `"orbitals" is ${JSON.stringify(orbitals)}; give a list of indices from 0 to ${all.length - 1}`,
    );
  }
  const sets = solved.coefficients.active;
  const grid = gridOf(molecule, orbitals.length * sets.length, options);
  return callWorker("orbital_cubes", { solved, sets, orbitals, ...grid }, options);
}

/** `density` is a 1-RDM of the active orbitals by spin, to which the core's is added. By default it is the mean field's. */
export async function densityCube(
  molecule: Molecule,
  options: CubeOptions & { readonly density?: readonly NumberArray[]; readonly spin?: boolean } = {},
): Promise<string> {
  const solved = solvedOf(molecule, "a cube");
  checkKeys(options, ["density", "spin", "resolution", "margin", "signal"], "densityCube");
  const { spin = false } = options;
  checkFlag(spin, "spin");
  const [alpha, beta] = basisDensity(molecule, options.density);
  const density = alpha.map((value, at) => value + (spin ? -beta[at] : beta[at]));
  return callWorker("density_cube", { solved, density, spin, ...gridOf(molecule, 1, options) }, options);
}

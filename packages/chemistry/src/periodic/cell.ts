import { InputError, schema } from "@mitflow/core";
import { elementOf } from "../drivers/geometry/atoms.ts";
import { cross, inner, subtract } from "../drivers/geometry/vectors.ts";
import type { Atom, Vector } from "../drivers/mean-field.ts";

const FITTINGS = ["gdf", "fftdf", "aftdf", "mdf"] as const;

export interface CellOptions {
  /** Three vectors, in ångström. */
  readonly lattice: readonly (readonly number[])[];
  /** Along how many of them, from the first, the cell repeats. 3 by default. */
  readonly dimension?: number;
  /** A pseudopotential's name for every element, or names by element. */
  readonly pseudo?: string | Readonly<Record<string, string>>;
  /** How the repulsion is fitted: by Gaussians (the default), by plane waves in two ways, or by both. */
  readonly fitting?: (typeof FITTINGS)[number];
  /** Primitives with a smaller exponent are left out of the basis. */
  readonly leastExponent?: number;
  /** Of the lattice sums. */
  readonly precision?: number;
  /** The plane waves' greatest kinetic energy, in hartree. By default it follows from `precision`. */
  readonly cutoff?: number;
}

/** What stands for the divergent part of exchange in a lattice. */
export interface Madelung {
  /** Of the lattice that the k-points repeat on, in hartree. */
  readonly constant: number;
  /** -constant/2 for each of a cell's electrons, to within an FFT grid's error. The Hamiltonian's constant term includes it. */
  readonly energy: number;
}

/** In ångström. */
const NEAREST = 0.01;
const THINNEST = 0.3;
const LONGEST = 1000;

const { choice, mapping, numberThat, valueThat } = schema;
const isPseudo = (value: unknown): boolean => typeof value === "string" && /^[a-z][\w-]{0,40}$/i.test(value);
const isTriple = (value: unknown, test: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.length === 3 && value.every(test);

export const cellSchema = () =>
  mapping({
    lattice: valueThat<Vector[]>("three vectors in ångström, as in [[2, 0, 0], [0, 2, 0], [0, 0, 2]]", (value) =>
      isTriple(value, (row) => isTriple(row, (x) => Number.isFinite(x) && Math.abs(Number(x)) <= LONGEST)),
    ),
    dimension: numberThat("1, 2 or 3", (x) => [1, 2, 3].includes(x)).optional(),
    pseudo: valueThat<CellOptions["pseudo"]>(
      "a name such as gth-pade, or such names by element",
      (value) => isPseudo(value) || (schema.isMapping(value) && Object.values(value).every(isPseudo)),
    ).optional(),
    fitting: choice(FITTINGS).optional(),
    leastExponent: numberThat("an exponent above 0", (x) => Number.isFinite(x) && x > 0).optional(),
    precision: numberThat("a number from 1e-14 to 1e-4", (x) => x >= 1e-14 && x <= 1e-4).optional(),
    cutoff: numberThat("hartrees from 1 to 100,000", (x) => x >= 1 && x <= 1e5).optional(),
  });

const AXES = [0, 1, 2];

function checkLattice(lattice: readonly Vector[], dimension: number, atoms: readonly Atom[]): void {
  const normals = AXES.map((i) => cross(lattice[(i + 1) % 3], lattice[(i + 2) % 3]));
  const volume = inner(lattice[0], normals[0]);
  if (!normals.every((normal) => Math.abs(volume) / Math.hypot(...normal) >= THINNEST)) {
    throw new InputError(`the cell is flat, or thinner than ${THINNEST} Å; give three independent vectors in ångström`);
  }
  if (volume < 0) throw new InputError("the lattice is left-handed; swap two of its vectors, or reverse one");
  const aligned = (i: number, j: number) => i === j || Math.max(i, j) < dimension || Math.abs(lattice[i][j]) < 1e-9;
  if (!AXES.every((i) => AXES.every((j) => aligned(i, j)))) {
    const layout = dimension === 1 ? "along x, y and z" : "with the first two in the xy plane and the third along z";
    throw new InputError(`the lattice does not suit the dimension ${dimension}; give its vectors ${layout}`);
  }
  for (const [i, { position }] of atoms.entries()) {
    for (let j = 0; j < i; j++) {
      const gap = subtract(position, atoms[j].position);
      const steps = normals.map((normal, n) => (n < dimension ? Math.round(inner(gap, normal) / volume) : 0));
      const rest = gap.map((length, x) => length - steps.reduce((sum, step, n) => sum + step * lattice[n][x], 0));
      if (Math.hypot(...rest) >= NEAREST) continue;
      throw new InputError(`atom ${i} lies on an image of atom ${j}; list each atom of the cell once`);
    }
  }
}

/** What the worker needs of a cell, checked against its atoms and with the defaults filled in. */
export function cellRequest(cell: CellOptions, atoms: readonly Atom[], densityFit?: boolean | string) {
  const { lattice, dimension = 3, fitting = "gdf", precision = 1e-9, pseudo = {} } = cell;
  checkLattice(lattice as readonly Vector[], dimension, atoms);
  const gaussian = fitting === "gdf" || fitting === "mdf";
  if (densityFit === false) {
    throw new InputError('a cell\'s repulsion is always fitted; remove "densityFit", and choose how in "cell.fitting"');
  }
  if (densityFit && !gaussian) {
    throw new InputError(`${fitting} has no auxiliary basis; remove "densityFit", or use gdf or mdf`);
  }
  if (cell.cutoff !== undefined && gaussian) {
    throw new InputError(`${fitting} chooses its own plane waves; remove "cell.cutoff", or use fftdf or aftdf`);
  }
  if (dimension === 1 && fitting === "fftdf") throw new InputError("fftdf needs a dimension of 2 or 3; use gdf");
  const elements = atoms.map(({ element }) => element);
  const names = typeof pseudo === "string" ? elements.map((element) => [element, pseudo]) : Object.entries(pseudo);
  const absent = names.find(([key]) => !elements.includes(elementOf(key)));
  if (absent) throw new InputError(`"cell.pseudo" names ${absent[0]}, which the cell does not have; remove it`);
  const byElement: Record<string, string> = Object.fromEntries(names.map(([key, name]) => [elementOf(key), name]));
  return { ...cell, dimension, fitting, precision, pseudo: byElement };
}

import { InputError } from "@mitflow/core";
import { range } from "./gates.ts";
import { NEGLIGIBLE } from "./plan.ts";

export type Rows = readonly (readonly number[])[];

/** Takes the basis vector `first` to cos(angle) of itself and sin(angle) of the next. */
export interface PlaneRotation {
  readonly first: number;
  angle: number;
}

/** A real unitary as a sign for each basis vector, and then rotations in the order that they act. */
export interface Factors {
  readonly signs: number[];
  readonly rotations: PlaneRotation[];
}

const UNITARY_TOLERANCE = 1e-8;

export function checkOrthogonal(rows: Rows, what: string, mostRows: number): void {
  if (
    !Array.isArray(rows) ||
    rows.length === 0 ||
    rows.some((row) => !Array.isArray(row) || row.length !== rows.length)
  ) {
    throw new InputError(`${what} is not a square matrix; give a list of rows, each as long as the list`);
  }
  if (rows.length > mostRows) throw new InputError(`${what} has ${rows.length} rows; the limit is ${mostRows}`);
  let error = 0;
  for (const [i, row] of (rows as Rows).entries()) {
    const bad = row.findIndex((entry) => !Number.isFinite(entry));
    if (bad >= 0) throw new InputError(`${what} has ${row[bad]} in row ${i}, column ${bad}; give finite real numbers`);
    for (let j = 0; j <= i; j++) {
      error = Math.max(error, Math.abs(row.reduce((sum, entry, k) => sum + entry * rows[j][k], i === j ? -1 : 0)));
    }
  }
  if (!(error <= UNITARY_TOLERANCE)) {
    throw new InputError(
      `${what} is not unitary: U·Uᵀ is ${error.toPrecision(2)} from I; check its entries and digits`,
    );
  }
}

/**
 * Clements et al., Optica 3, 1460 (2016). The diagonals below the main one are cleared from the right and the left in
 * turn. It gives n(n - 1)/2 rotations of neighbours in n layers, at places that depend on n alone.
 */
export function factorOrthogonal(rows: Rows): Factors {
  const n = rows.length;
  const work = rows.map((row) => [...row]);
  const [early, late]: PlaneRotation[][] = [[], []];
  const angleFor = (cleared: number, kept: number): number =>
    Math.abs(cleared) < NEGLIGIBLE ? 0 : Math.atan(cleared / kept);
  for (let diagonal = 0; diagonal < n - 1; diagonal++) {
    for (let j = 0; j <= diagonal; j++) {
      const byColumns = diagonal % 2 === 0;
      const p = byColumns ? diagonal - j : n - 2 - diagonal + j;
      const angle = byColumns
        ? angleFor(work[n - 1 - j][p], work[n - 1 - j][p + 1])
        : angleFor(work[p + 1][j], work[p][j]);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (let k = 0; k < n; k++) {
        const [a, b] = byColumns ? [work[k][p], work[k][p + 1]] : [work[p][k], work[p + 1][k]];
        if (byColumns) [work[k][p], work[k][p + 1]] = [cos * a - sin * b, sin * a + cos * b];
        else [work[p][k], work[p + 1][k]] = [cos * a + sin * b, cos * b - sin * a];
      }
      (byColumns ? early : late).push({ first: p, angle });
    }
  }
  // The signs are left between the two groups. Moving them to the start reverses a rotation whose two signs differ.
  const signs = range(n).map((i) => Math.sign(work[i][i]));
  for (const rotation of early) rotation.angle *= signs[rotation.first] * signs[rotation.first + 1];
  return { signs, rotations: [...early, ...late.reverse()] };
}

/** Leaves only the first sign, which is the determinant. Two neighbouring signs are a rotation by π. */
export function absorbSignsInPlace({ signs, rotations }: Factors): void {
  for (let p = signs.length - 2; p >= 0; p--) {
    if (signs[p + 1] > 0) continue;
    [signs[p], signs[p + 1]] = [-signs[p], 1];
    for (const rotation of rotations) {
      if (Math.abs(rotation.first - p) === 1) rotation.angle *= -1;
      if (rotation.first !== p) continue;
      rotation.angle += rotation.angle > 0 ? -Math.PI : Math.PI;
      break;
    }
  }
}

/** The `first` of each rotation that a matrix of this side is factored into. */
export const rotationPlaces = (n: number): number[] =>
  factorOrthogonal(range(n).map((i) => range(n).map((j) => Number(i === j)))).rotations.map(({ first }) => first);

import type { Sheet, Workspace } from "./workspace.ts";

/** A share of a matrix's weight, its squared norm, that is no more than the rounding errors of one factorization. */
const ROUNDING_WEIGHT = 1e-28;

/** A matrix of norm 1 as `coefficients`·`basis`, where the basis has orthonormal rows. */
export interface Factors {
  readonly coefficients: Sheet;
  readonly basis: Sheet;
  /** The share of the weight that was cut off. The coefficients are scaled up to make good the loss. */
  readonly loss: number;
}

/** The factors of the numerical rank, by pivoted Householder reflections. It destroys the sheet, whose norm is 1. */
function revealRank(space: Workspace, { at, rows, columns }: Sheet): Factors {
  const l = space.allocate(rows, Math.min(rows, columns)).at;
  const q = space.allocate(Math.min(rows, columns), columns).at;
  const rank = space.kernels.mpsLq(l, q, at, rows, columns, ROUNDING_WEIGHT, space.allocate(rows, 3).at);
  return { coefficients: { at: l, rows, columns: rank }, basis: { at: q, rows: rank, columns }, loss: 0 };
}

/**
 * All the singular values of a sheet of norm 1 that is no wider than it is tall, each to about 1e-16, and the first
 * `count` rows of V†.
 */
export function singularValues(space: Workspace, sheet: Sheet, count: number): { values: number[]; basis: Sheet } {
  const { rows, columns } = sheet;
  const spoilt = space.copy(sheet).at;
  const found = space.allocate(columns, 1).at;
  const basis = space.allocate(count, columns);
  // Convergence takes about columns² rotations, which leaves a wide margin.
  const room = rows + 6 * columns * (columns + 16);
  const scratch = space.allocate(room, 1).at;
  if (!space.kernels.mpsSvd(found, basis.at, count, spoilt, rows, columns, scratch, scratch + 16 * room)) {
    throw new Error(
      `the singular values of a ${rows} × ${columns} matrix did not converge; please report this circuit`,
    );
  }
  const { doubles } = space.machine;
  const values: number[] = [];
  for (let i = 0; i < columns; i++) values.push(doubles[found / 8 + 2 * i]);
  return { values, basis };
}

function truncate(space: Workspace, sheet: Sheet, most: number): Factors {
  const { values, basis: leading } = singularValues(space, sheet, most);
  let rank = values.length;
  let loss = 0;
  while (rank > most || loss + values[rank - 1] ** 2 <= ROUNDING_WEIGHT) loss += values[--rank] ** 2;
  const basis = { at: leading.at, rows: rank, columns: leading.columns };
  const coefficients = space.dots(sheet, basis, true);
  space.normalise(coefficients);
  return { coefficients, basis, loss };
}

/**
 * The nearest matrix to the normalised sheet that has a rank of at most `most`. Singular values are found only when
 * something must go, and at once if the caller expects that, by `crowded`. It destroys the sheet.
 */
export function factorize(space: Workspace, sheet: Sheet, most: number, crowded = false): Factors {
  if (!(space.normalise(sheet) > 0)) throw new Error("the state has vanished; please report this circuit");
  if (crowded && sheet.rows >= sheet.columns && sheet.columns > most) return truncate(space, sheet, most);
  const exact = revealRank(space, sheet);
  if (exact.basis.rows <= most) return exact;
  const { coefficients, basis, loss } = truncate(space, exact.coefficients, most);
  return { coefficients, basis: space.multiply(basis, exact.basis), loss };
}

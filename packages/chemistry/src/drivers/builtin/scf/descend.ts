import { addScaled, dot, largest } from "../../../algebra/dense.ts";
import { type Field, type Filling, fieldOf, join, type ScfProblem, type Sector, split } from "./field.ts";
import { between, diagonalize, type Vectors } from "./orbitals.ts";

const MEMORY = 30;
/** In radians, for any two orbitals. */
const LONGEST_STEP = 0.3;
/** In hartree. Smaller gaps between orbitals would make the first steps too bold. */
const LEAST_GAP = 0.25;

interface Lesson {
  readonly step: Float64Array;
  /** Of the gradient, over that step. */
  readonly change: Float64Array;
}

/** The energy's second derivatives, as the orbitals' energies estimate them. */
function curvatures({ held, fock }: Sector): Float64Array {
  const size = held.length;
  return fock.map((_, at) => {
    const [p, q] = [Math.floor(at / size), at % size];
    const moved = held[q] - held[p];
    return Math.max(moved * (fock[p * (size + 1)] - fock[q * (size + 1)]), LEAST_GAP * (Math.abs(moved) || 1));
  });
}

/** The two loops of limited-memory BFGS. */
function direction(gradient: Float64Array, diagonal: Float64Array, lessons: readonly Lesson[]): Float64Array {
  const pull = gradient.map((value) => -value);
  const shares = lessons.map(({ step, change }) => {
    const share = dot(step, pull) / dot(step, change);
    addScaled(pull, -share, change);
    return share;
  });
  const result = pull.map((value, at) => value / diagonal[at]);
  for (const [i, { step, change }] of [...lessons.entries()].reverse()) {
    addScaled(result, shares[i] - dot(change, result) / dot(step, change), step);
  }
  return result;
}

/** The orthonormal orbitals nearest to C·(1 + angles), by Löwdin's method. */
function rotate(vectors: Vectors, angles: Float64Array, overlap: Float64Array): Float64Array[] {
  const moved = vectors.map((vector, q) => {
    const sum = vector.slice();
    for (const [p, other] of vectors.entries()) addScaled(sum, angles[p * vectors.length + q], other);
    return sum;
  });
  const axes = diagonalize(moved, between(moved, overlap), 0);
  const shares = between(
    moved,
    overlap,
    axes.map(({ vector }) => vector),
  );
  return moved.map((vector, q) => {
    const sum = new Float64Array(vector.length);
    for (const [k, axis] of axes.entries())
      addScaled(sum, shares[q * axes.length + k] / axis.energy ** 1.5, axis.vector);
    return sum;
  });
}

function turn({ overlap }: ScfProblem, { fillings, sectors }: Field, step: Float64Array): Filling[] {
  const turned = split(step, sectors).flatMap((angles, k) => {
    const { set, irrep, vectors, held } = sectors[k];
    return rotate(vectors, angles, overlap).map((vector, p) => ({ set, held: held[p], vector, irrep, energy: 0 }));
  });
  return fillings.map((filling, set) =>
    filling.map((_, held) => turned.filter((orbital) => orbital.set === set && orbital.held === held)),
  );
}

const gradientOf = ({ sectors }: Field): Float64Array => join(sectors.map(({ gradient }) => gradient));

/** Lowers the energy by rotating orbitals. It cannot swing as DIIS can, but keeps each irrep's count of electrons. */
export function* descentSteps(problem: ScfProblem, start: Field): Generator<Field, never> {
  // The newest comes first.
  let lessons: Lesson[] = [];
  for (let field = start, reach = LONGEST_STEP; ; ) {
    const gradient = gradientOf(field);
    const full = direction(gradient, join(field.sectors.map(curvatures)), lessons);
    const longest = largest(full);
    const step = full.map((angle) => angle * Math.min(1, reach / longest));
    const next = fieldOf(problem, turn(problem, field, step));
    yield next;
    const change = gradientOf(next).map((value, at) => value - gradient[at]);
    const lower = next.energy < field.energy + 1e-14 * Math.abs(field.energy);
    // Where the energy curves downwards, as near a saddle, the steps so far mislead.
    if (dot(step, change) > 0) lessons = [{ step, change }, ...lessons].slice(0, MEMORY);
    else lessons = [];
    reach = lower ? Math.min(LONGEST_STEP, 2 * reach) : Math.min(reach, longest) / 3;
    if (lower) field = next;
  }
}

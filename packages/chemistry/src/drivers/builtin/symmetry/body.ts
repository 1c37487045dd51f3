import { symmetricEigen } from "../../../algebra/eigen.ts";
import { atomicNumber } from "../../geometry/elements.ts";
import {
  AXES,
  add,
  cross,
  distance,
  inner,
  length,
  perpendicular,
  reject,
  scale,
  subtract,
  unit,
} from "../../geometry/vectors.ts";
import type { Atom, Vector } from "../../mean-field.ts";
import { type Frame, reflect } from "./groups.ts";

/** In ångström. It allows for coordinates that were rounded to five decimals. */
export const TOLERANCE = 3e-5;

/** Nuclei, about their centre of charge. */
export interface Body {
  readonly centre: Vector;
  readonly charges: readonly number[];
  readonly points: readonly Vector[];
}

export function bodyOf(atoms: readonly Atom[]): Body {
  const charges = atoms.map(({ element }) => atomicNumber(element));
  const total = charges.reduce((a, b) => a + b);
  const centre = atoms.reduce<Vector>((sum, { position }, i) => add(sum, position, charges[i] / total), [0, 0, 0]);
  return { centre, charges, points: atoms.map(({ position }) => subtract(position, centre)) };
}

/** The atom that each lands on, if the movement is a symmetry. */
export function imagesUnder({ charges, points }: Body, move: (point: Vector) => Vector): number[] | undefined {
  const images: number[] = [];
  for (const [i, point] of points.entries()) {
    const moved = move(point);
    const image = points.findIndex((other, j) => charges[j] === charges[i] && distance(other, moved) < TOLERANCE);
    if (image < 0) return undefined;
    images.push(image);
  }
  return images;
}

/** Σ charge·(r·a)·(r·b). */
export const moment = ({ charges, points }: Body, a: Vector, b: Vector = a): number =>
  points.reduce((sum, point, i) => sum + charges[i] * inner(point, a) * inner(point, b), 0);

export const atomsOn = ({ points }: Body, axis: Vector): number =>
  points.filter((point) => length(reject(point, axis)) < TOLERANCE).length;

export const atomsAcross = ({ points }: Body, axis: Vector): number =>
  points.filter((point) => Math.abs(inner(point, axis)) < TOLERANCE).length;

const longest = (vectors: readonly Vector[]): Vector => vectors.reduce((a, b) => (length(b) > length(a) ? b : a));

/** The twofold axes and the normals of the mirrors. A line has endlessly many, of which two are given. */
function symmetryAxes(body: Body): Vector[] {
  const { points } = body;
  const far = longest(points);
  if (length(far) < TOLERANCE) return [];
  const line = unit(far);
  if (atomsOn(body, line) === points.length) return [line];
  const wide = points.reduce((a, b) => (length(cross(b, line)) > length(cross(a, line)) ? b : a));
  const principal = symmetricEigen(3, (i, j) => moment(body, AXES[i], AXES[j])).vectors;
  // An axis lies along the sum of an atom and its image, and a normal along their difference. Where that vanishes for
  // two atoms, it is at right angles to both.
  const candidates = [
    ...AXES,
    ...principal.map(([x, y, z]): Vector => [x, y, z]),
    cross(far, wide),
    ...[far, wide].flatMap((atom) =>
      points
        .filter((other) => Math.abs(length(other) - length(atom)) < TOLERANCE)
        .flatMap((other) => [add(atom, other), subtract(atom, other)]),
    ),
  ];
  const found: Vector[] = [];
  for (const axis of candidates.filter((each) => length(each) > TOLERANCE).map(unit)) {
    if (found.some((other) => length(cross(axis, other)) < 1e-3)) continue;
    const holds = (sign: number) => imagesUnder(body, (point) => scale(reflect(point, axis), sign));
    if (holds(1) || holds(-1)) found.push(axis);
  }
  return found;
}

/** Frames among which each of the body's abelian groups has its standard form. */
export function candidateFrames(body: Body): Frame[] {
  const axes = symmetryAxes(body);
  const frames = axes.flatMap((z) => {
    const others = axes.filter((x) => Math.abs(inner(x, z)) < 1e-3).map((x) => unit(reject(x, z)));
    return (others.length ? others : [perpendicular(z)]).map((x) => [x, cross(z, x), z]);
  });
  return [AXES, ...frames];
}

import { InputError } from "@mitflow/core";
import { type PointGroup, pointGroupNamed } from "../../../fermions/point-groups.ts";
import { add, distance, inner, scale } from "../../geometry/vectors.ts";
import type { Atom, Vector } from "../../mean-field.ts";
import { atomsAcross, atomsOn, type Body, bodyOf, candidateFrames, imagesUnder, moment } from "./body.ts";
import { type Frame, GROUPS, operate } from "./groups.ts";

export interface Symmetry {
  readonly group: PointGroup;
  readonly frame: Frame;
  /** For each of the group's operations, the atom that each atom lands on. */
  readonly images: readonly (readonly number[])[];
  /** The atoms, moved by less than the tolerance so that the symmetry is exact. */
  readonly atoms: readonly Atom[];
}

/** How well a frame follows the conventions that PySCF names irreps by. Earlier numbers matter more. */
function convention(body: Body, group: PointGroup, frame: Frame): number[] {
  if (!["D2h", "D2", "C2v"].includes(group)) return [];
  const [x, y, z] = frame;
  const [mx, my, mz] = frame.map((axis) => moment(body, axis));
  const alike = (a: number, b: number): boolean => Math.abs(a - b) < 1e-4 * (mx + my + mz);
  const planar = (normal: Vector): number => +(atomsAcross(body, normal) === body.points.length);
  if (alike(mx, my) && alike(my, mz)) {
    // A cube's own axes, which a threefold rotation exchanges.
    const turn = (r: Vector): Vector => add(add(scale(y, inner(r, x)), z, inner(r, y)), x, inner(r, z));
    return [imagesUnder(body, turn) ? 1 : 0];
  }
  // A symmetric top has its own axis along z, or along y if that axis is odd.
  if (alike(mx, my)) return [2, group === "C2v" ? -atomsAcross(body, x) : atomsOn(body, x)];
  if (alike(mx, mz) || alike(my, mz)) return [+alike(mx, mz)];
  const rising = [mx < my, my < mz, mz < mx].filter(Boolean).length;
  if (group === "C2v") return [planar(x), rising];
  return group === "D2h" ? [planar(x), planar(x) * atomsOn(body, z), rising, mz] : [];
}

function bestFrame(frames: readonly Frame[], score: (frame: Frame) => number[]): Frame {
  const scored = frames.map((frame) => {
    const nearness = frame.reduce((sum, axis, i) => sum + Math.abs(axis[i]), 0);
    return { frame, scores: [...score(frame), nearness] };
  });
  return scored.reduce((best, next) => {
    const gaps = next.scores.map((value, i) => value - best.scores[i]);
    return (gaps.find((gap) => Math.abs(gap) > 1e-6) ?? 0) > 0 ? next : best;
  }).frame;
}

/** The largest abelian group, or the subgroup that `wanted` names. */
export function findSymmetry(atoms: readonly Atom[], wanted: boolean | string): Symmetry {
  const body = bodyOf(atoms);
  const imagesOf = (operation: number, frame: Frame) => imagesUnder(body, (point) => operate(point, operation, frame));
  const candidates = candidateFrames(body).map((frame) => ({
    frame,
    held: GROUPS.D2h.operations.map((operation) => imagesOf(operation, frame)),
  }));
  const framesOf = (name: PointGroup): Frame[] =>
    candidates.filter(({ held }) => GROUPS[name].operations.every((each) => held[each])).map(({ frame }) => frame);
  const possible = (Object.keys(GROUPS) as PointGroup[]).filter((name) => framesOf(name).length > 0);
  const group = wanted === true ? possible[0] : pointGroupNamed(wanted || "C1");
  if (!possible.includes(group)) {
    throw new InputError(`the geometry does not have the symmetry ${group}; use one of: ${possible.join(", ")}`);
  }
  const frame = bestFrame(framesOf(group), (each) => convention(body, group, each));
  const { operations } = GROUPS[group];
  const images = operations.map((operation) => imagesOf(operation, frame) as number[]);
  const exact = atoms.map((atom, i) => {
    const position = operations.reduce(
      (sum, operation, k) => add(sum, operate(body.points[images[k][i]], operation, frame), 1 / operations.length),
      body.centre,
    );
    return distance(position, atom.position) < 1e-13 ? atom : { element: atom.element, position };
  });
  return { group, frame, images, atoms: exact };
}

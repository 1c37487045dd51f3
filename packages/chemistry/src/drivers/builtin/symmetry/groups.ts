import type { PointGroup } from "../../../fermions/point-groups.ts";
import { add, inner } from "../../geometry/vectors.ts";
import type { Vector } from "../../mean-field.ts";

/** The x, y and z axes that a group's names refer to. */
export type Frame = readonly Vector[];

/**
 * An operation is the set of axes that it reverses, and an irrep the product of coordinates that transforms as it does.
 * Both are bit masks, with x = 1, y = 2 and z = 4. Irreps are in the order of IRREPS, and groups in order of preference.
 */
export const GROUPS: Readonly<Record<PointGroup, { operations: readonly number[]; irreps: readonly number[] }>> = {
  D2h: { operations: [0, 1, 2, 3, 4, 5, 6, 7], irreps: [0, 1, 2, 3, 4, 5, 6, 7] },
  D2: { operations: [0, 3, 5, 6], irreps: [0, 1, 2, 3] },
  C2v: { operations: [0, 1, 2, 3], irreps: [0, 1, 2, 3] },
  C2h: { operations: [0, 3, 4, 7], irreps: [0, 4, 1, 5] },
  C2: { operations: [0, 3], irreps: [0, 1] },
  Cs: { operations: [0, 4], irreps: [0, 4] },
  Ci: { operations: [0, 7], irreps: [0, 1] },
  C1: { operations: [0], irreps: [0] },
};

export function character(irrep: number, operation: number): number {
  const both = irrep & operation;
  return (both ^ (both >> 1) ^ (both >> 2)) & 1 ? -1 : 1;
}

export const reflect = (point: Vector, normal: Vector): Vector => add(point, normal, -2 * inner(point, normal));

export const operate = (point: Vector, operation: number, frame: Frame): Vector =>
  frame.reduce((moved, axis, i) => ((operation >> i) & 1 ? reflect(moved, axis) : moved), point);

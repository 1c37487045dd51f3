import type { Vector } from "../mean-field.ts";

/** In ångström, as PySCF has it (CODATA 2010). */
export const BOHR = 0.52917721092;

export const AXES: readonly Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];

/** a + factor·b. */
export const add = (a: Vector, b: Vector, factor = 1): Vector => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

export const subtract = (a: Vector, b: Vector): Vector => add(a, b, -1);
export const inner = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vector): number => Math.sqrt(inner(a, a));
export const distance = (a: Vector, b: Vector): number => length(subtract(a, b));
export const unit = (a: Vector): Vector => scale(a, 1 / length(a));

export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The part of `a` at right angles to a unit vector. */
export const reject = (a: Vector, axis: Vector): Vector => add(a, axis, -inner(a, axis));

/** A unit vector at right angles to this one, near the first coordinate axis that allows it. */
export const perpendicular = (axis: Vector): Vector => unit(reject(AXES[Math.abs(axis[0]) < 0.9 ? 0 : 1], axis));

import type { Random } from "@mitflow/core";

export type Point = readonly number[];

/** A measured value. */
export interface Reading {
  readonly value: number;
  readonly stderr: number;
}

/** Where an optimizer stopped. */
export interface Outcome {
  readonly point: Point;
  readonly iterations: number;
  /** Why it cannot be said to have converged, with the remedy. */
  readonly doubt?: string;
}

export interface SearchOptions {
  readonly maxIterations: number;
  readonly tolerance: number;
  readonly random: Random;
  /** Hears of the start, and then of each point that an iteration reached. */
  report(reading: Reading, fraction: number): unknown;
}

export const dot = (a: Point, b: Point): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
export const largest = (a: Point): number => a.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
export const moved = (from: Point, step: number, direction: Point): number[] =>
  from.map((x, i) => x + step * direction[i]);

export const randomSigns = (point: Point, random: Random): number[] => point.map(() => 2 * random.integer(2) - 1);

const NUDGE = 0.1;

/** A point near one where the gradient vanishes. All zeros is often such a point, and a maximum or a saddle. */
export const nudged = (point: Point, random: Random): number[] =>
  moved(
    point,
    NUDGE,
    randomSigns(point, random).map((sign) => sign * (0.5 + random.next())),
  );

import type { Random, SymbolValues } from "@mitflow/core";
import type { Part } from "../program/program.ts";
import type { Histogram } from "../results/histogram.ts";

export const ENGINE_NAMES = ["statevector", "density-matrix"] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];

export interface Request {
  readonly values: SymbolValues;
  readonly shots: number;
  readonly random: Random;
  onProgress(fraction: number): void;
}

/** Expected time on one core. */
export interface Effort {
  /** What every batch of shots would repeat. */
  readonly fixedMilliseconds: number;
  /** What batches would share among them. */
  readonly divisibleMilliseconds: number;
}

/** One way for an engine to simulate one part. It keeps what it has prepared, for the next values of the symbols. */
export interface Method {
  readonly engine: EngineName;
  /** `probabilities` ignores the request's shots. Neither includes the readout errors of final measurements. */
  readonly gives: "probabilities" | "counts";
  readonly bytes: number;
  effort(shots: number): Effort;
  run(request: Request): Histogram;
}

/** The ways in which an engine could simulate the part, given enough memory. Asking allocates nothing. */
export type Engine = (part: Part) => Method[];

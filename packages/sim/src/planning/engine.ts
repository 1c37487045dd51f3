import type { Random, SymbolValues } from "@mitflow/core";
import type { Part } from "../program/program.ts";
import type { Histogram } from "../results/histogram.ts";

export const ENGINE_NAMES = ["statevector", "density-matrix", "stabilizer", "mps"] as const;

export type EngineName = (typeof ENGINE_NAMES)[number];

export interface Request {
  readonly values: SymbolValues;
  readonly shots: number;
  readonly random: Random;
  onProgress(fraction: number): void;
  /** For a method that may approximate: what it kept, as a mean over the request's shots. */
  onFidelity(report: FidelityReport): void;
}

export interface FidelityReport {
  /** Exactly 1 if nothing but rounding errors was dropped. */
  readonly fidelity: number;
  /** The largest bond that the state reached. */
  readonly bondDimension: number;
}

/** Expected time on one core. */
export interface Effort {
  /** What every batch of shots would repeat. */
  readonly fixedMilliseconds: number;
  /** The part of that which a second run, with other values for the symbols, would not repeat. */
  readonly onceMilliseconds?: number;
  /** What batches would share among them. */
  readonly divisibleMilliseconds: number;
}

/** One way for an engine to simulate one part. It keeps what it has prepared, for the next values of the symbols. */
export interface Method {
  readonly engine: EngineName;
  /** `probabilities` ignores the request's shots. Neither includes the readout errors of final measurements. */
  readonly gives: "probabilities" | "counts";
  /** Set if its result includes them after all. */
  readonly misreads?: boolean;
  /** Set if it may have to truncate. `auto` takes it only when no exact method fits. */
  readonly approximate?: boolean;
  readonly bytes: number;
  effort(shots: number): Effort;
  run(request: Request): Histogram;
}

export interface EngineSettings {
  /** The user's cap on the bonds of a matrix product state. Without one, nothing may be truncated. */
  readonly bondDimension?: number;
}

/** Why an engine cannot simulate a part, as a clause that completes "the … engine cannot run this circuit: ". */
export interface Refusal {
  readonly reason: string;
}

/** The ways in which an engine could simulate the part, given enough memory. Asking is quick, and allocates no state. */
export type Engine = (part: Part, settings: EngineSettings) => readonly Method[] | Refusal;

import { checkChoice, checkNoiseModel, checkWhole, InputError, type NoiseModel } from "@mitflow/core";
import { ENGINE_NAMES, type EngineName, type SimulationOptions } from "@mitflow/sim";
import type { OnDeviceOptions } from "../compile/compiler.ts";

export const SIMULATOR_ENGINES = ["auto", ...ENGINE_NAMES] as const;
export const SIMULATOR_KEYS = ["noise", "engine", "bondDimension"] as const;

export interface SimulatorOptions extends OnDeviceOptions {
  /** None by default. */
  readonly noise?: NoiseModel;
  /** `auto`, the default, picks the cheapest for each circuit. */
  readonly engine?: EngineName | "auto";
  /** Caps the bonds of a matrix product state, and so allows it to approximate. */
  readonly bondDimension?: number;
}

export function readOptions({ noise, engine = "auto", bondDimension }: SimulatorOptions): SimulationOptions {
  checkChoice(engine, SIMULATOR_ENGINES, "engine");
  if (noise !== undefined) checkNoiseModel(noise);
  if (bondDimension === undefined) return { noise, engine };
  checkWhole(bondDimension, "bondDimension", 1);
  if (engine !== "mps" && engine !== "auto") {
    throw new InputError(`the ${engine} engine has no "bondDimension"; remove it, or set "engine" to mps or auto`);
  }
  return { noise, engine, bondDimension };
}

import { checkChoice, checkNoiseModel, type NoiseModel } from "@mitflow/core";
import { ENGINE_NAMES, type EngineName, type SimulationOptions } from "@mitflow/sim";

export const SIMULATOR_ENGINES = ["auto", ...ENGINE_NAMES] as const;
export const SIMULATOR_KEYS = ["noise", "engine"] as const;

export interface SimulatorOptions {
  /** None by default. */
  readonly noise?: NoiseModel;
  /** `auto`, the default, picks the cheapest for each circuit. */
  readonly engine?: EngineName | "auto";
}

export function readOptions({ noise, engine = "auto" }: SimulatorOptions): SimulationOptions {
  checkChoice(engine, SIMULATOR_ENGINES, "engine");
  if (noise !== undefined) checkNoiseModel(noise);
  return { noise, engine };
}

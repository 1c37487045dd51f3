import {
  type Circuit,
  checkKeys,
  checkNoiseModel,
  InputError,
  type NoiseModel,
  PauliErrorSampler,
} from "@mitflow/core";
import type { MitRes } from "../mitres/contract.ts";
import { withMeasurements } from "../mitres/mitres.ts";
import { checkPieces, type SplitTask, splitAndMerge, splitTask } from "../shots/split.ts";
import { compileBeforeMitRes } from "../technique/compile-first.ts";

export interface PauliNoiseOptions {
  /** Every channel that the circuits trigger must be a Pauli channel. */
  readonly noise: NoiseModel;
}

/** Draws Pauli errors for every shot and writes them in as gates. Shots that drew the same errors share a circuit. */
export function transpilePauliNoise(options: PauliNoiseOptions): SplitTask {
  checkKeys(options, ["noise"], "Pauli-noise transpile");
  const { noise } = options;
  checkNoiseModel(noise);
  return splitTask("transpile", (given, { random, warn }) => {
    const experiment = withMeasurements(given);
    const { shots } = experiment;
    if (shots === "exact") {
      throw new InputError(
        "errors are drawn shot by shot here; give a number of shots, or give the noise to a simulator",
      );
    }
    const sampler = new PauliErrorSampler(experiment.circuit, noise);
    for (const warning of sampler.warnings(experiment.auxiliary)) warn(warning);
    const groups = new Map<string, { readonly circuit: Circuit; shots: number }>();
    const clean = random.binomial(shots, sampler.cleanChance);
    if (clean > 0) groups.set("", { circuit: sampler.withErrors([]), shots: clean });
    for (let shot = clean; shot < shots; shot++) {
      const errors = sampler.drawSome(random);
      const group = groups.get(String(errors)) ?? { circuit: sampler.withErrors(errors), shots: 0 };
      group.shots++;
      groups.set(String(errors), group);
      checkPieces(groups.size, "use fewer shots, or give the noise to a simulator");
    }
    return [...groups.values()].map((group) => ({ ...experiment, ...group }));
  });
}

/** Adds Pauli noise to whatever `inner` runs on, by running circuits with the errors written in. */
export function pauliNoise(inner: MitRes, options: PauliNoiseOptions): MitRes {
  const traits = { name: "pauli-noise", sortsShots: true };
  return compileBeforeMitRes(splitAndMerge(traits, transpilePauliNoise(options), inner));
}

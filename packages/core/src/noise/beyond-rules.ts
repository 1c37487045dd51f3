import { InputError } from "../errors/errors.ts";
import { hasIdleNoise } from "./idle.ts";
import { hasLeakage } from "./leakage.ts";
import type { NoiseModel } from "./model.ts";

/** Names the noise that a reader of `rules` and `readout` alone would miss, if there is any. */
export function noiseBeyondRules(model: NoiseModel): string | undefined {
  const kinds = [...(hasIdleNoise(model) ? ["idle noise"] : []), ...(hasLeakage(model) ? ["leakage"] : [])];
  return kinds.join(" and ") || undefined;
}

/** `which` completes "the model has leakage, which …". */
export function checkRulesOnly(model: NoiseModel, which: string): void {
  const beyond = noiseBeyondRules(model);
  if (!beyond) return;
  const keys = [...(hasIdleNoise(model) ? ['"idle"'] : []), ...(hasLeakage(model) ? ['"leakage"'] : [])];
  throw new InputError(`the model has ${beyond}, which ${which}; use a copy of it without ${keys.join(" and ")}`);
}

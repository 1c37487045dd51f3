import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { Probabilities } from "../execution/backend.ts";
import type { Distribution } from "./distribution-data.ts";
import type { Uncertain } from "./uncertain.ts";

/** Corrected weights this small are rounding errors. */
const ROUNDING = 1e-15;

/** Refuses a readout correction that would have to list more strings than the limit. */
function checkCorrectable(bits: number): void {
  if (2 ** bits <= LIMITS.outcomes) return;
  throw new InputError(
    `correcting the readout of ${bits} bits gives 2^${bits} probabilities; ` +
      `measure at most ${Math.log2(LIMITS.outcomes)} bits, or ask for an expectation value, which has no such limit`,
  );
}

/** The weights by outcome, with any pending readout correction applied. `read` gives the calibration's values. */
export function quasiProbabilities(
  { outcomes, weights, correction = [] }: Distribution,
  read = (calibrated: Uncertain): number => calibrated.value,
): Probabilities {
  const result: Record<string, number> = {};
  if (!correction.some(Boolean)) {
    for (let i = 0; i < outcomes.length; i++) result[outcomes[i]] = weights[i];
    return result;
  }
  const bits = correction.length;
  checkCorrectable(bits);
  const dense = new Float64Array(2 ** bits);
  for (let i = 0; i < outcomes.length; i++) dense[Number.parseInt(outcomes[i], 2)] = weights[i];
  correction.forEach((calibration, bit) => {
    if (!calibration) return;
    const [p0, p1] = [read(calibration.p0), read(calibration.p1)];
    const mask = 1 << (bits - 1 - bit);
    for (let i = 0; i < dense.length; i++) {
      if (i & mask) continue;
      const [zero, one] = [dense[i], dense[i | mask]];
      dense[i] = ((1 - p1) * zero - p1 * one) / (1 - p0 - p1);
      dense[i | mask] = ((1 - p0) * one - p0 * zero) / (1 - p0 - p1);
    }
  });
  dense.forEach((weight, i) => {
    if (Math.abs(weight) > ROUNDING) result[i.toString(2).padStart(bits, "0")] = weight;
  });
  return result;
}

/**
 * The true distribution nearest in Euclidean distance: every weight drops by one amount, and stops at 0
 * (Smolin, Gambetta and Smith, Phys. Rev. Lett. 108, 070502).
 */
export function nearestProbabilities(quasi: Probabilities): Probabilities {
  const sorted = Float64Array.from(Object.values(quasi)).sort();
  if (!(sorted[0] < 0)) return quasi;
  let removed = 0;
  let shift = 0;
  for (let i = 0; i < sorted.length; i++) {
    shift = removed / (sorted.length - i);
    if (sorted[i] + shift > 0) break;
    removed += sorted[i];
  }
  const kept = Object.entries(quasi).filter(([, weight]) => weight + shift > 0);
  return Object.fromEntries(kept.map(([outcome, weight]) => [outcome, weight + shift]));
}

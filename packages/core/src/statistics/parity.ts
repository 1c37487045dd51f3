import { InputError } from "../errors/errors.ts";
import type { Distribution } from "./distribution-data.ts";
import { linearize, type Origin, type Uncertain } from "./uncertain.ts";

const ONE = "1".charCodeAt(0);

/**
 * The mean of (-1)^(sum of these bits). A bit with readout errors has mean s·z + d for a true z, where s = 1 - p0 - p1
 * and d = p1 - p0, so each of its signs is replaced by (±1 - d)/s. That is unbiased, and may leave [-1, 1].
 */
export function meanParity(distribution: Distribution, bits: readonly number[]): Uncertain {
  const { outcomes, weights, correction = [] } = distribution;
  const scores = new Float64Array(outcomes.length).fill(1);
  const factors = bits.map((bit) => {
    if (!(Number.isInteger(bit) && bit >= 0 && bit < distribution.bits)) {
      throw new InputError(`there is no bit ${bit} in a result of ${distribution.bits} bits; use a lower one`);
    }
    const [p0, p1] = [correction[bit]?.p0.value ?? 0, correction[bit]?.p1.value ?? 0];
    const contrast = 1 - p0 - p1;
    const [forZero, forOne] = [(1 - p1 + p0) / contrast, (-1 - p1 + p0) / contrast];
    for (let i = 0; i < scores.length; i++) scores[i] *= outcomes[i].charCodeAt(bit) === ONE ? forOne : forZero;
    return { bit, contrast, forZero, forOne };
  });
  let mean = 0;
  for (let i = 0; i < scores.length; i++) mean += weights[i] * scores[i];

  const origins: Record<string, Origin> = {};
  for (const id in distribution.origins) {
    const { circuits, shots, fluctuations, outcome, fluctuation, amount } = distribution.origins[id];
    const deviations = new Float64Array(fluctuations);
    for (let j = 0; j < amount.length; j++) deviations[fluctuation[j]] += amount[j] * (scores[outcome[j]] - mean);
    origins[id] = { circuits, shots, deviations };
  }

  const inputs: Uncertain[] = [{ value: mean, origins }];
  const slopes = [1];
  for (const { bit, contrast, forZero, forOne } of factors) {
    const calibration = correction[bit];
    if (!calibration) continue;
    let others = 0;
    for (let i = 0; i < scores.length; i++) {
      others += (weights[i] * scores[i]) / (outcomes[i].charCodeAt(bit) === ONE ? forOne : forZero);
    }
    inputs.push(calibration.p0, calibration.p1);
    slopes.push((mean + others) / contrast, (mean - others) / contrast);
  }
  return inputs.length === 1 ? inputs[0] : linearize(mean, inputs, slopes);
}

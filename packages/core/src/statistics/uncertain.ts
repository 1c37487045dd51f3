import { InputError } from "../errors/errors.ts";
import type { Cost } from "../graph/task.ts";

/** What one independent batch of shots cost, and how it shakes a value. */
export interface Origin extends Cost {
  /** The value's change for one standard deviation of each of the batch's independent fluctuations. */
  readonly deviations: Float64Array;
}

/**
 * A measured number that remembers the batches of shots behind it. Numbers that share a batch are correlated through
 * it, so errors and costs stay right under any arithmetic, to first order.
 */
export interface Uncertain {
  readonly value: number;
  readonly origins: Readonly<Record<string, Origin>>;
}

const exact = (value: number): Uncertain => ({ value, origins: {} });

/** The number `value`, which changes by `slopes[i]` for each unit of `inputs[i]`. */
export function linearize(value: number, inputs: readonly Uncertain[], slopes: ArrayLike<number>): Uncertain {
  if (!Number.isFinite(value)) throw new InputError(`a result came out as ${value}; check the data that it combines`);
  const origins: Record<string, Origin> = {};
  inputs.forEach((input, i) => {
    for (const id in input.origins) {
      const origin = input.origins[id];
      const { length } = origin.deviations;
      // An origin that only carries a cost has no deviations.
      if (!origins[id]?.deviations.length) origins[id] = { ...origin, deviations: new Float64Array(length) };
      const sum = origins[id].deviations;
      for (let k = 0; k < length; k++) sum[k] += slopes[i] * origin.deviations[k];
    }
  });
  return { value, origins };
}

function stderr({ origins }: Uncertain): number {
  let variance = 0;
  for (const id in origins) for (const deviation of origins[id].deviations) variance += deviation * deviation;
  return Math.sqrt(variance);
}

export function totalCost(origins: Readonly<Record<string, Cost>>): Cost {
  const all = Object.values(origins);
  return {
    shots: all.reduce((sum, { shots }) => sum + shots, 0),
    circuits: all.reduce((sum, { circuits }) => sum + circuits, 0),
  };
}

/** The step of a numerical derivative, in standard deviations. */
export const DERIVATIVE_STEP = 1e-4;

export const Uncertain = {
  exact,
  stderr,

  /** Everything spent on the number, with each batch counted once. */
  cost: ({ origins }: Uncertain): Cost => totalCost(origins),

  /** Σ weights[i]·inputs[i] */
  sum(inputs: readonly Uncertain[], weights: readonly number[]): Uncertain {
    if (inputs.length !== weights.length) {
      throw new InputError(`${inputs.length} values got ${weights.length} weights; give one weight for each`);
    }
    return linearize(
      inputs.reduce((sum, { value }, i) => sum + weights[i] * value, 0),
      inputs,
      weights,
    );
  },

  /** Any smooth function of measured numbers. Its slopes are found numerically. */
  combine(inputs: readonly Uncertain[], compute: (values: readonly number[]) => number): Uncertain {
    const values = inputs.map(({ value }) => value);
    const slopes = inputs.map((input, i) => {
      const step = DERIVATIVE_STEP * stderr(input);
      if (input.value + step === input.value) return 0;
      const [above, below] = [input.value + step, input.value - step];
      const slope = (compute(values.with(i, above)) - compute(values.with(i, below))) / (above - below);
      if (!Number.isFinite(slope)) throw new InputError(`the function has no slope at ${values}; use a smooth one`);
      return slope;
    });
    return linearize(compute(values), inputs, slopes);
  },
};

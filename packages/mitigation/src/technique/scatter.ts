import { Uncertain } from "@mitflow/core";

/** A random circuit that came up `count` times, and adds `factor` times `input` to a mean each time. */
export interface Drawn {
  readonly input: Uncertain;
  readonly factor: number;
  readonly count: number;
}

/**
 * A zero whose error is what the choice of the draws adds to that of their mean. The draws' scatter holds their shot
 * noise too. The mean already carries that, so it is taken out, and draws may share shots in any way.
 */
export function scatterOf(draws: readonly Drawn[], origin: string): Uncertain {
  const total = draws.reduce((sum, { count }) => sum + count, 0);
  if (total < 2) return Uncertain.exact(0);
  const mean = Uncertain.sum(
    draws.map(({ input }) => input),
    draws.map(({ factor, count }) => (factor * count) / total),
  );
  const distances = Float64Array.from(
    draws,
    ({ input, factor, count }) => Math.sqrt(count) * (factor * input.value - mean.value),
  );
  const squares = distances.reduce((sum, distance) => sum + distance * distance, 0);
  const noise = draws.reduce(
    (sum, { input, factor, count }) => sum + count * (factor * Uncertain.stderr(input)) ** 2,
    -total * Uncertain.stderr(mean) ** 2,
  );
  if (!(squares > Math.max(0, noise))) return Uncertain.exact(0);
  const scale = Math.sqrt((1 - noise / squares) / (total * (total - 1)));
  const deviations = distances.map((distance) => scale * distance);
  return { value: 0, origins: { [origin]: { circuits: 0, shots: 0, deviations } } };
}

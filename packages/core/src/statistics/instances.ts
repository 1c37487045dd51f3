import { InputError } from "../errors/errors.ts";
import type { Cost } from "../graph/task.ts";
import { linearize, type Origin, type Uncertain } from "./uncertain.ts";

/** How some instances of a circuit were drawn: independently, and each from the same distribution. */
export interface Draws {
  /** Names this draw, and must differ from every other draw of the run. A task's `seed` with an index will do. */
  readonly origin: string;
  /** How many times each instance was drawn, where equal ones were run together. Once each by default. */
  readonly counts?: readonly number[];
}

interface Weighed {
  readonly shares: readonly number[];
  /** The factor from an instance's distance from the mean to its deviation. */
  readonly spreads: readonly number[];
  /** The factor for an origin of an instance. */
  keep(instance: number, id: string): number;
  /** Of the origins whose factor is 0. */
  readonly cost: Cost;
}

/**
 * The scatter of N draws about their mean gives its variance, Σ(v - mean)²/(N(N - 1)), and that already holds the noise
 * of each draw's own shots. Where m draws were run as one, their scatter among themselves is missing, and 1 - 1/m of
 * their shot variance stands in for it. What instances share, such as a calibration, does not scatter, and stays.
 */
export function weighDraws(origins: readonly Readonly<Record<string, Cost>>[], draws: Draws): Weighed {
  const { counts = origins.map(() => 1) } = draws;
  const total = counts.reduce((a, b) => a + b, 0);
  if (counts.length !== origins.length || total < 2 || !counts.every((count) => Number.isInteger(count) && count > 0)) {
    throw new InputError("an average over random instances needs their spread; give two or more, and a count for each");
  }
  const users = new Map<string, number>();
  for (const each of origins) for (const id in each) users.set(id, (users.get(id) ?? 0) + 1);
  const keep = (instance: number, id: string): number =>
    users.get(id) === 1 && origins.length > 1 ? Math.sqrt(1 - 1 / counts[instance]) : 1;
  const cost = { circuits: 0, shots: 0 };
  origins.forEach((each, instance) => {
    for (const id in each) {
      if (keep(instance, id) > 0) continue;
      cost.circuits += each[id].circuits;
      cost.shots += each[id].shots;
    }
  });
  const spreads = counts.map((count) => Math.sqrt(count / (total * (total - 1))));
  return { shares: counts.map((count) => count / total), spreads, keep, cost };
}

/** Each row holds the numbers read from one instance. Gives the mean of each column, with an error that covers the draw. */
export function averageInstances(rows: readonly (readonly Uncertain[])[], draws: Draws): Uncertain[] {
  const { shares, spreads, keep, cost } = weighDraws(
    rows.map((row) => Object.assign({}, ...row.map(({ origins }) => origins))),
    draws,
  );
  return rows[0].map((_, column) => {
    const mean = rows.reduce((sum, row, i) => sum + shares[i] * row[column].value, 0);
    const deviations = Float64Array.from(rows, (row, i) => spreads[i] * (row[column].value - mean));
    const inputs: Uncertain[] = [{ value: mean, origins: { [draws.origin]: { ...cost, deviations } } }];
    const slopes = [1];
    rows.forEach((row, i) => {
      for (const [id, origin] of Object.entries<Origin>(row[column].origins)) {
        if (keep(i, id) === 0) continue;
        inputs.push({ value: 0, origins: { [id]: origin } });
        slopes.push(shares[i] * keep(i, id));
      }
    });
    return linearize(mean, inputs, slopes);
  });
}

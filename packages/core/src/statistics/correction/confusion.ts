import type { Distribution, DistributionOrigin } from "../distribution-data.ts";
import type { Uncertain } from "../uncertain.ts";
import { readingsOf, shakeBy } from "../weighted-mean.ts";

/** The measured chance of each reading of some qubits, for each state that they were prepared in. */
export interface Confusion {
  readonly size: number;
  /** Entry `read · size + prepared`. */
  readonly matrix: Float64Array;
  /** Their outcomes are entries of the matrix. Each column is scaled back to a sum of 1. */
  readonly origins: Readonly<Record<string, DistributionOrigin>>;
}

/** A run with no correction pending, which is `share` of all that was measured of one column. */
export interface Preparation {
  readonly prepared: number;
  readonly share: number;
  readonly result: Distribution;
}

/** The matrix of these bits of the runs. */
export function measureConfusion(runs: readonly Preparation[], bits: readonly number[]): Confusion {
  const size = 2 ** bits.length;
  const matrix = new Float64Array(size * size);
  const entries = new Map<string, [head: DistributionOrigin, number[], number[], number[]]>();
  for (const { prepared, share, result } of runs) {
    const readings = readingsOf(result.outcomes, bits);
    for (let i = 0; i < readings.length; i++) matrix[readings[i] * size + prepared] += share * result.weights[i];
    for (const [id, origin] of Object.entries(result.origins)) {
      const { outcome, fluctuation, amount } = origin;
      const sums = new Float64Array(size * origin.fluctuations);
      for (let j = 0; j < amount.length; j++) sums[fluctuation[j] * size + readings[outcome[j]]] += amount[j];
      const lists = entries.get(id) ?? [origin, [], [], []];
      entries.set(id, lists);
      for (let k = 0; k < sums.length; k++) {
        if (sums[k] === 0) continue;
        lists[1].push((k % size) * size + prepared);
        lists[2].push(Math.floor(k / size));
        lists[3].push(share * sums[k]);
      }
    }
  }
  const origins: Record<string, DistributionOrigin> = {};
  for (const [id, [head, outcome, fluctuation, amount]] of entries) {
    origins[id] = {
      ...head,
      outcome: new Int32Array(outcome),
      fluctuation: new Int32Array(fluctuation),
      amount: new Float64Array(amount),
    };
  }
  return { size, matrix, origins };
}

/** The matrix of the qubits at these positions, in that order, averaged over the states of the others. */
export function marginalConfusion(whole: Confusion, positions: readonly number[]): Confusion {
  const width = Math.log2(whole.size);
  if (positions.length === width && positions.every((position, i) => position === i)) return whole;
  const size = 2 ** positions.length;
  const share = size / whole.size;
  const states = Array.from({ length: whole.size }, (_, state) => state.toString(2).padStart(width, "0"));
  const part = readingsOf(states, positions);
  const moved = (entry: number): number => part[entry >> width] * size + part[entry % whole.size];
  const matrix = new Float64Array(size * size);
  for (let entry = 0; entry < whole.matrix.length; entry++) matrix[moved(entry)] += share * whole.matrix[entry];
  const origins: Record<string, DistributionOrigin> = {};
  for (const [id, origin] of Object.entries(whole.origins)) {
    origins[id] = { ...origin, outcome: origin.outcome.map(moved), amount: origin.amount.map((each) => share * each) };
  }
  return { size, matrix, origins };
}

/** The error of a number with these slopes in the matrix's entries. It overwrites `slopes`. */
export function confusionError({ size, matrix, origins }: Confusion, slopes: Float64Array): Uncertain {
  for (let prepared = 0; prepared < size; prepared++) {
    let centre = 0;
    for (let entry = prepared; entry < matrix.length; entry += size) centre += matrix[entry] * slopes[entry];
    for (let entry = prepared; entry < matrix.length; entry += size) slopes[entry] -= centre;
  }
  return { value: 0, origins: shakeBy(origins, slopes) };
}

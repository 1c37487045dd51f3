import { linearize, type SymbolValues, Uncertain } from "@mitflow/core";
import { Estimate } from "../mitex/estimate.ts";
import { dot } from "../zne/least-squares.ts";
import { type Grid, harmonicsAt, interpolationWeights, transform } from "./grid.ts";

/** By default a coefficient stays if it is this many of its standard errors from 0. */
const SIGNIFICANT = 3;
/** Relative to the values, a smaller coefficient is rounding. */
const ROUNDING = 1e-14;
/** A coefficient is in doubt if, with other shots, it has at least this chance to fall on the other side of the cut. */
const DOUBT = 0.05;

/** The normal distribution function, to within 0.01. */
const chanceBelow = (z: number): number => 1 / (1 + Math.exp(-1.702 * z));

/**
 * Drops the Fourier components of the grid's results that the noiseless circuit cannot have, and those below the
 * threshold. Gives the estimate at any point from the rest. `origin` names the choice of which to keep, whose own
 * uncertainty is part of the error.
 */
export function filterGrid(
  grid: Grid,
  results: readonly Estimate[],
  given: number | undefined,
  origin: string,
): (at: SymbolValues) => Estimate {
  const values = Float64Array.from(results, ({ value }) => value);
  const { re, im } = transform(grid, { re: values, im: new Float64Array(values.length) });
  const stderr = Math.hypot(...results.map((result) => result.stderr)) / results.length;
  const threshold = given ?? Math.max(SIGNIFICANT * stderr, ROUNDING * Math.max(...values.map(Math.abs)));

  // The mean holds the operator's constant term, and always stays.
  const kept = [0];
  const doubtful: { readonly position: number; readonly spread: number }[] = [];
  for (let position = 1; position < values.length; position++) {
    if (harmonicsAt(grid, position).some((k, a) => Math.abs(k) > grid[a].harmonics)) continue;
    const margin = Math.hypot(re[position], im[position]) - threshold;
    if (margin >= 0) kept.push(position);
    // Half of a coefficient's variance lies along it. Its conjugate comes and goes with it, which doubles the variance.
    const other = stderr > 0 && threshold > 0 ? chanceBelow((-Math.SQRT2 * Math.abs(margin)) / stderr) : 0;
    if (other >= DOUBT) doubtful.push({ position, spread: Math.sqrt(2 * other * (1 - other)) });
  }

  const detail = {
    stage: "spectral",
    axes: grid.map(({ symbol, start, base, points }) => ({ symbol, start, period: (2 * Math.PI) / base, points })),
    values: [...values],
    threshold,
    kept: kept.map((position) => ({
      frequencies: harmonicsAt(grid, position).map((k, a) => k * grid[a].base),
      re: re[position],
      im: im[position],
    })),
  };
  return (at) => {
    const weights = interpolationWeights(grid, kept, at);
    const switches = doubtful.map(({ position }) => interpolationWeights(grid, [position], at));
    const read = (column: readonly Uncertain[]): Uncertain => {
      const sum = Uncertain.sum(column, weights);
      if (doubtful.length === 0) return sum;
      const own = column.map(({ value }) => value);
      const deviations = Float64Array.from(doubtful, ({ spread }, d) => spread * dot(switches[d], own));
      return linearize(
        sum.value,
        [sum, { value: 0, origins: { [origin]: { shots: 0, circuits: 0, deviations } } }],
        [1, 1],
      );
    };
    const terms = results[0].terms.map(({ pauli, coefficient }, k) => ({
      pauli,
      coefficient,
      ...read(results.map((result) => result.terms[k])),
    }));
    return Estimate.from(read(results), { terms, details: [detail, ...results[0].details] });
  };
}

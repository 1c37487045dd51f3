import { evaluate } from "@mitflow/core";
import type { ObservableExperiment } from "@mitflow/mitigation";
import { chainSlopes, isSmoothAt, valuesAt } from "../gradient/angles.ts";
import { liftAngles, type Site } from "../gradient/shift-rule.ts";
import { adam } from "../optimizers/adam.ts";
import { lbfgs, type Smooth } from "../optimizers/lbfgs.ts";
import type { Outcome, Point, Reading, SearchOptions } from "../optimizers/search.ts";
import { spsa } from "../optimizers/spsa.ts";
import type { Meter } from "./meter.ts";
import type { Optimizer } from "./options.ts";
import { experimentAt, type Prepared } from "./prepare.ts";

/** The most experiments under way at once, which bounds the memory that their circuits take. */
export const BATCH = 32;
/** The step of a central difference. Its error goes as the step squared, and that of rounding as one over the step. */
const DIFFERENCE = 1e-5;

async function inBatches<Item, Result>(
  items: readonly Item[],
  run: (batch: readonly Item[]) => Promise<readonly Result[]>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let i = 0; i < items.length; i += BATCH) results.push(...(await run(items.slice(i, i + BATCH))));
  return results;
}

/** Measures experiments. Sampled ones get fresh random numbers each time. */
function reader(meter: Meter): (experiments: readonly ObservableExperiment[]) => Promise<Reading[]> {
  let runs = 0;
  return (experiments) => inBatches(experiments, (batch) => meter.read(batch, `step ${runs++}`));
}

/**
 * The graph's exact value, with central differences for its gradient. No shift rule holds for every graph: folding
 * repeats an angle, and discarding shots divides by a function of it. Each point is a run of its own with the same random
 * numbers, so that a technique that draws circuits at random still gives one smooth function.
 */
export function byDifferences(problem: Prepared, meter: Meter): Smooth {
  const { symbols } = problem.circuit;
  const angles = liftAngles(problem.circuit).sites.map(({ angle }) => angle);
  const energy = async (point: Point): Promise<number> =>
    (await meter.read([experimentAt(problem, point, "exact")], "step"))[0].value;
  return async (point) => {
    const probes = point.flatMap((x, i) => [point.with(i, x + DIFFERENCE), point.with(i, x - DIFFERENCE)]);
    const outside = point !== problem.start && probes.some((probe) => !isSmoothAt(angles, valuesAt(symbols, probe)));
    return {
      value: outside ? Infinity : await energy(point),
      async gradient() {
        const values = await inBatches(probes, (batch) => Promise.all(batch.map(energy)));
        return point.map((_, i) => (values[2 * i] - values[2 * i + 1]) / (2 * DIFFERENCE));
      },
    };
  };
}

/** Each experiment that a gradient takes: which angle it shifts, by how much, and its weight in that angle's slope. */
const shiftsOf = (sites: readonly Site[]): { site: number; shift: number; weight: number }[] =>
  sites.flatMap(({ rule }, site) =>
    rule.flatMap(({ shift, weight }) => [1, -1].map((sign) => ({ site, shift: sign * shift, weight: sign * weight }))),
  );

/** The energy, and its gradient from shifting one angle of one gate at a time. */
export function byShifts(
  { circuit: written, operator, settings }: Prepared,
  meter: Meter,
): (point: Point) => Promise<{ reading: Reading; gradient: Point }> {
  const { circuit, sites } = liftAngles(written);
  const formulas = sites.map(({ angle }) => angle);
  const shifts = shiftsOf(sites);
  const read = reader(meter);
  return async (point) => {
    const values = valuesAt(written.symbols, point);
    const angles = formulas.map((formula) => evaluate(formula, values));
    const [reading, ...shifted] = await inBatches([undefined, ...shifts], (batch) => {
      const points = batch.map((each) => (each ? angles.with(each.site, angles[each.site] + each.shift) : angles));
      return read(points.map((own) => experimentAt({ circuit, operator }, own, settings.shots)));
    });
    const slopes = new Float64Array(sites.length);
    for (const [k, { site, weight }] of shifts.entries()) slopes[site] += weight * shifted[k].value;
    return { reading, gradient: chainSlopes(formulas, slopes, written.symbols, values) };
  };
}

interface GraphSearch {
  /** The energies that one iteration asks for, or for a line search the fewest. */
  evaluations(problem: Prepared): number;
  run(problem: Prepared, meter: Meter, options: SearchOptions): Promise<Outcome>;
}

export const GRAPH_SEARCHES: Readonly<Record<Optimizer, GraphSearch>> = {
  "l-bfgs": {
    evaluations: ({ start }) => 1 + 2 * start.length,
    run: (problem, meter, options) => lbfgs(byDifferences(problem, meter), problem.start, options),
  },
  spsa: {
    evaluations: () => 3,
    run(problem, meter, options) {
      const { settings, start } = problem;
      const read = reader(meter);
      const measure = (points: readonly Point[]) =>
        read(points.map((point) => experimentAt(problem, point, settings.shots)));
      return spsa(measure, start, { ...settings, ...options });
    },
  },
  "parameter-shift": {
    evaluations: ({ circuit }) => 1 + shiftsOf(liftAngles(circuit).sites).length,
    run: (problem, meter, options) =>
      adam(byShifts(problem, meter), problem.start, { ...problem.settings, ...options }),
  },
};

import {
  type Circuit,
  checkAllBound,
  checkKeys,
  checkShots,
  checkSymbolValues,
  checkWhole,
  deriveSeed,
  formatCount,
  InputError,
  listNames,
  type SymbolValues,
} from "@mitflow/core";
import { type EstimatesPort, type MitEx, mitExPorts, type ObservableExperiment } from "../mitex/contract.ts";
import type { Estimate } from "../mitex/estimate.ts";
import { shareEvenly } from "../shots/share.ts";
import { splitLike } from "../shots/split-like.ts";
import { memoize } from "../technique/memoize.ts";
import { checkStack } from "../technique/stack.ts";
import { surround } from "../technique/surround.ts";
import { type Band, bandsOf } from "./bands.ts";
import { filterGrid } from "./filter.ts";
import { type Grid, pointAt, sizeOf } from "./grid.ts";

export interface SpectralOptions {
  /** The symbols to sweep; the others keep their values. All of them by default. */
  readonly symbols?: readonly string[];
  /** Grid points for each symbol. By default, enough for every frequency that the circuit can have. */
  readonly points?: number;
  /** Fourier coefficients below this, in the operator's units, are dropped. Three standard errors by default. */
  readonly threshold?: number;
}

const MOST_POINTS = 4096;
/** A grid no larger than this also resolves twice the circuit's frequencies, so that noise there can be dropped. */
const SMALL_GRID = 128;

type Swept = readonly (Band & { readonly symbol: string })[];
type Warn = (message: string) => void;

function sweptSymbols(circuit: Circuit, { symbols }: SpectralOptions, warn: Warn): Swept {
  if (symbols) checkSymbolValues(circuit.symbols, Object.fromEntries(symbols.map((symbol) => [symbol, 0])));
  const bands = [...bandsOf(circuit)].filter(([symbol]) => symbols?.includes(symbol) ?? true);
  const held = bands.filter(([, band]) => !band).map(([symbol]) => symbol);
  if (held.length) {
    warn(
      `the circuit has no short period in ${listNames(held)}, so nothing is filtered there; ` +
        "use each symbol only in angles that are simple multiples of it",
    );
  } else if (bands.length === 0) {
    warn(
      "the circuit has no free symbols to sweep, so nothing is filtered; " +
        'leave them unbound, and give their "values" with the expectation',
    );
  }
  return bands.flatMap(([symbol, band]) => (band ? [{ symbol, ...band }] : []));
}

/** The grid has a point at `start`, so the value there is never interpolated. */
function gridFor(swept: Swept, start: SymbolValues, { points }: SpectralOptions, warn: Warn): Grid {
  const resolving = (factor: number): Grid =>
    swept.map((band) => ({ ...band, start: start[band.symbol], points: points ?? 2 * factor * band.harmonics + 1 }));
  const grid = sizeOf(resolving(2)) <= SMALL_GRID ? resolving(2) : resolving(1);
  if (sizeOf(grid) > MOST_POINTS) {
    throw new InputError(
      `a grid over ${listNames(swept.map(({ symbol }) => symbol))} would have more than ${formatCount(MOST_POINTS)} ` +
        'points; list fewer under "symbols", or lower "points"',
    );
  }
  for (const { symbol, harmonics, points } of grid) {
    if (points > 2 * harmonics) continue;
    warn(`${points} points may mistake one frequency of ${symbol} for another; raise "points" to ${2 * harmonics + 1}`);
  }
  return grid;
}

/** Experiments that are read from one grid, by their places in the batch. Without axes, it is one that runs as it is. */
interface Sweep {
  readonly grid: Grid;
  readonly length: number;
  readonly targets: { readonly index: number; readonly values: SymbolValues }[];
}

/** Experiments that differ only in the swept symbols' values share a grid, and pool their shots on it. */
function planSweeps(experiments: readonly ObservableExperiment[], options: SpectralOptions, warn: Warn): Sweep[] {
  const ids = new Map<unknown, number>();
  const idOf = (value: unknown): number => ids.get(value) ?? ids.set(value, ids.size).size - 1;
  const sweptIn = memoize((circuit: Circuit) => sweptSymbols(circuit, options, warn));
  const sweeps = new Map<string | number, Sweep>();
  for (const [index, { circuit, operator, values = {}, shots, ...rest }] of experiments.entries()) {
    checkShots(shots);
    checkAllBound(circuit, values);
    const swept = sweptIn(circuit);
    const held = circuit.symbols.map((name) => (swept.some(({ symbol }) => symbol === name) ? null : values[name]));
    const key = swept.length ? JSON.stringify([idOf(circuit), idOf(operator), held, shots === "exact", rest]) : index;
    const grid = sweeps.get(key)?.grid ?? gridFor(swept, values, options, warn);
    const sweep = sweeps.get(key) ?? { grid, length: sizeOf(grid), targets: [] };
    sweep.targets.push({ index, values });
    sweeps.set(key, sweep);
  }
  return [...sweeps.values()];
}

function gridExperiments(
  { grid, length, targets }: Sweep,
  all: readonly ObservableExperiment[],
): ObservableExperiment[] {
  const first = all[targets[0].index];
  if (grid.length === 0) return [first];
  const total =
    first.shots === "exact" ? "exact" : targets.reduce((sum, { index }) => sum + Number(all[index].shots), 0);
  return shareEvenly(total, length, "grid point").map((shots, position) => ({
    ...first,
    values: { ...first.values, ...pointAt(grid, position) },
    shots,
  }));
}

function checkOptions(options: SpectralOptions): void {
  checkKeys(options, ["symbols", "points", "threshold"], "spectral");
  const { symbols, points, threshold } = options;
  if (points !== undefined) checkWhole(points, "points", 3, MOST_POINTS);
  if (threshold !== undefined && !(Number.isFinite(threshold) && threshold >= 0)) {
    throw new InputError(`"threshold" is ${threshold}, but must be a finite number, at least 0`);
  }
  if (symbols !== undefined && !(Array.isArray(symbols) && symbols.length > 0)) {
    throw new InputError('"symbols" must list one or more names, as in [theta]; leave it out to sweep them all');
  }
}

/** Spectral filtering: measures a grid over the circuit's symbols, and keeps only its significant frequencies. */
export function spectral(inner: MitEx, given: SpectralOptions = {}): MitEx {
  checkOptions(given);
  const options = structuredClone(given);
  const traits = {
    name: "spectral",
    changesState: true,
    filters: true,
    once: "the outer one would find nothing left; use one",
  };
  checkStack(traits, inner, "MitEx");

  const { observableExperiments: experimentsPort, estimates: estimatesPort } = mitExPorts;
  const results = { estimates: estimatesPort };
  return surround(inner, {
    name: traits.name,
    traits,
    nodes: ["grid", "filter"],
    ports: { experiments: experimentsPort, results, outputs: results },
    construct(experiments, { warn }) {
      const sweeps = planSweeps(experiments, options, warn);
      return { experiments: sweeps.flatMap((sweep) => gridExperiments(sweep, experiments)), notes: sweeps };
    },
    combine({ estimates: measured }, sweeps, { seed }): EstimatesPort {
      const estimates: Estimate[] = [];
      for (const [i, own] of splitLike(measured, sweeps).entries()) {
        const read = filterGrid(sweeps[i].grid, own, options.threshold, deriveSeed(seed, i));
        for (const { index, values } of sweeps[i].targets) estimates[index] = read(values);
      }
      return { estimates };
    },
  });
}

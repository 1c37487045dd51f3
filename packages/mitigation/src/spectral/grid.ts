import type { SymbolValues } from "@mitflow/core";
import type { Band } from "./bands.ts";

/** One period of a symbol, in `points` equal steps from `start`. */
export interface Axis extends Band {
  readonly symbol: string;
  readonly start: number;
  readonly points: number;
}

/** Points, and likewise frequencies, are numbered with the last axis running fastest. */
export type Grid = readonly Axis[];

export const sizeOf = (grid: readonly { readonly points: number }[]): number =>
  grid.reduce((size, { points }) => size * points, 1);

function indicesOf(grid: Grid, position: number): number[] {
  return grid.map(({ points }, a) => Math.floor(position / sizeOf(grid.slice(a + 1))) % points);
}

export function pointAt(grid: Grid, position: number): SymbolValues {
  const indices = indicesOf(grid, position);
  return Object.fromEntries(
    grid.map(({ symbol, start, base, points }, a) => [symbol, start + (2 * Math.PI * indices[a]) / (base * points)]),
  );
}

/** The multiple of each axis's base frequency. The upper half of the indices stands for the negative ones. */
export const harmonicsAt = (grid: Grid, position: number): number[] =>
  indicesOf(grid, position).map((index, a) => (2 * index > grid[a].points ? index - grid[a].points : index));

export interface Spectrum {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/**
 * c[k] = Σ x[j]·exp(-2πi j·k/n) / N, taken one axis at a time, for N·Σn steps in place of N². Axes are short and of
 * any length, so each is summed directly.
 */
export function transform(grid: Grid, input: Spectrum): Spectrum {
  const size = sizeOf(grid);
  return grid.reduce(({ re, im }, { points }, a): Spectrum => {
    const stride = sizeOf(grid.slice(a + 1));
    const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
      Float64Array.from({ length: points }, (_, j) => wave((-2 * Math.PI * j) / points) / points),
    );
    const output = { re: new Float64Array(size), im: new Float64Array(size) };
    for (let from = 0; from < size; from++) {
      if (re[from] === 0 && im[from] === 0) continue;
      const j = Math.floor(from / stride) % points;
      for (let k = 0, to = from - j * stride; k < points; k++, to += stride) {
        const turn = (j * k) % points;
        output.re[to] += re[from] * cos[turn] - im[from] * sin[turn];
        output.im[to] += re[from] * sin[turn] + im[from] * cos[turn];
      }
    }
    return output;
  }, input);
}

/** The weights that take values on the grid to the sum of these of their Fourier components, at any point. */
export function interpolationWeights(grid: Grid, kept: readonly number[], at: SymbolValues): number[] {
  const size = sizeOf(grid);
  const waves = { re: new Float64Array(size), im: new Float64Array(size) };
  for (const position of kept) {
    const harmonics = harmonicsAt(grid, position);
    const phase = grid.reduce((sum, { symbol, start, base }, a) => sum + harmonics[a] * base * (at[symbol] - start), 0);
    waves.re[position] = Math.cos(phase);
    waves.im[position] = Math.sin(phase);
  }
  return [...transform(grid, waves).re];
}

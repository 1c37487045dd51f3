import type * as Observable from "@observablehq/plot";
import type { Drawing } from "../svg/figure.ts";
import { COLOURS, element } from "../svg/shapes.ts";
import { shortNumber } from "../svg/text.ts";

export type Plot = typeof Observable;
type Layout = Observable.PlotOptions & { readonly width: number; readonly height: number };

/** An error bar reaches this many standard errors each way. */
export const REACH = 2;
export const BARS_NOTE = "Bars reach two standard errors each way.";
export const DASHED = { stroke: COLOURS.faint, strokeDasharray: "4 3" } as const;

export const referenceNote = (marked: readonly number[]): string[] =>
  marked.map((value) => `The dashed line is the true value, ${shortNumber(value, 7)}.`);

export interface Measured {
  readonly value: number;
  readonly stderr?: number;
}

export const low = ({ value, stderr = 0 }: Measured): number => value - REACH * stderr;
export const high = ({ value, stderr = 0 }: Measured): number => value + REACH * stderr;

/** An axis that holds these values with room to spare, also if they are all equal. */
export function axisAround(values: readonly number[], ticks: number) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const size = Math.max(Math.abs(least), Math.abs(most));
  const spare = most - least > Math.max(1e-12, 1e-9 * size) ? 0.07 * (most - least) : 0.05 * Math.max(size, 1e-3);

  // Ticks a tenth of the range apart, or more, need no more characters than this.
  const characters = Math.min(
    14,
    2 + Math.max(0, Math.ceil(Math.log10(size || 1))) + Math.max(0, -Math.floor(Math.log10(spare))),
  );
  return { scale: { domain: [least - spare, most + spare], ticks, grid: true }, room: 30 + 7 * characters };
}

/** Observable Plot and linkedom are slow to load, so they wait for the first chart. */
export async function chart(describe: (plot: Plot) => Layout): Promise<Drawing> {
  const [plot, { parseHTML }] = await Promise.all([import("@observablehq/plot"), import("linkedom")]);
  const layout = describe(plot);
  const axis = { labelAnchor: "center", labelArrow: false } as const;
  const { innerHTML } = plot.plot({
    document: parseHTML("<html><body></body></html>").document,
    ...layout,
    x: { ...axis, ...layout.x },
    y: { ...axis, ...layout.y },
  });
  const markup = element("g", { "text-anchor": "middle", "font-size": 11 }, innerHTML);
  return { width: layout.width, height: layout.height, markup };
}

import { InputError } from "@mitflow/core";
import type { Comparison } from "@mitflow/mitigation";
import type { Markish } from "@observablehq/plot";
import {
  checkFinite,
  checkOptions,
  cutNote,
  type Drawing,
  figure,
  type PlotOptions,
  type ReferenceOptions,
} from "../svg/figure.ts";
import { COLOURS } from "../svg/shapes.ts";
import { clip, legible, textWidth, withError } from "../svg/text.ts";
import { axisAround, BARS_NOTE, chart, DASHED, high, low, type Measured, type Plot, referenceNote } from "./chart.ts";

const MOST_ROWS = 40;
const MOST_DOTS = 200;
const ROW_HEIGHT = 26;

interface Rows {
  readonly width: number;
  readonly axis: string;
  /** Each row's name, and the text at its right. */
  readonly rows: readonly { readonly name: string; readonly figure: string }[];
  /** What the axis must hold. */
  readonly values: readonly number[];
  readonly fromZero?: boolean;
  /** Row i is at the height i. */
  marks(plot: Plot): Markish[];
}

function drawRows({ width, axis, rows, values, fromZero, marks }: Rows): Promise<Drawing> {
  checkFinite(values, "a row");
  const names = rows.map(({ name }) => legible(clip(name, Math.floor(width / 22))).replaceAll("\n", " "));
  const room = (texts: readonly string[]): number => 18 + Math.max(...texts.map((text) => textWidth(text, 11.5)));
  const [marginLeft, marginRight] = [room(names), room(rows.map(({ figure }) => figure))];
  const across = width - marginLeft - marginRight;
  const { scale } = axisAround(values, Math.max(2, Math.min(6, across / 90)));
  const beside = { tickSize: 0, tickPadding: 10, fontSize: 12, label: null };
  return chart((plot) => ({
    width,
    height: ROW_HEIGHT * rows.length + 44,
    marginTop: 4,
    marginBottom: 40,
    marginLeft,
    marginRight,
    x: { ...scale, label: axis, ...(fromZero && { domain: [0, scale.domain[1]] }) },
    y: { domain: [rows.length - 0.5, -0.5] },
    color: { type: "identity" },
    marks: [
      plot.axisY([...rows.keys()], { ...beside, tickFormat: (i: number) => names[i] }),
      plot.axisY([...rows.keys()], { ...beside, anchor: "right", tickFormat: (i: number) => rows[i].figure }),
      ...marks(plot),
    ],
  }));
}

const index = (_: unknown, i: number): number => i;

/** Values with their error bars, one a row. */
export async function plotEstimates(
  estimates: Readonly<Record<string, Measured>>,
  options: ReferenceOptions = {},
): Promise<string> {
  const width = checkOptions(options, "plotEstimates", ["reference"]);
  const all = Object.entries(estimates ?? {});
  if (all.length === 0 || all.some(([, each]) => typeof each?.value !== "number")) {
    throw new InputError("these are not estimates by name; give at least one, as in { raw: estimate }");
  }
  const rows = all.slice(0, MOST_ROWS).map(([name, { value, stderr }]) => ({ name, value, stderr }));
  const marked = options.reference === undefined ? [] : [options.reference];
  const drawing = await drawRows({
    width,
    axis: "Value",
    rows: rows.map(({ name, value, stderr }) => ({ name, figure: withError(value, stderr) })),
    values: [...rows.map(low), ...rows.map(high), ...marked],
    marks: (plot) => [
      plot.ruleY([...rows.keys()], { strokeOpacity: 0.08 }),
      plot.ruleX(marked, DASHED),
      plot.ruleY(rows, { y: index, x1: low, x2: high, stroke: COLOURS.main, strokeWidth: 2 }),
      plot.dot(rows, { y: index, x: "value", r: 3.5, fill: ({ stderr }) => (stderr ? COLOURS.main : COLOURS.ink) }),
    ],
  });
  const notes = [
    rows.some(({ stderr }) => stderr) && BARS_NOTE,
    ...referenceNote(marked),
    cutNote("the first", rows.length, all.length, "values"),
  ];
  return figure(drawing, { kind: "Estimates", title: options.title, notes });
}

function bestOf(comparison: Comparison): { best: Comparison["ranking"]; cut: string | false } {
  const { ranking } = comparison ?? {};
  if (!ranking?.length) throw new InputError("this ranks no strategy; pass a result of compareStrategies that does");
  const best = ranking.slice(0, MOST_ROWS);
  return { best, cut: cutNote("the best", best.length, ranking.length, "strategies") };
}

const colourOf = (rank: number): string => (rank === 0 ? COLOURS.main : COLOURS.rule);

/** Each strategy's root-mean-square error, the best first. */
export async function plotRanking(comparison: Comparison, options: PlotOptions = {}): Promise<string> {
  const width = checkOptions(options, "plotRanking");
  const { best, cut } = bestOf(comparison);
  const rows = best.map(({ name, rmse, rmseError }, y) => ({ name, value: rmse, stderr: rmseError, y }));
  const drawing = await drawRows({
    width,
    axis: "Root-mean-square error",
    rows: rows.map(({ name, value, stderr }) => ({ name, figure: withError(value, stderr) })),
    values: [0, ...rows.map(high)],
    fromZero: true,
    marks: (plot) => [
      plot.rect(rows, {
        x1: 0,
        x2: "value",
        y1: ({ y }) => y - 0.33,
        y2: ({ y }) => y + 0.33,
        fill: ({ y }) => colourOf(y),
      }),
      plot.ruleY(rows, { y: "y", x1: (row) => Math.max(0, low(row)), x2: high, strokeWidth: 1.5 }),
      plot.ruleX([0]),
    ],
  });
  return figure(drawing, {
    kind: "Ranking",
    title: options.title,
    notes: ["Shorter is better.", "Lines reach two standard errors each way.", cut],
  });
}

/** How far each estimate of a comparison fell from the ideal value. */
export async function plotStrategyErrors(comparison: Comparison, options: PlotOptions = {}): Promise<string> {
  const width = checkOptions(options, "plotStrategyErrors");
  const { best, cut } = bestOf(comparison);
  const errors = best.map(({ problems }) => Object.values(problems).flatMap((problem) => problem.errors));
  const count = Math.min(MOST_DOTS, errors[0].length);
  const dots = errors.flatMap((own, rank) =>
    Array.from({ length: count }, (_, k) => ({
      x: own[Math.floor((k * own.length) / count)],
      y: rank + 0.56 * ((k + 0.5) / count - 0.5),
      colour: rank === 0 ? COLOURS.main : COLOURS.faint,
    })),
  );
  const drawing = await drawRows({
    width,
    axis: "Estimate less the ideal value",
    rows: best.map(({ name }) => ({ name, figure: "" })),
    values: [0, ...dots.map(({ x }) => x)],
    marks: (plot) => [
      plot.ruleY([...best.keys()], { strokeOpacity: 0.08 }),
      plot.ruleX([0], DASHED),
      plot.dot(dots, { x: "x", y: "y", fill: "colour", fillOpacity: 0.55, r: 2.5 }),
    ],
  });
  const notes = [
    "Each dot is one estimate, of one problem with one seed.",
    cutNote("an evenly spaced", count, errors[0].length, "estimates for each strategy"),
    cut,
  ];
  return figure(drawing, { kind: "Errors of the strategies", title: options.title, notes });
}

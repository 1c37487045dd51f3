import type { Distribution } from "@mitflow/core";
import {
  ErrorDistribution,
  InputError,
  isDistribution,
  LogicalErrorDistribution,
  type NoiseModel,
  type Probabilities,
  plural,
} from "@mitflow/core";
import { type Sample, toSample } from "@mitflow/mitigation";
import { checkFinite, checkOptions, cutNote, figure, type PlotOptions, type Surround } from "../svg/figure.ts";
import { COLOURS, MONOSPACE, tooltipText } from "../svg/shapes.ts";
import { clip, legible, shortNumber, textWidth } from "../svg/text.ts";
import { chart } from "./chart.ts";

const MOST_BARS = 32;
const MOST_LABEL_CHARACTERS = 32;
/** Fewer groups than this leave room to spare, instead of growing wide. */
const LEAST_GROUPS = 5;

interface Series {
  readonly name: string;
  readonly colour: string;
  readonly heights: Probabilities;
}

interface Bars extends Surround {
  readonly width: number;
  readonly series: readonly Series[];
  /** What the keys are, in the singular. */
  readonly axis: string;
  /** The order of the keys that are shown. By default the tallest is first. */
  readonly order?: (a: string, b: string) => number;
}

/** The keys with the tallest bars, found without sorting what may be millions. */
function tallest(series: readonly Series[]): { keys: string[]; all: number } {
  const best: { key: string; height: number }[] = [];
  let all = 0;
  for (const [i, { heights }] of series.entries()) {
    for (const key in heights) {
      if (series.some((earlier, j) => j < i && key in earlier.heights)) continue;
      all++;
      const own = series.map((each) => each.heights[key] ?? 0);
      checkFinite(own, "a probability");
      const height = Math.max(...own.map(Math.abs));
      if (best.length === MOST_BARS && height <= best[MOST_BARS - 1].height) continue;
      best.splice(best.findLastIndex((other) => other.height >= height) + 1, 0, { key, height });
      best.length = Math.min(best.length, MOST_BARS);
    }
  }
  return { keys: best.map(({ key }) => key), all };
}

async function drawBars({ width, series, axis, order, notes = [], ...surround }: Bars): Promise<string> {
  const { keys, all } = tallest(series);
  if (order) keys.sort(order);
  const labels = keys.map((key) => legible(clip(key, MOST_LABEL_CHARACTERS)));
  const longest = Math.max(0, ...labels.map((label) => textWidth(label, 11)));
  const slots = Math.max(LEAST_GROUPS, keys.length);
  const turned = longest + 3 > (width - 90) / slots;
  const marginBottom = 30 + (turned ? longest : 10);
  const step = 0.8 / series.length;
  const bars = series.flatMap(({ name, colour, heights }, s) =>
    keys.map((key, k) => {
      const height = heights[key] ?? 0;
      const tip = tooltipText(legible(`${name}: ${shortNumber(height, 5)} for ${key}`));
      return { from: k - 0.4 + s * step, to: k - 0.4 + (s + 1) * step, height, colour, tip };
    }),
  );
  const heights = bars.map(({ height }) => height);
  const drawing = await chart((plot) => ({
    width,
    height: 170 + marginBottom,
    marginLeft: 78,
    marginRight: 12,
    marginTop: 10,
    marginBottom,
    x: { domain: [(keys.length - 1 - slots) / 2, (keys.length - 1 + slots) / 2] },
    y: {
      label: "Probability",
      domain: [Math.min(0, ...heights), Math.max(0, ...heights) || 1],
      nice: 4,
      ticks: 4,
      tickFormat: (tick: number) => (tick && Math.abs(tick) < 1e-5 ? tick.toExponential(1) : shortNumber(tick)),
      grid: true,
    },
    color: { type: "identity" },
    marks: [
      plot.axisX([...keys.keys()], {
        tickFormat: (k: number) => labels[k],
        tickRotate: turned ? -90 : 0,
        tickSize: 0,
        tickPadding: 7,
        fontFamily: MONOSPACE,
      }),
      plot.text([axis[0].toUpperCase() + axis.slice(1)], { frameAnchor: "bottom", dy: marginBottom - 3 }),
      plot.rect(bars, { x1: "from", x2: "to", y1: 0, y2: "height", fill: "colour", title: "tip" }),
      plot.ruleY([0]),
    ],
  }));
  return figure(drawing, {
    ...surround,
    legend: series.length > 1 ? series.map(({ name, colour }) => [name, colour]) : [],
    notes: [...notes, cutNote("the tallest", keys.length, all, `${axis}s`)],
  });
}

function shares(weights: Probabilities): Probabilities {
  const scaled: Record<string, number> = {};
  let total = 0;
  for (const key in weights) total += weights[key];
  for (const key in weights) scaled[key] = weights[key] / total;
  return scaled;
}

function differ(a: Probabilities, b: Probabilities): boolean {
  for (const key in a) if (Math.abs(a[key] - (b[key] ?? 0)) > 1e-12) return true;
  return false;
}

/** The outcomes of a sample, before and after mitigation if those differ. */
export async function plotHistogram(
  sample: Pick<Sample, "counts" | "probabilities"> | Distribution,
  options: PlotOptions & {
    /** The counts or probabilities before mitigation. By default the sample's own counts. */
    readonly before?: Probabilities;
  } = {},
): Promise<string> {
  const width = checkOptions(options, "plotHistogram", ["before"]);
  const { counts, probabilities } = isDistribution(sample) ? toSample(sample) : (sample ?? {});
  if (!probabilities) throw new InputError("this is not a sample; pass what sample() gives, or a Distribution");
  const given = options.before ?? counts;
  const before = given && shares(given);
  const series =
    before && differ(before, probabilities)
      ? [
          { name: "Before mitigation", colour: COLOURS.raw, heights: before },
          { name: "After mitigation", colour: COLOURS.main, heights: probabilities },
        ]
      : [{ name: "Probability", colour: COLOURS.main, heights: probabilities }];
  const order = (a: string, b: string): number => (a < b ? -1 : 1);
  const notes = ["Bit 0 is leftmost."];
  return drawBars({ kind: "Histogram", title: options.title, width, series, axis: "outcome", order, notes });
}

/** The chance of each Pauli error, the likeliest first. */
export async function plotErrorDistribution(
  errors: ErrorDistribution | LogicalErrorDistribution,
  options: PlotOptions = {},
): Promise<string> {
  const width = checkOptions(options, "plotErrorDistribution");
  const logical = "counts" in Object(errors) ? (errors as LogicalErrorDistribution) : undefined;
  const listed = logical
    ? LogicalErrorDistribution.probabilities(logical)
    : ErrorDistribution.order(errors as ErrorDistribution).probabilities;
  const found = Object.entries(listed).filter(([letters, p]) => p > 0 && /[XYZ]/.test(letters));
  const rate = found.reduce((sum, [, p]) => sum + p, 0);
  return drawBars({
    kind: "Error distribution",
    title: options.title,
    width,
    series: [{ name: "Probability", colour: COLOURS.main, heights: Object.fromEntries(found) }],
    axis: "Pauli error",
    notes: [
      `The chance of any error is ${shortNumber(rate)}${logical ? `, from ${plural(logical.trials, "trial")}` : ""}.`,
    ],
  });
}

export function plotReadoutErrors({ readout }: NoiseModel, options: PlotOptions): Promise<string> {
  const heights = (key: "p0" | "p1"): Probabilities =>
    Object.fromEntries(readout.map((rule) => [rule.qubit, rule[key]]));
  return drawBars({
    kind: "Readout errors",
    title: options.title,
    width: checkOptions(options, "plotReadoutErrors"),
    series: [
      { name: "0 read as 1", colour: COLOURS.main, heights: heights("p0") },
      { name: "1 read as 0", colour: COLOURS.raw, heights: heights("p1") },
    ],
    axis: "qubit",
    order: (a, b) => a.length - b.length || (a < b ? -1 : 1),
  });
}

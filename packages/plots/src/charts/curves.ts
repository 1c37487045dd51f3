import { InputError, plural } from "@mitflow/core";
import type { Estimate } from "@mitflow/mitigation";
import { checkFinite, checkOptions, cutNote, figure, type ReferenceOptions } from "../svg/figure.ts";
import { COLOURS } from "../svg/shapes.ts";
import { withError } from "../svg/text.ts";
import { axisAround, BARS_NOTE, chart, DASHED, high, low, type Measured, type Plot, referenceNote } from "./chart.ts";

const MOST_STEPS = 500;
/** Up to this many steps each get a dot. */
const MOST_DOTS = 60;
const FRAME = { height: 250, marginTop: 10, marginRight: 16, marginBottom: 38 } as const;

interface Point extends Measured {
  readonly x: number;
}

interface ZneDetail {
  readonly fit: string;
  readonly fallback?: { readonly fit: string };
  readonly points: readonly (Measured & { readonly scale: number })[];
  readonly curve: readonly { readonly scale: number; readonly value: number }[];
}

const withBars = (plot: Plot, points: readonly Point[], colour: string) => [
  plot.ruleX(points, { x: "x", y1: low, y2: high, stroke: colour, strokeWidth: 2 }),
  plot.dot(points, { x: "x", y: "value", fill: colour, r: 3.5, title: (at: Point) => withError(at.value, at.stderr) }),
];

function valueAxis(points: readonly Measured[], marked: readonly number[], what: string) {
  const values = [...points.map(low), ...points.map(high), ...marked];
  checkFinite(values, what);
  return axisAround(values, 5);
}

/** The values at each noise scale, the fitted curve, and its value at zero noise. */
export async function plotExtrapolation(estimate: Estimate, options: ReferenceOptions = {}): Promise<string> {
  const width = checkOptions(options, "plotExtrapolation", ["reference"]);
  const fits = (estimate?.details ?? []).filter(({ stage }) => stage === "zne");
  if (fits.length === 0) throw new InputError("this estimate was not extrapolated; pass one from zne or extrapolate");
  const { fit, fallback, points, curve } = fits[0] as unknown as ZneDetail;
  const measured = points.map(({ scale, ...point }) => ({ ...point, x: scale }));
  // A technique outside this one may have changed the value, and then the estimate's error is not the fit's.
  const final = Math.abs(curve[0].value - estimate.value) <= 1e-9 * Math.max(1, Math.abs(estimate.value));
  const zero = { x: 0, value: curve[0].value, stderr: final ? estimate.stderr : 0 };
  const marked = options.reference === undefined ? [] : [options.reference];
  const { scale, room } = valueAxis([...measured, ...curve, zero], marked, "the extrapolation");
  const drawing = await chart((plot) => ({
    ...FRAME,
    width,
    marginLeft: room,
    x: { label: "Noise scale", inset: 14, ticks: 6 },
    y: { ...scale, label: "Value" },
    marks: [
      plot.ruleY(marked, DASHED),
      plot.line(curve, { x: "scale", y: "value", stroke: COLOURS.rule, strokeWidth: 1.5 }),
      ...withBars(plot, measured, COLOURS.raw),
      ...withBars(plot, [zero], COLOURS.main),
    ],
  }));
  return figure(drawing, {
    kind: "Zero-noise extrapolation",
    title: options.title,
    legend: [
      [`At zero noise: ${withError(zero.value, zero.stderr)}`, COLOURS.main],
      ["Measured", COLOURS.raw],
      [`${fallback?.fit ?? fit} fit`, COLOURS.rule],
    ],
    notes: [
      measured.some(({ stderr }) => stderr) && BARS_NOTE,
      ...referenceNote(marked),
      fallback && `The ${fit} fit failed, so a ${fallback.fit} one stands in.`,
      fits.length > 1 && `This is the first of ${plural(fits.length, "fit")} behind the estimate.`,
      !final && `Later steps made the estimate ${withError(estimate.value, estimate.stderr)}.`,
    ],
  });
}

/** The energy at each step of a VQE search, and the final measurement. */
export async function plotConvergence(
  result: Measured & { readonly history: readonly Measured[] },
  options: ReferenceOptions = {},
): Promise<string> {
  const width = checkOptions(options, "plotConvergence", ["reference"]);
  if (!Array.isArray(result?.history)) throw new InputError("this has no history; pass what vqe() gives");
  const { history, value, stderr } = result;
  const count = Math.min(MOST_STEPS, history.length);
  const steps = Array.from({ length: count }, (_, k): Point => {
    const x = Math.round((k * (history.length - 1)) / Math.max(1, count - 1));
    return { ...history[x], x };
  });
  const final = { x: Math.max(0, history.length - 1), value, stderr };
  const marked = options.reference === undefined ? [] : [options.reference];
  const { scale, room } = valueAxis([...steps, final], marked, "the search");
  const drawing = await chart((plot) => ({
    ...FRAME,
    width,
    marginLeft: room,
    x: {
      label: "Step",
      inset: 14,
      domain: [0, Math.max(1, final.x)],
      ticks: Math.min(6, Math.max(1, final.x)),
      tickFormat: "d",
    },
    y: { ...scale, label: "Energy" },
    marks: [
      plot.ruleY(marked, DASHED),
      plot.areaY(steps, { x: "x", y1: low, y2: high, fill: COLOURS.raw, fillOpacity: 0.2 }),
      plot.line(steps, { x: "x", y: "value", stroke: COLOURS.raw, strokeWidth: 1.5 }),
      plot.dot(count <= MOST_DOTS ? steps : [], { x: "x", y: "value", fill: COLOURS.raw, r: 2 }),
      ...withBars(plot, [final], COLOURS.main),
    ],
  }));
  return figure(drawing, {
    kind: "VQE convergence",
    title: options.title,
    legend: [
      [`Final: ${withError(value, stderr)}`, COLOURS.main],
      ["During the search", COLOURS.raw],
    ],
    notes: [
      [...steps, final].some((step) => step.stderr) && "The band and the bar reach two standard errors each way.",
      ...referenceNote(marked),
      cutNote("an evenly spaced", count, history.length, "steps"),
    ],
  });
}

import { checkKeys, formatCount, InputError } from "@mitflow/core";
import { COLOURS, element, text, tooltip } from "./shapes.ts";
import { clip, textWidth } from "./text.ts";

export interface PlotOptions {
  readonly title?: string;
  /** In pixels, from 320 to 4,000. 720 by default. */
  readonly width?: number;
}

export interface ReferenceOptions extends PlotOptions {
  /** A true value to mark with a dashed line. */
  readonly reference?: number;
}

/** Markup, and the room that it takes. */
export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly markup: string;
}

export interface Surround {
  /** What it is, for a screen reader, if it has no title. */
  readonly kind: string;
  readonly title?: string;
  readonly legend?: readonly (readonly [label: string, colour: string])[];
  /** Sentences under the drawing. */
  readonly notes?: readonly (string | false | undefined)[];
}

const FONT = "system-ui,-apple-system,'Segoe UI',Helvetica,Arial,sans-serif";
const [LEAST_WIDTH, DEFAULT_WIDTH, MOST_WIDTH] = [320, 720, 4000];
const PADDING = 8;
/** Of running text, in parts of the font's size. */
const LETTER_WIDTH = 0.56;

/** Checks the options that all plots share, and gives the width. */
export function checkOptions(options: ReferenceOptions, owner: string, ownKeys: readonly string[] = []): number {
  checkKeys(options, ["title", "width", ...ownKeys], owner);
  const { title = "", width = DEFAULT_WIDTH, reference = 0 } = options;
  if (typeof title !== "string") throw new InputError(`the title is ${title}; give text`);
  if (!(Number.isFinite(width) && width >= LEAST_WIDTH && width <= MOST_WIDTH)) {
    throw new InputError(`the width is ${width}; give a number of pixels from ${LEAST_WIDTH} to ${MOST_WIDTH}`);
  }
  checkFinite([reference], "the reference");
  return width;
}

export function checkFinite(values: readonly unknown[], what: string): void {
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`${what} holds ${values[bad]}, which cannot be plotted; give finite numbers`);
}

/** The note that says what was left out, if anything was. */
export const cutNote = (which: string, shown: number, all: number, nouns: string): string | false =>
  shown < all && `Cut to ${which} ${formatCount(shown)} of ${formatCount(all)} ${nouns}.`;

function wrap(sentences: string, most: number): string[] {
  const lines: string[] = [];
  for (const word of sentences.split(" ").filter(Boolean)) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < most) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** A whole SVG document: the title, the legend, the drawing and the notes, from the top down. */
export function figure(drawing: Drawing, { kind, title, legend = [], notes = [] }: Surround): string {
  const sentences = notes.filter(Boolean).join(" ");
  const least = sentences ? LEAST_WIDTH : Math.min(LEAST_WIDTH, 2 * PADDING + textWidth(title ?? "", 16));
  const width = Math.ceil(Math.max(least, drawing.width));
  const fitting = (size: number): number => Math.floor((width - 2 * PADDING) / (LETTER_WIDTH * size));
  const parts: string[] = [];
  let top = 0;
  if (title) {
    parts.push(text(PADDING, 14, clip(title, fitting(16)), { "font-size": 14, "font-weight": 600 }));
    top += 28;
  }
  let left = PADDING;
  for (const [label, colour] of legend) {
    const room = 32 + textWidth(label, 11);
    if (left > PADDING && left + room > width) [left, top] = [PADDING, top + 18];
    parts.push(element("rect", { x: left, y: top + 5, width: 10, height: 10, rx: 2, fill: colour }));
    parts.push(text(left + 15, top + 10, label));
    left += room;
  }
  if (legend.length) top += 22;
  parts.push(element("g", { transform: `translate(0,${top})` }, drawing.markup));
  top += drawing.height;
  for (const note of wrap(sentences, fitting(11))) {
    parts.push(text(PADDING, top + 10, note, { "font-size": 11, fill: COLOURS.faint }));
    top += 15;
  }
  const height = Math.ceil(top + PADDING);
  const frame = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}`, role: "img" };
  const style = { "font-family": FONT, "font-size": 12, color: COLOURS.ink, fill: "currentColor" };
  const paper = element("rect", { width, height, fill: "#fff" });
  return element("svg", { ...frame, ...style }, [tooltip(title || kind), paper, ...parts].join("\n"));
}

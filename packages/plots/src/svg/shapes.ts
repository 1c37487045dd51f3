import { clip, escapeText } from "./text.ts";

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Blue and vermilion stay apart for colour-blind readers. */
export const COLOURS = { ink: "#1c2430", faint: "#5a6478", rule: "#9aa3b2", main: "#0b6bb0", raw: "#d9772b" } as const;
export const MONOSPACE = "ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace";

const MOST_TOOLTIP_CHARACTERS = 300;

export const round = (value: number): number => Math.round(value * 10) / 10;

/** `children` is markup. Numbers are pixels, and are rounded. */
export function element(tag: string, attributes: Attributes, children = ""): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? "" : ` ${name}="${typeof value === "number" ? round(value) : escapeText(value)}"`,
  );
  return `<${tag}${written.join("")}${children ? `>${children}</${tag}>` : "/>"}`;
}

/** Centred on the height `y`. */
export const text = (x: number, y: number, content: string, attributes: Attributes = {}): string =>
  element("text", { x, y, dy: "0.35em", ...attributes }, escapeText(content));

export const tooltipText = (content: string): string => clip(content, MOST_TOOLTIP_CHARACTERS);

export const tooltip = (content: string): string => element("title", {}, escapeText(tooltipText(content)));

export const line = (x1: number, y1: number, x2: number, y2: number, attributes: Attributes = {}): string =>
  element("line", { x1, y1, x2, y2, stroke: COLOURS.ink, ...attributes });

export interface Box {
  /** Of the centre. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export const rectangle = ({ x, y, width, height }: Box, attributes: Attributes): string =>
  element("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 4, ...attributes });

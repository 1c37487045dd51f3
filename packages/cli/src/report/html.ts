import { formatCount } from "@mitflow/core";
import { clip, escapeText } from "@mitflow/plots";

const MOST_FIGURES = 12;
const MOST_ROWS = 200;
const MOST_COLUMNS = 16;
const MOST_CELL_CHARACTERS = 200;

/** Plots stand one under another, two in a row, or as many in a row as their own sizes allow. */
export const WIDTHS = { stack: 960, grid: 468, flow: 960 } as const;

/** Markup that we wrote. Anything else that enters a page is escaped. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | false | undefined | readonly Content[];

function write(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === "string") return escapeText(content);
  return content ? content.map(write).join("") : "";
}

export const html = (parts: TemplateStringsArray, ...values: readonly Content[]): Markup =>
  new Markup(parts.map((part, i) => part + write(values[i])).join(""));

export const note = (text: string): Markup => html`<p class="note">${text}</p>`;

export const cut = (shown: number, all: number, nouns: string): Content =>
  shown < all && note(`Cut to the first ${formatCount(shown)} of ${formatCount(all)} ${nouns}.`);

/** `svg` is from one of our plots, which escape their own text. */
export const figure = (svg: string, caption?: Content): Markup =>
  html`<figure><div class="plot">${new Markup(svg)}</div>${caption && html`<figcaption>${caption}</figcaption>`}</figure>\n`;

export const wideFigure = (svg: string): Markup => html`<div class="stack">${figure(svg)}</div>`;

/** It draws only as many as a reader would look at. */
export async function figures<Item>(
  items: readonly Item[],
  nouns: string,
  draw: (item: Item, width: number) => Promise<Markup>,
  layout: keyof typeof WIDTHS = items.length > 1 ? "grid" : "stack",
): Promise<Content> {
  const drawn = await Promise.all(items.slice(0, MOST_FIGURES).map((item) => draw(item, WIDTHS[layout])));

  return drawn.length > 0 && html`<div class="${layout}">${drawn}</div>${cut(drawn.length, items.length, nouns)}`;
}

/** The first row is the head. The first `words` columns hold words, and the rest numbers. */
export function table([head, ...rows]: readonly (readonly string[])[], words = 1): Markup {
  const line = (row: readonly string[], tag: string): Markup => {
    const cell = (text: string, i: number): Markup =>
      html`<${tag}${i >= words && html` class="number"`}>${clip(text, MOST_CELL_CHARACTERS)}</${tag}>`;
    return html`<tr>${row.slice(0, MOST_COLUMNS).map(cell)}</tr>\n`;
  };
  const body = rows.slice(0, MOST_ROWS).map((row) => line(row, "td"));
  const cuts = [cut(MOST_ROWS, rows.length, "rows"), cut(MOST_COLUMNS, head.length, "columns")];
  return html`<div class="table"><table><thead>${line(head, "th")}</thead><tbody>${body}</tbody></table></div>${cuts}`;
}

export function warnings(messages: readonly string[]): Content {
  const items = messages.slice(0, MOST_ROWS).map((message) => html`<li>${message}</li>`);
  return items.length > 0 && html`<ul class="warnings">${items}</ul>${cut(items.length, messages.length, "warnings")}`;
}

export const folded = (summary: string, content: Content): Markup =>
  html`<details><summary>${summary}</summary>${content}</details>`;

import { placesFor } from "@mitflow/core";

/** XML has no way to write control characters or half a surrogate pair. */
export const legible = (text: string): string => text.replace(/(?![\n\t])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");

/** Text that stays text in HTML and XML, as content or as a quoted attribute. */
export const escapeText = (text: string): string =>
  legible(text).replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** At most `most` characters. The middle goes, since names and bitstrings often differ only at an end. */
export function clip(text: string, most: number): string {
  if (text.length <= most) return text;
  const characters = [...text];
  if (characters.length <= most) return text;
  const tail = Math.floor((most - 1) / 2);
  return `${characters.slice(0, most - 1 - tail).join("")}…${characters.slice(-tail).join("")}`;
}

/** No font is at hand to measure, so this is the width in a monospaced one, where Asian scripts take two cells. */
export const textWidth = (text: string, size: number): number =>
  0.605 * size * (text.length + (text.match(/[\u2E80-\uD7A3\uFF00-\uFF60]/g)?.length ?? 0));

export const shortNumber = (value: number, digits = 3): string => String(Number(value.toPrecision(digits)));

/** To the second digit of the standard error. */
export function withError(value: number, stderr = 0): string {
  if (!(stderr > 0)) return shortNumber(value, 7);
  const places = placesFor(stderr);
  return `${value.toFixed(places)} ± ${stderr.toFixed(places)}`;
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 0.1) return "<0.1 ms";
  if (milliseconds < 999.5) return `${milliseconds.toFixed(milliseconds < 9.95 ? 1 : 0)} ms`;
  return milliseconds < 120_000 ? `${shortNumber(milliseconds / 1000)} s` : `${shortNumber(milliseconds / 60_000)} min`;
}

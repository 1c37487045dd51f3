import { distance } from "fastest-levenshtein";

const MOST_LISTED = 12;

/** 1234567 as 1,234,567. `toLocaleString` would spend 10 ms loading its tables. */
export const formatCount = (count: number): string =>
  Number.isInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ",") : String(count);

/** The decimal places that reach the second digit of a standard error above 0. */
export const placesFor = (stderr: number): number => Math.max(0, Math.min(12, 1 - Math.floor(Math.log10(stderr))));

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function listNames(names: readonly (string | number)[]): string {
  const shown = names.slice(0, MOST_LISTED).join(", ");
  return names.length > MOST_LISTED ? `${shown}, …` : shown;
}

/** The remedy for an unknown name: the nearest known one, or else the list of them. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "there are none to choose from";
  const distances = known.map((candidate) => distance(name.toLowerCase().slice(0, 100), candidate.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b));
  if (least <= Math.max(2, name.length / 3) && least < name.length) {
    return `did you mean "${known[distances.indexOf(least)]}"?`;
  }
  return `use one of: ${listNames(known)}`;
}

export function formatBytes(bytes: number): string {
  const units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
  const unit = Math.floor(Math.log2(Math.max(bytes, 1)) / 10);
  if (unit >= units.length) return "more than 1,000 EiB";
  return `${Number((bytes / 1024 ** unit).toPrecision(3))} ${units[unit]}`;
}

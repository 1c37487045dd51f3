import { stringify } from "csv-stringify/sync";
import { type Json, toJson } from "./json.ts";
import { checkOutputFile, type OutputKind, writeOutputFile } from "./output-file.ts";

type Outputs = Readonly<Record<string, unknown>>;
type Path = readonly (string | number)[];
type Scalar = Exclude<Json, object>;

const COLUMNS = ["output", "quantity", "key", "value"];
const TABLE: OutputKind = { noun: "table of outputs", opening: `${COLUMNS.join(",")}\n` };

/** Text that starts with a letter, and that spreadsheets still take for a truth value or a date. */
const MISREAD = /^(true|false)\s*$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[ ./-]*\d/i;

/** Quotes do not stop a spreadsheet from running `=A1` or reading `01` as 1, but an apostrophe does. */
const asText = (text: string): string => (/^\P{L}/u.test(text) || MISREAD.test(text) ? `'${text}` : text);

/** Each value with the way down to it. An empty list or mapping counts as a null, so that it keeps a row. */
function* leaves(value: Json, path: Path = []): Generator<[Path, Scalar]> {
  const isScalar = typeof value !== "object" || value === null;
  const entries = isScalar ? [] : Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  if (entries.length === 0) yield [path, isScalar ? value : null];
  for (const [step, item] of entries) yield* leaves(item, [...path, step]);
}

function rowOf(output: string, path: Path, value: Scalar): Scalar[] {
  const named = path.findIndex((step) => typeof step === "string");
  const key = path.filter((_, i) => i !== named);
  return [output, path[named] ?? "value", key.length === 1 ? key[0] : key.join("/"), value];
}

/** What `--json` prints, one value a row. No task is nameless, so the rows without an output are the run's own. */
function formatCsv(outputs: Outputs, seed: number): string {
  const rows = [rowOf("", ["version"], 1), rowOf("", ["seed"], seed)];
  for (const [name, output] of Object.entries(outputs)) {
    for (const [path, value] of leaves(toJson(output, name))) rows.push(rowOf(name, path, value));
  }
  // Some spreadsheets also split at semicolons and tabs.
  const text = stringify([COLUMNS, ...rows], { cast: { string: asText, boolean: String }, quoted_match: /[;\t\r\n]/ });
  // Excel needs the mark to read UTF-8, and some scripts trip on it.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}

/** Checks the path at once, and gives what writes the table after the run. */
export function csvWriter(file: string): (outputs: Outputs, seed: number) => Promise<void> {
  checkOutputFile(TABLE, file);
  return (outputs, seed) => writeOutputFile(TABLE, file, () => formatCsv(outputs, seed));
}

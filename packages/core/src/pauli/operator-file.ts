import { checkKeys } from "../errors/options.ts";
import { readText } from "../text/read-text.ts";
import { Operator, realTerms } from "./operator.ts";
import { formatFactors, parseFactors } from "./pauli.ts";
import { formatTerms, parseTerms, type TermStyle } from "./term-text.ts";

/**
 * Reads one term a line, as in `0.5 X0 Y1`, or what OpenFermion or InQuanto prints. A number alone is a multiple of the
 * identity, and `#` starts a comment.
 */
export function parseOperator(text: string, options: { readonly file?: string } = {}): Operator {
  checkKeys(options, ["file"], "parseOperator");
  const canonical = (pauli: string): string => formatFactors(parseFactors(pauli));
  return Operator.from(parseTerms(text, canonical, { file: options.file, example: "X0 Y1" }));
}

export const readOperator = (file: string): Operator => parseOperator(readText(file), { file });

/** The text that `parseOperator` reads. */
export function formatOperator(operator: Operator, options: { readonly style?: TermStyle } = {}): string {
  checkKeys(options, ["style"], "formatOperator");
  const { style = "plain" } = options;
  const real = style === "plain" && Operator.isHermitian(operator);
  return formatTerms(real ? realTerms(operator) : Object.entries(operator.terms), style);
}

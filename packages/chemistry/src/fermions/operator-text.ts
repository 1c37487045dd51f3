import { checkKeys, formatTerms, parseTerms, readText, type TermStyle } from "@mitflow/core";
import { parseLadders } from "./ladders.ts";
import { type FermionOperator, sumLadderTerms } from "./operator.ts";

/** Reads `0.5 2^ 0` one term a line, OpenFermion's `0.5 [2^ 0] + …`, or InQuanto's `(0.5, F2^ F0), …`. */
export function parseFermionOperator(text: string, options: { readonly file?: string } = {}): FermionOperator {
  checkKeys(options, ["file"], "parseFermionOperator");
  return sumLadderTerms(parseTerms(text, parseLadders, { file: options.file, example: "2^ 0" }));
}

export const readFermionOperator = (file: string): FermionOperator => parseFermionOperator(readText(file), { file });

/** In OpenFermion's style by default. */
export function formatFermionOperator(operator: FermionOperator, options: { readonly style?: TermStyle } = {}): string {
  checkKeys(options, ["style"], "formatFermionOperator");
  const { style = "openfermion" } = options;
  const spell = (product: string): string => (style === "inquanto" ? product.replace(/\d+/g, "F$&") : product);
  return formatTerms(
    Object.entries(operator.terms).map(([product, coefficient]) => [spell(product), coefficient]),
    style,
  );
}

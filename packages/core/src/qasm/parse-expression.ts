import { InputError } from "../errors/errors.ts";
import type { Expression } from "../expression/expression.ts";
import { cleanText } from "../text/read-text.ts";
import { expressionOf } from "./numbers.ts";
import { TermParser } from "./parse-term.ts";
import { Scanner } from "./scanner.ts";
import { Scope } from "./scope.ts";

/** Reads a formula such as `2*theta + pi/4`. Both `^` and `**` are powers, and any unknown name is a symbol. */
export function parseExpression(text: string): Expression {
  if (typeof text !== "string") throw new InputError(`a formula cannot be ${typeof text}; give it as a string`);
  const source = { text: cleanText(text) };
  try {
    const scanner = new Scanner(source);
    const term = new TermParser(scanner).term();
    if (scanner.kind !== "end") throw scanner.unexpected("an operator", 'write a product with "*"');
    return expressionOf(term, new Scope(source), "free");
  } catch (error) {
    // A formula is part of something else, so the place is left for whoever knows where that stands.
    if (!(error instanceof InputError) || !error.place) throw error;
    const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
    throw new InputError(`in the formula ${shown} at column ${error.place.column}: ${error.reason}`);
  }
}

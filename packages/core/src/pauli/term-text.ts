import { complex } from "../algebra/complex.ts";
import { type Complex, imaginaryPart, isComplex, realPart } from "../algebra/matrix.ts";
import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { checkChoice } from "../errors/options.ts";
import { plural } from "../errors/wording.ts";
import { cleanText, placeAt } from "../text/read-text.ts";

/*
 * Sums of terms as text, for qubits and for fermions:
 *   plain        0.5 X0 Y1, one term a line
 *   openfermion  0.5 [X0 Y1] + (1+2j) []
 *   inquanto     (0.5, X0 Y1), (1+2j, )
 */

export const TERM_STYLES = ["plain", "openfermion", "inquanto"] as const;
export type TermStyle = (typeof TERM_STYLES)[number];

// A sign may stand apart from its number, and the exponent may be Fortran's D.
const NUMBER = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?`;
const LEADING_REAL = new RegExp(String.raw`^([+-]?\s*${NUMBER})(?=$|[\s*IXYZF])[\s*]*`, "i");
const PYTHON_COMPLEX = new RegExp(`^([+-]?${NUMBER}(?=[+-]|$))?(?:([+-]?${NUMBER})j)?$`, "i");

/** One term, and the offset of its product's text. */
interface Piece {
  readonly coefficient: Complex;
  readonly product: string;
  readonly productAt: number;
}

type Fail = (offset: number, reason: string) => InputError;

const toNumber = (text = "0"): number => Number(text.replace(/\s/g, "").replace(/d/i, "e"));

function notCoefficient(text: string, kind: string, example: string): string {
  const word = text.trim().slice(0, 40).replace(/\s+/g, " ");
  const remedy = /\d,\d/.test(word) ? "use a decimal point, not a comma" : `start with one, as in "${example}"`;
  return `"${word}" is not a finite ${kind}; ${remedy}`;
}

/** Reads `-0.5`, `2j` or `(1-2j)`, after any sign that joins it to the term before. */
function parseComplex(text: string): Complex | undefined {
  const compact = text
    .trim()
    .replace(/\s+/g, " ")
    .replace(/ ?([+\-()]) ?/g, "$1");
  const [, sign, rest] = /^(?:\+(?=[+-]))?([+-](?=\(|$))?(.*)$/s.exec(compact) as RegExpExecArray;
  const match = PYTHON_COMPLEX.exec(rest.replace(/^\((.+)\)$/, "$1") || "1");
  const factor = sign === "-" ? -1 : 1;
  const value = match && complex(factor * toNumber(match[1]), factor * toNumber(match[2]));
  return isComplex(value) ? value : undefined;
}

/** `mark` matches once in each term. */
function checkTermCount(text: string, mark: RegExp, fail: Fail): void {
  for (let count = 1; text.length > LIMITS.terms && mark.test(text); count++) {
    if (count <= LIMITS.terms) continue;
    throw fail(mark.lastIndex - 1, `the operator has more than the limit of ${plural(LIMITS.terms, "term")}; split it`);
  }
}

function* plainPieces(text: string, fail: Fail, example: string): Generator<Piece> {
  for (const { 0: line, index } of text.matchAll(/\S.*/g)) {
    const match = LEADING_REAL.exec(line);
    const coefficient = match ? toNumber(match[1]) : Number.NaN;
    if (!match || !Number.isFinite(coefficient)) {
      throw fail(index, notCoefficient(line.split(/\s/)[0], "real coefficient", `0.5 ${example}`));
    }
    yield { coefficient, product: line.slice(match[0].length), productAt: index + match[0].length };
  }
}

/** Yields each match of a sticky pattern, whose groups are the coefficient and the product, up to the end of the text. */
function* bracketedPieces(text: string, pattern: RegExp, fail: Fail, example: string): Generator<Piece> {
  const space = /\s*/y;
  for (;;) {
    space.exec(text);
    const at = space.lastIndex;
    if (at === text.length) return;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match?.indices)
      throw fail(at, `this term is incomplete, so the text may be truncated; write it as "${example}"`);
    const coefficient = parseComplex(match[1]);
    if (coefficient === undefined) throw fail(at, notCoefficient(match[1], "coefficient", example));
    yield { coefficient, product: match[2], productAt: match.indices[2][0] };
    space.lastIndex = pattern.lastIndex;
  }
}

/**
 * Reads a sum in any of the three styles, with `#` comments. `readProduct` gets each term's text, which is `I` for an
 * empty one, and `example` is a product to show in messages.
 */
export function parseTerms<Product>(
  source: string,
  readProduct: (text: string) => Product,
  { file, example }: { readonly file?: string; readonly example: string },
): [product: Product, coefficient: Complex][] {
  // OpenFermion saves an operator under the name of its class. Blanks keep the places of what follows.
  const blank = (found: string): string => " ".repeat(found.length);
  const text = cleanText(source)
    .replace(/#.*/g, blank)
    .replace(/^[ \t]*(?:Qubit|Fermion)Operator:/m, blank);
  const fail: Fail = (offset, reason) => new InputError(reason, placeAt(text, offset, file));
  let pieces: Iterable<Piece>;
  if (text.includes("[")) {
    checkTermCount(text, /\[/g, fail);
    pieces = bracketedPieces(text, /([^[\]]*)\[([^[\]]*)\]/dy, fail, `0.5 [${example}]`);
  } else if (text.trimStart().startsWith("(") && text.includes(",")) {
    checkTermCount(text, /,[^(),]*\)/g, fail);
    pieces = bracketedPieces(text, /\(([^,]+),([^(),]*)\)(?:\s*,)?/dy, fail, `(0.5, ${example})`);
  } else {
    checkTermCount(text, /\S.*/g, fail);
    pieces = plainPieces(text, fail, example);
  }

  const terms = Array.from(pieces, ({ coefficient, product, productAt }): [Product, Complex] => {
    try {
      return [readProduct(product.trim() || "I"), coefficient];
    } catch (error) {
      throw error instanceof InputError ? fail(productAt + Math.max(0, product.search(/\S/)), error.reason) : error;
    }
  });
  if (terms.length === 0) throw fail(0, `the operator has no terms; write one a line, as in "0.5 ${example}"`);
  return terms;
}

function formatComplex(value: Complex): string {
  const [re, im] = [realPart(value), imaginaryPart(value)];
  if (im === 0) return String(re);
  return re === 0 ? `${im}j` : `(${re}${im < 0 ? "" : "+"}${im}j)`;
}

/** The text that `parseTerms` reads. The identity comes as `I`. */
export function formatTerms(terms: readonly (readonly [string, Complex])[], style: TermStyle): string {
  checkChoice(style, TERM_STYLES, "style");
  const parts = (terms.length ? terms : [["I", 0] as const]).map(([product, coefficient]) => {
    const [number, inner] = [formatComplex(coefficient), product === "I" ? "" : product];
    if (style === "openfermion") return `${number} [${inner}]`;
    if (style === "inquanto") return `(${number}, ${inner})`;
    if (imaginaryPart(coefficient) === 0) return `${number} ${product}`;
    throw new InputError(`the term ${product} has a complex coefficient; use the style "openfermion" or "inquanto"`);
  });
  return `${parts.join({ plain: "\n", openfermion: " +\n", inquanto: ", " }[style])}\n`;
}

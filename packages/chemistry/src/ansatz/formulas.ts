import {
  binary,
  type Circuit,
  type Expression,
  formatExpression,
  imaginaryPart,
  negate,
  realPart,
  unary,
} from "@mitflow/core";
import { type Cutoff, toleranceOf } from "./amplitudes.ts";
import { expandState } from "./expand-state.ts";
import { type Wave, waveKey } from "./trigonometry.ts";

export interface SymbolicConfiguration {
  readonly configuration: string;
  readonly re: Expression;
  readonly im: Expression;
  /** The whole amplitude as text, such as `cos(a) - i*sin(a)`. */
  readonly formula: string;
}

interface Term<Factor> {
  readonly weight: number;
  readonly factors: readonly Factor[];
}

/** Drops the digits that rounding has spoilt, so that 0.9999999999999998 is 1. */
function rounded(value: number): number {
  const short = Number(value.toPrecision(8));
  return Math.abs(short - value) < 1e-13 * Math.abs(value) ? short : Number(value.toPrecision(14));
}

function waveFormula({ of, rate, sine }: Wave): Expression {
  const [multiple, divisor] = [rounded(rate), rounded(1 / rate)];
  const angle = multiple === 1 ? of : Number.isInteger(divisor) ? binary("/", of, divisor) : binary("*", multiple, of);
  return unary(sine ? "sin" : "cos", angle);
}

function productFormula(weight: number, factors: readonly Expression[]): Expression {
  const number = rounded(weight);
  const [first, ...rest] = Math.abs(number) === 1 && factors.length ? factors : [Math.abs(number), ...factors];
  return rest.reduce((left, right) => binary("*", left, right), number < 0 ? negate(first) : first);
}

function sumFormula(terms: readonly Term<Expression>[]): Expression {
  const [first, ...rest] = terms.toSorted((a, b) => Math.sign(b.weight) - Math.sign(a.weight));
  return rest.reduce(
    (sum, { weight, factors }) => binary(weight < 0 ? "-" : "+", sum, productFormula(Math.abs(weight), factors)),
    first ? productFormula(first.weight, first.factors) : 0,
  );
}

/** Takes the commonest wave out of the terms that have it, for as long as any two share one. */
function factorize(terms: readonly Term<Wave>[]): Term<Expression>[] {
  const result: Term<Expression>[] = [];
  for (let left = terms; ; ) {
    const counts = new Map<string, number>();
    let [commonest, most]: [Wave | undefined, number] = [undefined, 1];
    for (const wave of left.flatMap(({ factors }) => factors)) {
      const key = waveKey(wave);
      const count = (counts.get(key) ?? 0) + 1;
      counts.set(key, count);
      if (count > most) [commonest, most] = [wave, count];
    }
    if (!commonest)
      return [...result, ...left.map(({ weight, factors }) => ({ weight, factors: factors.map(waveFormula) }))];
    const [name, key] = [commonest.name, waveKey(commonest)];
    const isIt = (wave: Wave): boolean => wave.name === name && waveKey(wave) === key;
    const sharing = left.filter(({ factors }) => factors.some(isIt));
    const inner = factorize(
      sharing.map(({ weight, factors }) => ({ weight, factors: factors.filter((wave) => !isIt(wave)) })),
    );
    const alike = inner.every(({ weight }) => rounded(Math.abs(weight / inner[0].weight)) === 1);
    const weight = alike ? inner[0].weight : 1;
    const rest =
      inner.length === 1
        ? inner[0].factors
        : [sumFormula(inner.map((term) => ({ ...term, weight: term.weight / weight })))];
    result.push({ weight, factors: [waveFormula(commonest), ...rest] });
    left = left.filter(({ factors }) => !factors.some(isIt));
  }
}

function complexText(re: Expression, im: readonly Term<Expression>[]): string {
  if (im.length === 0) return formatExpression(re);
  const negative = im.every(({ weight }) => weight < 0);
  const size = formatExpression(
    sumFormula(im.map((term) => ({ ...term, weight: negative ? -term.weight : term.weight }))),
  );
  const imaginary = size === "1" ? "i" : im.length > 1 ? `i*(${size})` : `i*${size}`;
  return re === 0
    ? `${negative ? "-" : ""}${imaginary}`
    : `${formatExpression(re)} ${negative ? "-" : "+"} ${imaginary}`;
}

/** Each amplitude as sums of products of sines and cosines. Terms whose weight is within the tolerance are left out. */
export function symbolicTable(circuit: Circuit, options?: Cutoff): SymbolicConfiguration[] {
  const tolerance = Math.max(0, toleranceOf(options));
  return expandState(circuit).flatMap(([configuration, series]) => {
    const [real, imaginary] = [realPart, imaginaryPart].map((part) => {
      const terms = [...series.values()].map(({ weight, waves }) => ({ weight: part(weight), factors: waves }));
      return factorize(terms.filter(({ weight }) => Math.abs(weight) > tolerance));
    });
    if (real.length + imaginary.length === 0) return [];
    const re = sumFormula(real);
    return [{ configuration, re, im: sumFormula(imaginary), formula: complexText(re, imaginary) }];
  });
}

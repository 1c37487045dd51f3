import { InputError } from "../errors/errors.ts";
import type { Expression, FunctionName } from "../expression/expression.ts";

/** How one language spells the parts of a formula. */
export interface Notation {
  readonly power: string;
  /** Whether a whole number in a sum needs a point. Qiskit will add a float to a gate's angle, but not an int. */
  readonly realSums?: boolean;
  readonly symbol: (name: string) => string;
  readonly function: (name: FunctionName) => string;
}

const SUM = 1;
const PRODUCT = 2;
const SIGNED = 3;
const ATOM = 4;

/** A text, and how tightly it holds together. */
type Written = readonly [text: string, strength: number];

/** The text that `parseExpression` reads back as the same expression, with every number exact. */
export function formatExpression(expression: Expression): string {
  return formatIn({ power: "^", symbol: (name) => name, function: (name) => name }, expression);
}

export function formatIn(notation: Notation, expression: Expression): string {
  return write(expression, notation)[0];
}

function write(expression: Expression, notation: Notation): Written {
  if (typeof expression === "number") return writeNumber(expression);
  if ("symbol" in expression) return [notation.symbol(expression.symbol), ATOM];
  const part = (inner: Expression, needed: number): string => {
    const [text, strength] = write(inner, notation);
    return strength < needed ? `(${text})` : text;
  };
  if ("function" in expression) {
    // Parsers disagree on -a^b and a^b^c, so a power counts as no tighter than a sign, and both get brackets.
    if (expression.function === "neg") return [`-${part(expression.argument, ATOM)}`, SIGNED];
    return [`${notation.function(expression.function)}(${part(expression.argument, SUM)})`, ATOM];
  }
  const { operator, left, right } = expression;
  if (operator === "^") return [`${part(left, ATOM)}${notation.power}${part(right, ATOM)}`, SIGNED];
  if (operator === "*" || operator === "/") return [`${part(left, PRODUCT)}${operator}${part(right, SIGNED)}`, PRODUCT];
  const real = (text: string): string => (notation.realSums && /^-?\d+$/.test(text) ? `${text}.0` : text);
  return [`${real(part(left, SUM))} ${operator} ${real(part(right, PRODUCT))}`, SUM];
}

function writeNumber(value: number): Written {
  if (!Number.isFinite(value)) throw new InputError(`an angle is ${value}; give a finite number`);
  const size = Math.abs(value);
  const [text, strength] = asMultipleOfPi(size) ?? [asDecimal(size), ATOM];
  return value < 0 || Object.is(value, -0) ? [`-${text}`, Math.min(strength, SIGNED)] : [text, strength];
}

/** Only where working out `k*pi/d` gives the very same double. */
function asMultipleOfPi(size: number): Written | undefined {
  const finest = 3 * 1024;
  const parts = Math.round((size / Math.PI) * finest);
  if (parts === 0 || parts > 16 * finest) return undefined;
  let [common, rest] = [finest, parts];
  while (rest) [common, rest] = [rest, common % rest];
  const [k, d] = [parts / common, finest / common];
  if ((k * Math.PI) / d !== size) return undefined;
  return [`${k === 1 ? "" : `${k}*`}pi${d === 1 ? "" : `/${d}`}`, k === 1 && d === 1 ? ATOM : PRODUCT];
}

/** Strict OpenQASM 2 wants a point before an exponent, and other readers hold whole numbers in 64 bits. */
function asDecimal(size: number): string {
  return (size < 1e15 ? String(size) : size.toExponential()).replace(/^(\d)e/, "$1.0e");
}

import { InputError } from "../errors/errors.ts";

export const FUNCTIONS = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  exp: Math.exp,
  ln: Math.log,
  sqrt: Math.sqrt,
  abs: Math.abs,
  neg: (x: number): number => 0 - x,
} as const;

const OPERATORS = {
  "+": (a: number, b: number): number => a + b,
  "-": (a: number, b: number): number => a - b,
  "*": (a: number, b: number): number => a * b,
  "/": (a: number, b: number): number => a / b,
  "^": (a: number, b: number): number => a ** b,
} as const;

export type FunctionName = keyof typeof FUNCTIONS;
export type BinaryOperator = keyof typeof OPERATORS;

/** A real-valued formula in named symbols. One without symbols is always a plain, finite number. */
export type Expression =
  | number
  | { readonly symbol: string }
  | { readonly operator: BinaryOperator; readonly left: Expression; readonly right: Expression }
  | { readonly function: FunctionName; readonly argument: Expression };

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  if (typeof left !== "number" || typeof right !== "number") return { operator, left, right };
  const value = OPERATORS[operator](left, right);
  if (!Number.isFinite(value)) throw notFinite(`${left} ${operator} ${right}`);
  return value;
}

export function unary(name: FunctionName, argument: Expression): Expression {
  if (typeof argument === "number") {
    const value = FUNCTIONS[name](argument);
    if (!Number.isFinite(value)) throw notFinite(`${name}(${argument})`);
    return value;
  }
  if (name === "neg" && "function" in argument && argument.function === "neg") return argument.argument;
  return { function: name, argument };
}

function notFinite(formula: string): InputError {
  return new InputError(`${formula} is not a finite real number; change the expression or the values in it`);
}

export const negate = (value: Expression): Expression => unary("neg", value);

/** Replaces the symbols that `values` names, all at once, and works out whatever becomes constant. */
export function substitute(expression: Expression, values: Readonly<Record<string, Expression>>): Expression {
  if (typeof expression === "number") return expression;
  if ("symbol" in expression) return Object.hasOwn(values, expression.symbol) ? values[expression.symbol] : expression;
  if ("function" in expression) return unary(expression.function, substitute(expression.argument, values));
  return binary(expression.operator, substitute(expression.left, values), substitute(expression.right, values));
}

/** Adds the expression's symbols to `found`, in order of appearance. */
export function collectSymbols(expression: Expression, found = new Set<string>()): Set<string> {
  if (typeof expression === "number") return found;
  if ("symbol" in expression) return found.add(expression.symbol);
  if ("function" in expression) return collectSymbols(expression.argument, found);
  return collectSymbols(expression.right, collectSymbols(expression.left, found));
}

export function unboundError(symbols: readonly string[]): InputError {
  const subject = symbols.length === 1 ? `the symbol "${symbols[0]}" has` : `the symbols ${symbols.join(", ")} have`;
  return new InputError(`${subject} no value; bind the circuit first, with values such as { ${symbols[0]}: 0.5 }`);
}

export function evaluate(expression: Expression, values: Readonly<Record<string, number>> = {}): number {
  const result = substitute(expression, values);
  if (typeof result !== "number") throw unboundError([...collectSymbols(result)]);
  return result;
}

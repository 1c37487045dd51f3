import { type Expression, evaluate, type FunctionName, InputError, type SymbolValues } from "@mitflow/core";

/** The derivative of each function. That of `abs` at 0 is taken from the right. */
const SLOPES: Readonly<Record<FunctionName, (x: number) => number>> = {
  sin: Math.cos,
  cos: (x) => -Math.sin(x),
  tan: (x) => 1 / Math.cos(x) ** 2,
  asin: (x) => 1 / Math.sqrt(1 - x * x),
  acos: (x) => -1 / Math.sqrt(1 - x * x),
  atan: (x) => 1 / (1 + x * x),
  exp: Math.exp,
  ln: (x) => 1 / x,
  sqrt: (x) => 0.5 / Math.sqrt(x),
  abs: (x) => (x < 0 ? -1 : 1),
  neg: () => -1,
};

/** The formula as a constant times what is left. */
export function splitFactor(angle: Expression): [factor: number, rest: Expression] {
  const times = (factor: number, inner: Expression): [number, Expression] => {
    const [more, rest] = splitFactor(inner);
    return [factor * more, rest];
  };
  if (typeof angle === "number") return [angle, 1];
  if ("function" in angle && angle.function === "neg") return times(-1, angle.argument);
  if (!("operator" in angle)) return [1, angle];
  const { operator, left, right } = angle;
  if (operator === "*" && typeof left === "number") return times(left, right);
  if (operator === "*" && typeof right === "number") return times(right, left);
  return operator === "/" && typeof right === "number" && right !== 0 ? times(1 / right, left) : [1, angle];
}

function addSlopes(formula: Expression, values: SymbolValues, weight: number, sums: Map<string, number>): void {
  if (typeof formula === "number") return;
  if ("symbol" in formula) sums.set(formula.symbol, (sums.get(formula.symbol) ?? 0) + weight);
  else if ("function" in formula) {
    addSlopes(formula.argument, values, weight * SLOPES[formula.function](evaluate(formula.argument, values)), sums);
  } else {
    const [a, b] = [evaluate(formula.left, values), evaluate(formula.right, values)];
    const [byLeft, byRight] = {
      "+": [1, 1],
      "-": [1, -1],
      "*": [b, a],
      "/": [1 / b, -a / (b * b)],
      "^": [b === 0 ? 0 : b * a ** (b - 1), a === 0 && b > 0 ? 0 : a ** b * Math.log(a)],
    }[formula.operator];
    addSlopes(formula.left, values, weight * byLeft, sums);
    addSlopes(formula.right, values, weight * byRight, sums);
  }
}

/** The chain rule: a function's slope in each symbol, from its slope in each of the `angles`. */
export function chainSlopes(
  angles: readonly Expression[],
  slopes: ArrayLike<number>,
  symbols: readonly string[],
  values: SymbolValues,
): number[] {
  const sums = new Map<string, number>();
  for (let i = 0; i < angles.length; i++) addSlopes(angles[i], values, slopes[i], sums);
  return symbols.map((symbol) => {
    const slope = sums.get(symbol) ?? 0;
    if (Number.isFinite(slope)) return slope;
    throw new InputError(`an angle has no slope at ${symbol} = ${values[symbol]}; start from another value`);
  });
}

/** Whether every formula has a value and a slope there. */
export function isSmoothAt(angles: readonly Expression[], values: SymbolValues): boolean {
  const sums = new Map<string, number>();
  try {
    for (const angle of angles) {
      evaluate(angle, values);
      addSlopes(angle, values, 1, sums);
    }
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
  return [...sums.values()].every(Number.isFinite);
}

export const valuesAt = (symbols: readonly string[], point: readonly number[]): SymbolValues =>
  Object.fromEntries(symbols.map((symbol, i) => [symbol, point[i]]));

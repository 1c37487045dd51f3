import { suggest } from "../errors/wording.ts";
import { binary, type Expression, FUNCTIONS, type FunctionName, unary } from "../expression/expression.ts";
import type { Scope } from "./scope.ts";
import { withPlace } from "./source.ts";
import type { Term } from "./syntax.ts";

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["π", Math.PI],
  ["tau", 2 * Math.PI],
  ["τ", 2 * Math.PI],
  ["euler", Math.E],
  ["ℇ", Math.E],
  ["true", 1],
  ["false", 0],
]);

/** OpenQASM 3's names for functions, where they are not ours. */
export const FUNCTION_ALIASES: ReadonlyMap<string, FunctionName> = new Map([
  ["arcsin", "asin"],
  ["arccos", "acos"],
  ["arctan", "atan"],
  ["log", "ln"],
]);

/** What only constants can go through, because an Expression cannot hold it. */
const ROUNDINGS: ReadonlyMap<string, (x: number) => number> = new Map([
  ["floor", Math.floor],
  ["ceiling", Math.ceil],
  ["int", Math.trunc],
  ["uint", Math.trunc],
]);

/** `whole` is for sizes and indices, where 5/2 is 2. `free` makes a symbol of every unknown name. */
type Mode = "real" | "whole" | "free";

export function expressionOf(term: Term, scope: Scope, mode: Mode = "real"): Expression {
  try {
    switch (term.kind) {
      case "number":
        return literal(term.text, term.at, scope);
      case "name":
        return named(term.text, term.at, scope, mode);
      case "call":
        return applied(term, scope, mode);
      case "binary":
        return combined(term, scope, mode);
      case "unary":
        if (term.operator === "-") {
          const operand = expressionOf(term.operand, scope, mode);
          return typeof operand === "number" ? -operand : unary("neg", operand);
        }
    }
  } catch (error) {
    throw withPlace(error, scope.source, term.at);
  }
  throw scope.error(term.at, "this is not a number; use numbers, names, functions and + - * / **");
}

export function constantOf(term: Term, scope: Scope, mode: Mode = "real"): number {
  const value = expressionOf(term, scope, mode);
  if (typeof value === "number") return value;
  throw scope.error(term.at, "this must be known when the file is read; use a number or a constant, not a symbol");
}

export function integerOf(term: Term, scope: Scope): number {
  const value = constantOf(term, scope, "whole");
  if (Number.isSafeInteger(value)) return value + 0;
  throw scope.error(term.at, `${value} cannot be used here; give a whole number below 2^53`);
}

/** As `integerOf`, but a literal may have any size, and may be a bit string with its highest bit first. */
export function bigIntegerOf(term: Term, scope: Scope): bigint {
  const digits = term.kind === "number" || term.kind === "string" ? term.text.replaceAll("_", "") : "";
  if (/^(?:\d+$|0[xbo])/i.test(digits)) return BigInt(digits);
  if (term.kind === "string" && /^.[01]+.$/.test(digits)) return BigInt(`0b${digits.slice(1, -1)}`);
  return BigInt(integerOf(term, scope));
}

function literal(text: string, at: number, scope: Scope): number {
  const plain = Number(text);
  // Fortran writes D for E.
  const value = Number.isNaN(plain) ? Number(text.replaceAll("_", "").replace(/^([\d.]+)d/i, "$1e")) : plain;
  if (!Number.isFinite(value)) throw scope.error(at, "this number is too large; keep it below 1.8e308");
  return value;
}

function named(name: string, at: number, scope: Scope, mode: Mode): Expression {
  const binding = scope.find(name);
  if (binding?.kind === "value") return binding.value;
  if (binding?.kind === "unset") {
    throw scope.error(at, `"${name}" has no known value here; assign it in this block, or make it a "const"`);
  }
  if (binding) throw scope.error(at, `"${name}" is not a number known before the run; use a constant or an input`);
  // Only Latin letters are folded: Π is not π.
  const constant = CONSTANTS.get(name) ?? (/^\w+$/.test(name) ? CONSTANTS.get(name.toLowerCase()) : undefined);
  if (constant !== undefined) return constant;
  if (mode === "free") return { symbol: name };
  const declare = scope.inGate ? "add it to the gate's parameters" : `declare it with "input float ${name};"`;
  throw scope.error(at, `unknown name "${name}"; ${declare}, or else ${suggest(name, [...scope.list("value"), "pi"])}`);
}

function applied({ name, at, argument }: Term & { kind: "call" }, scope: Scope, mode: Mode): Expression {
  const word = name.toLowerCase();
  const inner = mode === "whole" ? "real" : mode;
  const known = FUNCTION_ALIASES.get(word) ?? word;
  if (Object.hasOwn(FUNCTIONS, known)) return unary(known as FunctionName, expressionOf(argument, scope, inner));
  if (word === "float") return expressionOf(argument, scope, inner);
  const round = ROUNDINGS.get(word);
  if (round) return round(constantOf(argument, scope, inner));
  const names = Object.keys(FUNCTIONS).filter((candidate) => candidate !== "neg");
  throw scope.error(at, `unknown function "${name}"; ${suggest(name, names)}`);
}

function combined({ operator, at, left, right }: Term & { kind: "binary" }, scope: Scope, mode: Mode): Expression {
  if (operator === "%") {
    const [a, b] = [constantOf(left, scope, mode), constantOf(right, scope, mode)];
    if (b === 0) throw scope.error(at, "this takes a remainder by 0; change the divisor");
    return a % b;
  }
  if (operator === "<<" || operator === ">>") {
    const shift = operator === "<<" ? integerOf(right, scope) : -integerOf(right, scope);
    return Math.floor(binary("*", integerOf(left, scope), 2 ** shift) as number);
  }
  if (operator !== "+" && operator !== "-" && operator !== "*" && operator !== "/" && operator !== "**") {
    const remedy = operator === "^" ? 'OpenQASM 3 writes a power as "**"' : "use + - * / or **";
    throw scope.error(at, `"${operator}" cannot be used on numbers here; ${remedy}`);
  }
  const [a, b] = [expressionOf(left, scope, mode), expressionOf(right, scope, mode)];
  const value = binary(operator === "**" ? "^" : operator, a, b);
  const truncates = mode === "whole" && operator === "/" && Number.isInteger(a) && Number.isInteger(b);
  return truncates ? Math.trunc(value as number) : value;
}

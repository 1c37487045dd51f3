import {
  type Circuit,
  checkChoice,
  checkKeys,
  checkSymbolValues,
  collectSymbols,
  type Expression,
  InputError,
  isGate,
  parseExpression,
  plural,
  Random,
  type SymbolValues,
  substitute,
  suggest,
} from "@mitflow/core";
import { isExpression, isSymbolName } from "./angles.ts";
import type { Ansatz } from "./ansatz.ts";
import { checkAnsatz } from "./checks.ts";

/** What replaces each symbol: a number, or a formula such as `"2*t"`. Symbols that get nothing stay. */
export type Substitution =
  | Readonly<Record<string, Expression | string>>
  | ((symbol: string, position: number) => Expression | string | undefined);

/** A pattern in which `{}` stands for the old name, new names by old, or a function. */
export type Renaming = string | Readonly<Record<string, string>> | ((symbol: string, position: number) => string);

export interface SymbolOrder {
  readonly order?: "declared" | "lexicographic";
}

export function symbolsOf(ansatz: Ansatz, options: SymbolOrder = {}): string[] {
  checkAnsatz(ansatz);
  checkKeys(options, ["order"], "the order of symbols");
  const { order = "declared" } = options;
  checkChoice(order, ["declared", "lexicographic"], "order");
  return order === "declared" ? [...ansatz.body.symbols] : ansatz.body.symbols.toSorted();
}

export function valuesFromArray(ansatz: Ansatz, numbers: ArrayLike<number>, options?: SymbolOrder): SymbolValues {
  const symbols = symbolsOf(ansatz, options);
  if (typeof numbers?.length !== "number") {
    throw new InputError(`the values are ${JSON.stringify(numbers)}; give a list, with a number for each symbol`);
  }
  if (numbers.length !== symbols.length) {
    throw new InputError(
      `the ansatz has ${plural(symbols.length, "symbol")} and got ${plural(numbers.length, "value")}; give one for each`,
    );
  }
  const values = Object.fromEntries(symbols.map((name, i) => [name, numbers[i]]));
  checkSymbolValues(symbols, values);
  return values;
}

export function randomValues(
  ansatz: Ansatz,
  options: { readonly seed: number | string; readonly mean?: number; readonly deviation?: number },
): SymbolValues {
  checkKeys(options ?? {}, ["seed", "mean", "deviation"], "Ansatz.randomValues");
  if (options?.seed === undefined) throw new InputError("random values need a seed; give one, as in { seed: 1 }");
  const { seed, mean = 0, deviation = 1 } = options;
  if (!Number.isFinite(mean) || !Number.isFinite(deviation) || deviation < 0) {
    throw new InputError(`the mean is ${mean} and the deviation ${deviation}; give numbers, the second at least 0`);
  }
  const { next } = new Random(seed);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());
  return Object.fromEntries(symbolsOf(ansatz).map((name) => [name, mean + deviation * normal()]));
}

/** The symbols of a formula take the place, in the declared order, of the one that it replaces. */
export function substituteCircuit(circuit: Circuit, values: Readonly<Record<string, Expression>>): Circuit {
  const symbols = new Set<string>();
  for (const symbol of circuit.symbols) collectSymbols(substitute({ symbol }, values), symbols);
  const operations = circuit.operations.map((step) =>
    isGate(step) && step.params.length ? { ...step, params: step.params.map((p) => substitute(p, values)) } : step,
  );
  return { ...circuit, symbols: [...symbols], operations };
}

/** The symbols that a table or a function gives something for, with what it gives. */
function choices<T>(
  symbols: readonly string[],
  source: Readonly<Record<string, T>> | ((symbol: string, position: number) => T | undefined),
): [string, T][] {
  if (typeof source === "function") {
    return symbols
      .map((name, i) => [name, source(name, i)])
      .filter((pair): pair is [string, T] => pair[1] !== undefined);
  }
  if (typeof source !== "object" || source === null || Array.isArray(source)) {
    throw new InputError(
      `${JSON.stringify(source)} does not name symbols; give an object such as { a: 0.5 }, which Ansatz.values makes from a list`,
    );
  }
  const known = new Set(symbols);
  for (const name of Object.keys(source)) {
    if (!known.has(name)) throw new InputError(`the ansatz has no symbol "${name}"; ${suggest(name, symbols)}`);
  }
  return Object.entries(source);
}

function toFormula(name: string, value: Expression | string): Expression {
  if (typeof value === "string") return parseExpression(value);
  if (isExpression(value)) return value;
  throw new InputError(`the value of "${name}" is ${value}; give a finite real number or a formula`);
}

/** All symbols are replaced at once, so `{ a: "b", b: "a" }` exchanges two. */
export function substituteAnsatz(ansatz: Ansatz, substitution: Substitution = {}): Ansatz {
  const chosen = choices<Expression | string>(symbolsOf(ansatz), substitution);
  if (chosen.length === 0) return ansatz;
  const values = Object.fromEntries(chosen.map(([name, value]) => [name, toFormula(name, value)]));
  const inAngles = <T extends { angle: Expression }>(list: readonly T[]): T[] =>
    list.map((item) => ({ ...item, angle: substitute(item.angle, values) }));
  const { body, generalBody, exponents, excitations, splits } = ansatz;
  return {
    ...ansatz,
    body: substituteCircuit(body, values),
    ...(generalBody && { generalBody: substituteCircuit(generalBody, values) }),
    ...(exponents && { exponents: inAngles(exponents) }),
    ...(excitations && { excitations: inAngles(excitations) }),
    ...(splits && { splits: inAngles(splits) }),
  };
}

export function renameSymbols(ansatz: Ansatz, renaming: Renaming): Ansatz {
  if (typeof renaming === "string" && !renaming.includes("{}")) {
    throw new InputError(`the pattern "${renaming}" has no {}; put it where the old name goes, as in "new_{}"`);
  }
  const symbols = symbolsOf(ansatz);
  const source = typeof renaming === "string" ? (name: string) => renaming.split("{}").join(name) : renaming;
  const names = new Map(choices(symbols, source));
  for (const name of names.values()) {
    if (!isSymbolName(name) || typeof parseExpression(name) === "number") {
      throw new InputError(`"${name}" cannot name a symbol; start with a letter, and avoid constants such as pi`);
    }
  }
  const owners = new Map<string, string>();
  for (const old of symbols) {
    const name = names.get(old) ?? old;
    if (owners.has(name)) {
      throw new InputError(
        `"${owners.get(name)}" and "${old}" would both be "${name}"; name them apart, or tie them with Ansatz.substitute`,
      );
    }
    owners.set(name, old);
  }
  return substituteAnsatz(ansatz, Object.fromEntries([...names].map(([old, symbol]) => [old, { symbol }])));
}

import { digitsOf } from "./conditions.ts";
import type { Emitter } from "./emitter.ts";
import { constantOf, integerOf } from "./numbers.ts";
import type { Binding, Capacity, Scope } from "./scope.ts";
import type { NumericType, Statement, Term } from "./syntax.ts";

const TOO_WIDE = "this value does not fit the variable's type; declare a wider int or uint";

export function readVariable(statement: Statement<"variable">, scope: Scope, emitter: Emitter): void {
  const { name, type, constant, value } = statement;
  const variable = capacityOf(type, scope);
  if (!value) scope.declare(name, { kind: "unset", variable });
  else if (constant) scope.declare(name, { kind: "value", value: fitted(value, variable, scope) });
  else scope.declare(name, holding(value, variable, scope, emitter));
}

export function readAssignment({ target, value, at }: Statement<"assign">, scope: Scope, emitter: Emitter): void {
  const variable = target.kind === "name" ? scope.find(target.text)?.variable : undefined;
  if (target.kind !== "name" || !variable) {
    throw scope.error(at, "this cannot be assigned to; declare it as an int or a float, and set bits by measuring");
  }
  scope.assign(target.text, holding(value, variable, scope, emitter));
}

function capacityOf({ word, width }: NumericType, scope: Scope): Capacity {
  if (word === "float" || word === "angle") return "real";
  if (word === "bool") return { bits: 1, signed: false };
  const signed = word === "int";
  return { bits: width ? integerOf(width, scope) - Number(signed) : Number.POSITIVE_INFINITY, signed };
}

/** A constant. One that would wrap around is refused. */
function fitted(term: Term, capacity: Capacity, scope: Scope): number {
  if (capacity === "real") return constantOf(term, scope);
  const value = integerOf(term, scope);
  const bound = 2 ** capacity.bits;
  if (value >= bound || value < (capacity.signed ? -bound : 0)) throw scope.error(term.at, TOO_WIDE);
  return value;
}

/** A variable is followed while the file is read: it holds a constant, or a copy of bits, as Qiskit's `switch` needs. */
function holding(term: Term, variable: Capacity, scope: Scope, emitter: Emitter): Binding {
  const digits = digitsOf(term, scope);
  if (!digits || variable === "real") return { kind: "value", variable, value: fitted(term, variable, scope) };
  if (digits.length > variable.bits) throw scope.error(term.at, TOO_WIDE);
  return { kind: "copy", variable, digits, isCurrent: emitter.watch(digits) };
}

import { digitsOf } from "./conditions.ts";
import type { Emitter } from "./emitter.ts";
import { constantOf, integerOf } from "./numbers.ts";
import type { Binding, Scope } from "./scope.ts";
import type { Statement, Term } from "./syntax.ts";

type Variable = NonNullable<Binding["variable"]>;

export function readVariable(statement: Statement<"variable">, scope: Scope, emitter: Emitter): void {
  const { name, whole, constant, value } = statement;
  const variable = whole ? "whole" : "real";
  if (!value) scope.declare(name, { kind: "unset", variable });
  else if (constant) scope.declare(name, { kind: "value", value: (whole ? integerOf : constantOf)(value, scope) });
  else scope.declare(name, holding(value, variable, scope, emitter));
}

export function readAssignment({ target, value, at }: Statement<"assign">, scope: Scope, emitter: Emitter): void {
  const variable = target.kind === "name" ? scope.find(target.text)?.variable : undefined;
  if (target.kind !== "name" || !variable) {
    throw scope.error(at, "this cannot be assigned to; declare it as an int or a float, and set bits by measuring");
  }
  scope.assign(target.text, holding(value, variable, scope, emitter));
}

/** A variable is followed while the file is read: it holds a constant, or a copy of bits, as Qiskit's `switch` needs. */
function holding(value: Term, variable: Variable, scope: Scope, emitter: Emitter): Binding {
  const digits = variable === "whole" ? digitsOf(value, scope) : undefined;
  if (digits) {
    return { kind: "copy", variable, digits, isCurrent: emitter.watch(digits.filter((bit) => bit !== undefined)) };
  }
  return { kind: "value", variable, value: (variable === "whole" ? integerOf : constantOf)(value, scope) };
}

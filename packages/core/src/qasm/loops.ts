import { InputError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { formatCount } from "../errors/wording.ts";
import type { Emitter } from "./emitter.ts";
import { constantOf } from "./numbers.ts";
import type { Scope } from "./scope.ts";
import { type Statement, subterms, type Term } from "./syntax.ts";
import { progressionOf } from "./wires.ts";

type Loop = Statement<"for">;

function tooUneven(): InputError {
  return new InputError(
    `loops whose turns differ in length run more than the limit of ${formatCount(LIMITS.unevenTurns)} statements; ` +
      "keep the loop's variable out of conditions, slices, powers and inner ranges, or write the gates out",
  );
}

/**
 * Reads a loop's body once for each value. While the emitter only counts, a body whose length does not depend on the
 * variable is read once and multiplied, so nested loops are sized without being unrolled.
 */
export function unroll(
  loop: Loop,
  scope: Scope,
  emitter: Emitter,
  read: (part: Statement, scope: Scope) => void,
): void {
  const { count, valueAt } = valuesOf(loop.values, scope);
  emitter.expect(count);
  const turns = emitter.counting && count > 1 && !changesLength(loop, emitter.counting === "exact") ? 1 : count;
  const before = emitter.spent;
  const { counting, walked } = emitter;
  for (let turn = 0; turn < turns; turn++) {
    if (counting && turn > 0) {
      walked[counting] += loop.body.length;
      if (walked[counting] > LIMITS.unevenTurns) throw tooUneven();
    }
    const inner = scope.child();
    inner.declare(loop.name, { kind: "value", value: valueAt(turn) });
    // What makes no operation still takes time, so it pays as one.
    if (loop.body.length === 0) emitter.spent++;
    for (const statement of loop.body) {
      const { spent } = emitter;
      read(statement, inner);
      if (emitter.spent === spent) emitter.spent++;
    }
    emitter.expect(0);
  }
  if (turns < count) emitter.spent = before + count * (emitter.spent - before);
  emitter.expect(0);
}

function valuesOf(values: Term, scope: Scope): { count: number; valueAt: (turn: number) => number } {
  if (values.kind === "set") {
    return { count: values.items.length, valueAt: (turn) => constantOf(values.items[turn], scope) };
  }
  if (values.kind !== "range") {
    throw scope.error(values.at, "a loop needs constant values; give a range such as [0:3] or a set such as {1, 4}");
  }
  const { start, step, count } = progressionOf(values, scope);
  return { count, valueAt: (turn) => start + turn * step };
}

/** Whether the number of operations in the loop's body might depend on its variable. */
function changesLength({ body, name: { text: variable } }: Loop, withBranches: boolean): boolean {
  const mentions = (term: Term | undefined): boolean =>
    term !== undefined && (term.kind === "name" ? term.text === variable : subterms(term).some(mentions));
  const slices = (term: Term): boolean => (term.kind === "range" ? mentions(term) : subterms(term).some(slices));
  const changes = (statement: Statement): boolean => {
    if (!withBranches && (statement.kind === "if" || statement.kind === "switch")) return false;
    switch (statement.kind) {
      case "call":
        return statement.operands.some(slices) || statement.modifiers.some(({ argument }) => mentions(argument));
      case "measure":
        return slices(statement.qubits);
      case "reset":
      case "barrier":
        return statement.operands.some(slices);
      case "block":
        return statement.body.some(changes);
      case "for":
        return mentions(statement.values) || statement.body.some(changes);
      case "if":
        return mentions(statement.test) || statement.body.some(changes) || statement.otherwise.some(changes);
      case "switch":
        return (
          mentions(statement.subject) ||
          statement.cases.some((branch) => branch.labels?.some(mentions) || branch.body.some(changes))
        );
      default:
        return "value" in statement && mentions(statement.value);
    }
  };
  return body.some(changes);
}

import { type Cases, compare, intersect, outcomesOf } from "./conditions.ts";
import { bigIntegerOf } from "./numbers.ts";
import type { Scope } from "./scope.ts";
import type { Statement } from "./syntax.ts";

export interface Branch {
  readonly cases: Cases;
  readonly body: readonly Statement[];
}

/** The branches of a statement that hold anything, each with the conditions under which it is taken. */
export function branchesOf(statement: Statement<"if" | "switch">, scope: Scope): Branch[] {
  const branches = statement.kind === "if" ? ofIf(statement, scope) : ofSwitch(statement, scope);
  return branches.filter(({ body }) => body.length > 0);
}

function ofIf({ test, body, otherwise }: Statement<"if">, scope: Scope): Branch[] {
  const { yes, no } = outcomesOf(test, scope);
  return [
    { cases: yes, body },
    { cases: no, body: otherwise },
  ];
}

function ofSwitch({ subject, cases }: Statement<"switch">, scope: Scope): Branch[] {
  const seen = new Set<bigint>();
  const misses: Cases[] = [];
  return cases.map(({ labels, body }) => {
    if (!labels) return { cases: misses.reduce(intersect, [[]]), body };
    const hits = labels.flatMap((label) => {
      const value = bigIntegerOf(label, scope);
      if (seen.has(value)) throw scope.error(label.at, `there is already a case for ${value}; remove one`);
      seen.add(value);
      const { yes, no } = compare("==", subject, label, scope);
      misses.push(no);
      return yes;
    });
    return { cases: hits, body };
  });
}

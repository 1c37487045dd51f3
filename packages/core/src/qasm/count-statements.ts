import { LIMITS } from "../errors/limits.ts";
import { plural } from "../errors/wording.ts";
import { errorAt, type Source } from "./source.ts";

/**
 * The semicolons that are outside comments. A text with more than the limit is refused here, in a small part of the time
 * that reading it would take.
 */
export function countStatements(source: Source): number {
  const { text } = source;
  const after = (mark: string, from: number): number => text.indexOf(mark, from) + 1 || Number.POSITIVE_INFINITY;
  let count = 0;
  let slash = after("/", 0);
  for (let end = after(";", 0); end <= text.length; ) {
    if (slash < end) {
      const closer = text[slash] === "/" ? "\n" : text[slash] === "*" ? "*/" : undefined;
      const from = closer ? after(closer, slash + 1) + closer.length - 1 : slash;
      slash = after("/", from);
      if (from >= end) end = after(";", from);
    } else if (++count > LIMITS.statements) {
      const problem = `the file has more than the limit of ${plural(LIMITS.statements, "statement")}`;
      throw errorAt(source, end - 1, `${problem}; use a smaller circuit`);
    } else end = after(";", end);
  }
  return count;
}

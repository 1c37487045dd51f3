import fc from "fast-check";
import { expect, test } from "vitest";
import { countStatements } from "./count-statements.ts";
import { parseQasm } from "./reader.ts";

test("semicolons count unless they are in a comment", () => {
  const texts = fc.array(fc.constantFrom(";", "/", "*", "\n", "x"), { maxLength: 30 }).map((parts) => parts.join(""));
  const property = fc.property(texts, (text) => {
    const code = text.replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g, " ");
    expect(countStatements({ text })).toBe(code.split(";").length - 1);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a file with too many statements is refused at the first one past the limit", () => {
  const text = `qubit q; // a comment; with; semicolons\n${"x q;".repeat(1e7 - 1)}\nx q;`;
  expect(() => parseQasm(text)).toThrow(/^3:4: .*limit of 10,000,000 statements/);
});

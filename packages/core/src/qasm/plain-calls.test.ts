import fc from "fast-check";
import { expect, test } from "vitest";
import { parseQasm } from "./reader.ts";

function outcomeOf(text: string): unknown {
  try {
    return parseQasm(text);
  } catch (error) {
    return [error.reason, error.place.line];
  }
}

const one = fc.constantFrom;
const angle = one(
  "0.5",
  "-0",
  "1e-3",
  "-.5E2",
  "1.",
  "pi",
  "-3*pi/4",
  "pi/0",
  "t",
  "1e999",
  "0x1f",
  "1/*2*/",
  "",
  " 2",
);
const operand = one("q[0]", "q[1]", "q[02]", "r[0]", "a[1]", "q[1]", "r[0]", "q[3]", "c[0]", "z[0]");
const call = fc.oneof(
  fc.tuple(one("h", "H", "sx", "reset", "hidden"), operand).map(([name, a]) => `${name} ${a};`),
  fc.tuple(one("cx", "CX", "own", "x"), operand, operand).map(([name, a, b]) => `${name} ${a},${b};`),
  fc.tuple(one("rz", "h", "gphase"), angle, operand).map(([name, x, a]) => `${name}(${x}) ${a};`),
  fc.tuple(angle, angle, operand).map(([x, y, a]) => `u2(${x}, ${y})${a};`),
  one("const float pi = 3;", "// h q[0];", "measure q[0] -> c[0];"),
);

test("the shortcut reads what the parser does, which takes every statement that has a space before its semicolon", () => {
  const head = `qreg q[3]; qreg r[1]; creg c[1]; input float t; let a = q[1:2]; opaque hidden u;
    gate own u, v { h u; cx u, v; } gate sx u { h u; s u; h u; gphase(1); }\n`;
  const property = fc.property(fc.array(call, { maxLength: 3 }), (calls) => {
    const text = calls.join("\n");
    expect(outcomeOf(head + text)).toEqual(outcomeOf(head + text.replaceAll(";", " ;")));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

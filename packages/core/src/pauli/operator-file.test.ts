import { expect, test } from "vitest";
import { formatOperator, parseOperator } from "./operator-file.ts";

test("reads terms however they are typed, and writes them back", () => {
  const operator = parseOperator("# title\r\n\r\n0.5 X0 Y1 # note\n\u22122e-3\tz3\n+ 1.5D0 * y1*x0\n.25\n1 I\n");
  expect(operator).toEqual({ qubits: 4, terms: { "X0 Y1": 2, Z3: -0.002, I: 1.25 } });
  expect(parseOperator(formatOperator(operator))).toEqual(operator);
});

test.each([
  ["1 Z0\n  0,5 Z1", /^h.txt:2:3: "0,5" .* decimal point/],
  ["Z0", /^h.txt:1:1: "Z0" is not a finite real coefficient/],
  ["1e999 Z0", /^h.txt:1:1: /],
  ["0.5j Z0", /^h.txt:1:1: /],
  ["0.5  Q0", /^h.txt:1:6: "Q0" is not a Pauli string/],
  ["0.5 Z0 X0", /^h.txt:1:5: .* qubit 0 twice/],
  ["# nothing", /^h.txt:1:1: the operator has no terms/],
])("refuses %j", (text, message) => {
  expect(() => parseOperator(text, { file: "h.txt" })).toThrow(message);
});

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

const MIXED = { qubits: 3, terms: { I: -0.25, "X0 Y2": [1, -2e-7], Z1: [0, 0.5] } };

test.each([
  "(-0.25+0j) [] +\n(1-2e-07j) [X0 Y2] +\n0.5j [Z1]",
  "QubitOperator:\n-0.25 [] + # a constant\n[X0 Y2] - 2e-7j [Y2 X0] - (0-0.5j) [Z1]\n",
  "(-0.25, ), ((1-2e-07j), X0 Y2), (0.5j, Z1)",
  "(-0.25+0j, ),\r\n(1 - 2e-07j, X0 Y2),\r\n(0.5j, Z1),\r\n",
])("reads %j", (text) => {
  expect(parseOperator(text)).toEqual(MIXED);
});

test("writes as OpenFermion and InQuanto do", () => {
  const operator = parseOperator("(-0.25, ), ((1-2e-07j), X0 Y2), (0.5j, Z1)");
  expect(formatOperator(operator, { style: "openfermion" })).toBe("-0.25 [] +\n(1-2e-7j) [X0 Y2] +\n0.5j [Z1]\n");
  expect(formatOperator(operator, { style: "inquanto" })).toBe("(-0.25, ), ((1-2e-7j), X0 Y2), (0.5j, Z1)\n");
  expect(() => formatOperator(operator)).toThrow(/complex coefficient; use the style/);
});

test.each([
  ["0.5 [X0] +\n", /^h.txt:1:10: .* truncated/],
  ["0.5 [X0] +\n0.25 [Z0 Z", /^h.txt:1:10: .* truncated/],
  ["0.5 Z1\n0.5 [X0]", /^h.txt:1:1: .* not a finite coefficient/],
  ["1 2 [X0]", /^h.txt:1:1: "1 2" is not a finite coefficient/],
  ["nan [X0]", /^h.txt:1:1: "nan" is not/],
  ["0,5 [X0]", /decimal point/],
  ["0.5 [X0] +\n0.5 [1^ 0]", /^h.txt:2:6: "1\^ 0" is not a Pauli string/],
  ["(0.5, X0), (0.2, Z", /^h.txt:1:12: .* truncated/],
  ["(0.5, X0), (theta, Z1)", /^h.txt:1:12: "theta" is not a finite coefficient/],
])("refuses %j", (text, message) => {
  expect(() => parseOperator(text, { file: "h.txt" })).toThrow(message);
});

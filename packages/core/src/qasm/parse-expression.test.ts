import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../errors/errors.ts";
import { binary, type Expression, evaluate, unary } from "../expression/expression.ts";
import { formatExpression, parseExpression } from "./index.ts";

test.each([
  ["0.1*pi+0.4*pi", Math.PI / 2],
  ["2e-3", 0.002],
  ["-0.5+0.2", -0.3],
  ["1-2-3", -4],
  ["12/3/2", 2],
  ["1/2", 0.5],
  ["-2^2", -4],
  ["2**3**2", 512],
  ["2^-1*4", 2],
  ["2*-3", -6],
  ["--1 + +2", 3],
  [".5 + 5. + 1E1 + 1_000 + 0x10 + 0b11", 1034.5],
  ["π + τ - 3*PI + ln(euler) + log(ℇ)", 2],
  ["Sin(pi/6) + arccos(1) + sqrt(abs(-4))", 2.5],
  ["7 % 4 + (1 << 3) + floor(2.7) + ceiling(2.1)", 16],
  ["\u22121\u00A0/* half */ / 2", -0.5],
])("%s is %d", (text, value) => {
  expect(parseExpression(text)).toBeCloseTo(value, 14);
});

test("any unknown name is a symbol, even one that objects inherit", () => {
  expect(evaluate(parseExpression("-θ^2 + constructor*sin"), { θ: 3, constructor: 2, sin: 5 })).toBe(1);
});

test.each([
  ["", /column 1: expected a name or a number/],
  ["2 theta", /"2 theta" at column 3: expected an operator/],
  ["(1", /expected "\)"/],
  ["1/0", /column 2: 1 \/ 0 is not a finite/],
  ["1e999", /too large/],
  ["sine(1)", /did you mean "sin"/],
  ["toString(1)", /unknown function/],
  ["t % 2", /must be known/],
  ["a[0]", /not a number/],
])("%j is refused", (text, message) => {
  expect(() => parseExpression(text)).toThrow(message);
  expect(() => parseExpression(text)).toThrow(InputError);
});

test.each(["t+", "t^", "-", "(", "sin(", "t[", "{"])("a long run of %s meets the nesting limit", (piece) => {
  expect(() => parseExpression(`${piece.repeat(100_000)}t`)).toThrow(/limit of 200 levels/);
});

test("chains inside chains count together", () => {
  const chain = "+t".repeat(150);
  expect(evaluate(parseExpression(`t${chain}`), { t: 1 })).toBe(151);
  expect(() => parseExpression(`(t${chain})${chain}`)).toThrow(/limit of 200 levels/);
});

test.each(["a - (b - c)", "a/(b*c)", "(-a)^2", "-(a^2)", "a*(3*pi/4)", "-pi/2 + 1.0e-7*a", "sin(a + b)"])(
  "%s is written as it was read",
  (text) => {
    expect(formatExpression(parseExpression(text))).toBe(text);
  },
);

test("every expression survives formatting exactly", () => {
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.tuple(fc.integer({ min: -20, max: 20 }), fc.integer({ min: 1, max: 16 })).map(([k, d]) => (k * Math.PI) / d),
  );
  const { symbolic } = fc.letrec<{ symbolic: Expression }>((tie) => ({
    symbolic: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom({ symbol: "a" }, { symbol: "θ_1" }),
      fc.tuple(fc.constantFrom("neg", "sin", "ln", "acos"), tie("symbolic")).map(([name, inner]) => unary(name, inner)),
      fc
        .tuple(
          fc.constantFrom("+", "-", "*", "/", "^"),
          tie("symbolic"),
          fc.oneof(number, tie("symbolic")),
          fc.boolean(),
        )
        .map(([operator, a, b, swap]) => (swap ? binary(operator, b, a) : binary(operator, a, b))),
    ),
  }));
  const survives = (expression: Expression): void => {
    expect(parseExpression(formatExpression(expression))).toEqual(expression);
  };
  fc.assert(fc.property(fc.oneof(number, symbolic), survives), { seed: 1, numRuns: 3000 });
});

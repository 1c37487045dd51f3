import fc from "fast-check";
import { expect, test } from "vitest";
import type { Circuit } from "../circuit/circuit.ts";
import { happening, listing } from "./fixtures.ts";
import { parseQasm } from "./index.ts";

const read = (text: string): Circuit => parseQasm(`OPENQASM 3; qubit[2] q; bit[3] c; bit d; ${text}`);
const gatesAt = (circuit: Circuit, state: number): string => listing({ operations: happening(circuit, state) }).join();
const STATES = [...Array(16).keys()];

test("a register wider than a double is compared exactly, with bit 0 lowest", () => {
  const { operations } = parseQasm(`qreg q[1]; creg c[70]; if (c==${2n ** 69n + 1n + 2n}) x q;`);
  expect(operations[0].condition).toEqual([{ bits: [...Array(70).keys()], value: `11${"0".repeat(67)}1` }]);
});

test("a very wide register can be compared with a small bound, and not with a huge one", () => {
  const text = (bound: bigint): string => `qubit q; bit[50000] c; if (c < ${bound}) x q;`;
  expect(parseQasm(text(4n)).operations.map(({ condition }) => condition?.[0].value)).toEqual(["0".repeat(49998)]);
  expect(() => parseQasm(text(3n ** 20000n))).toThrow(/more than 256 bits/);
});

test.each([
  ["c[1]", { bits: [1], value: "1" }],
  ["!d", { bits: [3], value: "0" }],
  ['c == "110"', { bits: [0, 1, 2], value: "011" }],
  ["c != 1", { bits: [0, 1, 2], value: "100", negated: true }],
  ["c[0] && !d", { bits: [0, 3], value: "10" }],
  ["c[0] || d", { bits: [0, 3], value: "00", negated: true }],
])("%s is a single test", (text, expected) => {
  expect(read(`if (${text}) x q[0];`).operations.map(({ condition }) => condition)).toEqual([[expected]]);
});

test("exactly one branch happens, and once, for any condition and any bits", () => {
  type Sample = readonly [text: string, holds: (state: number) => boolean];
  const bit = (state: number, index: number): boolean => ((state >> index) & 1) === 1;
  const small = fc.integer({ min: -1, max: 9 });
  const leaf = fc.oneof(
    fc.nat(2).map((i): Sample => [`c[${i}]`, (s) => bit(s, i)]),
    fc.constantFrom<Sample>(
      ["d == false", (s) => !bit(s, 3)],
      ["bool(c)", (s) => (s & 7) > 0],
      ["!c", (s) => (s & 7) === 0],
      ["~d", (s) => !bit(s, 3)],
      ["d != c[0]", (s) => bit(s, 3) !== bit(s, 0)],
    ),
    small.chain((n) =>
      fc.constantFrom<Sample>(
        [`c == ${n}`, (s) => (s & 7) === n],
        [`${n} != uint[3](c)`, (s) => (s & 7) !== n],
        [`c < ${n}`, (s) => (s & 7) < n],
        [`c <= ${n}`, (s) => (s & 7) <= n],
        [`${n} < c[1:2]`, (s) => n < (s & 7) >> 1],
        [`(c & 5) >= ${n}`, (s) => (s & 5) >= n],
        [`(6 & c) == ${n}`, (s) => (s & 6) === n],
      ),
    ),
  );
  const { sample } = fc.letrec<{ sample: Sample }>((tie) => ({
    sample: fc.oneof(
      { maxDepth: 2 },
      leaf,
      fc
        .tuple(tie("sample"), tie("sample"))
        .chain(([[a, p], [b, q]]) =>
          fc.constantFrom<Sample>(
            [`(${a}) && !(${b})`, (s) => p(s) && !q(s)],
            [`(${a}) || (${b})`, (s) => p(s) || q(s)],
            [`(${a}) ^ (${b})`, (s) => p(s) !== q(s)],
          ),
        ),
    ),
  }));
  const property = fc.property(sample, leaf, ([outer, p], [inner, q]) => {
    const circuit = read(`if (${outer}) x q[0]; else if (${inner}) { y q[0]; } else { z q[0]; }`);
    expect(STATES.map((s) => gatesAt(circuit, s))).toEqual(STATES.map((s) => (p(s) ? "x 0" : q(s) ? "y 0" : "z 0")));
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test.each(["switch (c)", "int k; k = c; switch (k)"])("%s takes one case", (head) => {
  const circuit = read(`${head} { case 1, 4 { x q[0]; } case 2 { } default { z q[0]; } }`);
  expect([0, 1, 2, 3, 4].map((state) => gatesAt(circuit, state))).toEqual(["z 0", "x 0", "", "z 0", "x 0"]);
});

test("a block may end by overwriting its tested bit, and may overwrite others anywhere", () => {
  const circuit = read("if (d) { c[0] = measure q[0]; x q[0]; d = measure q[0]; } if (d) z q[1];");
  expect(listing(circuit)).toEqual(["measure 0 > 0", "x 0", "measure 0 > 3", "z 1"]);
});

test.each([
  "if (d) { d = measure q[0]; x q[0]; }",
  "if (d) { d = measure q[0]; } else { x q[0]; }",
  "if (d) { if (c[0]) { d = measure q[0]; } x q[0]; }",
  "if (c == 0) measure q -> c[0:1];",
  "if (d ^ c[0]) d = measure q[0];",
  "if (d) for i in [0:1] d = measure q[i];",
])("%s would change its own condition", (text) => {
  expect(() => read(text)).toThrow(/measurement into a bit that its own condition tests/);
});

test.each([
  ["int k = c; c[0] = measure q[0]; if (k == 1) x q;", /measured again/],
  ["bool b = c; if (b == true) x q;", /does not fit/],
  ["int[3] k; k = c;", /does not fit/],
  ["const uint[2] n = 4;", /does not fit/],
  ["uint n = -1;", /does not fit/],
  ["if (c + 1 == 2) x q;", /not supported/],
  ["if (c == d) x q;", /not supported/],
  ["if (~c) x q;", /not supported/],
  ["if (d ^ (1 + 1)) x q;", /not supported/],
  ["if (int[3](c) < 0) x q;", /cast can change/],
  ["if (e == 1) x q;", /register "e" is not declared/],
  ["if (q[0]) x q;", /does not hold bits/],
  ["switch (c) { case 1 { } case 1 { } }", /already a case/],
  [`if (${"d ^ ".repeat(30)}d) x q;`, /more than 256 cases/],
])("%s is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

import { buildCircuit, circuitMatrix, circuitStats, isGate, parseQasm } from "@mitflow/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { foldCircuit, UNITARY_FOLDINGS } from "./foldings.ts";

const names = ({ circuit }) =>
  circuit.operations
    .filter(({ kind }) => kind !== "barrier")
    .map((step) => step.name ?? step.kind)
    .join(" ");

test("H folded at 3 is exactly three H gates, and S gets Sdg", () => {
  expect(
    names(
      foldCircuit(
        buildCircuit(1, (c) => c.h(0)),
        3,
      ),
    ),
  ).toBe("h h h");
  expect(
    names(
      foldCircuit(
        buildCircuit(1, (c) => c.s(0).t(0)),
        3,
      ),
    ),
  ).toBe("s t tdg sdg s t");
});

test("four gates at scale 2 give eight; three reach 5/3 or 7/3, and say which", () => {
  const four = foldCircuit(
    buildCircuit(1, (c) => c.h(0).s(0).t(0).x(0)),
    2,
  );
  expect([circuitStats(four.circuit).gates, four.scale]).toEqual([8, 2]);
  const three = foldCircuit(
    buildCircuit(1, (c) => c.h(0).s(0).t(0)),
    2,
  );
  expect([5, 7]).toContain(circuitStats(three.circuit).gates);
  expect(three.scale).toBeCloseTo(circuitStats(three.circuit).gates / 3, 14);
});

test.each([1, 1.4, 2, 3, 4.2, 7])("folding at %d keeps the unitary, and counts a user's gate by its body", (scale) => {
  const circuit = parseQasm(
    "qreg q[2]; gate g(t) a, b { s a; iswap a, b; rx(t) b; } h q[0]; g(0.3) q[0], q[1]; csx q[1], q[0]; u2(1, 2) q[1];",
  );
  const folded = foldCircuit(circuit, scale);
  const [before, after] = [circuit, folded.circuit].map(circuitMatrix);
  expect(
    Math.hypot(...after.re.map((x, i) => x - before.re[i]), ...after.im.map((x, i) => x - before.im[i])),
  ).toBeLessThan(1e-12);
  const size = folded.circuit.operations
    .filter(isGate)
    .reduce((sum, { kind }) => sum + (kind === "defined" ? 3 : 1), 0);
  expect(folded.scale).toBeCloseTo(size / 6, 14);
});

test("each stretch between measurements and resets is folded on its own", () => {
  const circuit = buildCircuit(1, (c) => c.h(0).measure(0, 0).reset(0).s(0).measure(0, 1));
  expect(names(foldCircuit(circuit, 3))).toBe("h h h measure reset s sdg s measure");
});

test("scales below 1, and beyond the limit on gates, are refused", () => {
  const circuit = buildCircuit(1, (c) => c.h(0));
  expect(() => foldCircuit(circuit, 0.5)).toThrow(/1 or more/);
  expect(() => foldCircuit(circuit, 1e12)).toThrow(/more than the limit/);
});

const mixed = buildCircuit(2, (c) => c.h(0).cx(0, 1).s(1).cz(0, 1).t(0));

test.each([
  ["gate", 3, "h h h cx cx cx s sdg s cz cz cz t tdg t", 3],
  ["odd-gate", 2, "h h h cx s sdg s cz t tdg t", 11 / 5],
  ["two-qubit-gate", 3, "h cx cx cx s cz cz cz t", 3],
] as const)("%s folding at %d folds its own gates in place", (folding, scale, expected, reached) => {
  const folded = foldCircuit(mixed, scale, { folding });
  expect([names(folded), folded.scale]).toEqual([expected, expect.closeTo(reached, 14)]);
});

test("a spare fold goes to each gate as often as to any other, and a seed fixes which", () => {
  const drawn = (seed) => names(foldCircuit(mixed, 1.4, { folding: "gate", seed }));
  const counts = {};
  for (let seed = 0; seed < 500; seed++) counts[drawn(seed)] = (counts[drawn(seed)] ?? 0) + 1;
  expect(Object.keys(counts)).toHaveLength(5);
  for (const count of Object.values<number>(counts)) expect(Math.abs(count - 100)).toBeLessThan(4 * Math.sqrt(80));
});

test("every folding keeps the unitary, and reports the growth of the gates that it counts", () => {
  const circuit = parseQasm(
    "qreg q[3]; h q[0]; iswap q[0], q[1]; u2(1, 2) q[2]; csx q[2], q[0]; t q[1]; cx q[1], q[2];",
  );
  const before = circuitMatrix(circuit);
  const scales = fc.double({ min: 1, max: 8, noNaN: true });
  fc.assert(
    fc.property(fc.constantFrom(...UNITARY_FOLDINGS), scales, fc.nat(), (folding, scale, seed) => {
      const folded = foldCircuit(circuit, scale, { folding, seed });
      const { re, im } = circuitMatrix(folded.circuit);
      expect(Math.hypot(...re.map((x, i) => x - before.re[i]), ...im.map((x, i) => x - before.im[i]))).toBeLessThan(
        1e-12,
      );
      const key = folding === "two-qubit-gate" ? "twoQubitGates" : "gates";
      const count = circuitStats(circuit)[key];
      expect(folded.scale).toBeCloseTo(circuitStats(folded.circuit)[key] / count, 12);
      expect(Math.abs(folded.scale - scale)).toBeLessThanOrEqual(1 / count + 1e-9);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("folding gates in place has the same limit, and its options are checked", () => {
  expect(() => foldCircuit(mixed, 1e12, { folding: "gate" })).toThrow(/more than the limit/);
  expect(() => foldCircuit(mixed, 3, { folding: "gates" } as never)).toThrow(/did you mean "gate"/);
});

import { buildCircuit, circuitMatrix, circuitStats, isGate, parseQasm } from "@mitflow/core";
import { expect, test } from "vitest";
import { fitWeights } from "./fits.ts";
import { foldCircuit } from "./fold.ts";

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

test("Richardson's weights are Lagrange's, and ill-conditioned ones get a warning or a refusal", () => {
  const warnings = [];
  const warn = (message) => warnings.push(message);
  expect(fitWeights([1, 1.5, 2, 2.5], "richardson", warn)).toEqual([10, -20, 15, -4].map((w) => expect.closeTo(w, 12)));
  expect(warnings).toEqual([]);
  fitWeights([1, 1.1, 1.2], "richardson", warn);
  expect(warnings).toEqual([expect.stringMatching(/magnifies errors up to 241 times/)]);
  const twenty = Array.from({ length: 20 }, (_, i) => 1 + (2 * i) / 19);
  expect(() => fitWeights(twenty, "richardson")).toThrow(/3.15e\+12 times/);
});

test("a linear fit is the least-squares line", () => {
  expect(fitWeights([1, 2, 3], "linear")).toEqual([4 / 3, 1 / 3, -2 / 3].map((w) => expect.closeTo(w, 14)));
});

import { adjoint, buildCircuit, circuitMatrix, multiplyMatrices, Operator, Pauli, pauliMatrix } from "@mitflow/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { GROUPINGS } from "./grouping.ts";
import { measurementSettings } from "./reduce.ts";

const strings = fc.uniqueArray(fc.string({ unit: fc.constantFrom(..."IXYZ"), minLength: 4, maxLength: 4 }), {
  maxLength: 30,
  size: "max",
});

test.each(GROUPINGS)("with %s grouping, each term is read once, as a signed product of Zs", (grouping) => {
  const property = fc.property(strings, (keys) => {
    const operator = Operator.from(keys.map((key, i) => [key, i + 1]));
    const settings = measurementSettings(operator, grouping);
    const read = settings.flatMap(({ readings }) => readings.map(({ pauli }) => pauli));
    expect(read.sort()).toEqual(
      Object.keys(operator.terms)
        .filter((key) => key !== "I")
        .sort(),
    );
    for (const { gates, qubits, readings } of settings) {
      if (grouping !== "commuting") expect(gates.every((gate) => gate.qubits.length === 1)).toBe(true);
      const u = circuitMatrix({ ...buildCircuit(4), operations: gates });
      for (const { pauli, bits, invert } of readings) {
        const turned = multiplyMatrices(
          multiplyMatrices(u, pauliMatrix(Pauli.formatDense(Pauli.parse(pauli), 4))),
          adjoint(u),
        );
        const zs = pauliMatrix([0, 1, 2, 3].map((q) => (bits.some((bit) => qubits[bit] === q) ? "Z" : "I")).join(""));
        expect(Math.max(...turned.re.map((value, i) => Math.abs(value - (invert ? -1 : 1) * zs.re[i])))).toBeLessThan(
          1e-12,
        );
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("the groupings need different numbers of circuits, past 32 qubits too", () => {
  const operator = Operator.from({ "X0 X40": 1, "Y0 Y40": 1, "Z0 Z40": 1, X70: 1, Z1: 0 });
  expect(GROUPINGS.map((grouping) => measurementSettings(operator, grouping).length)).toEqual([3, 1, 4]);
});

test("an operator that is not Hermitian is refused", () => {
  expect(() => measurementSettings(Operator.from({ X0: [0, 1] }), "none")).toThrow(/complex coefficient/);
});

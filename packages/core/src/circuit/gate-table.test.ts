import { describe, expect, test } from "vitest";
import { adjoint, completenessError, multiplyMatrices } from "../algebra/matrix.ts";
import { standardGate } from "./circuit.ts";
import { circuitMatrix } from "./circuit-matrix.ts";
import { gateMatrix, invertGate } from "./gate.ts";
import { pauliMatrix, rotation } from "./gate-matrices.ts";
import { GATE_NAMES, GATES } from "./gate-table.ts";
import { expandGates } from "./transform.ts";

const ANGLES = [0.37, -1.21, 2.05, 0.83];

const circuitOf = (qubits, operations) => ({ qubits, bits: 0, definitions: [], symbols: [], operations });

/** tr(A†B)/d, which has modulus 1 when the two differ by a global phase, and is 1 when they are equal. */
function overlap(a, b) {
  const { size, re, im } = multiplyMatrices(adjoint(a), b);
  const trace = (part) => Array.from({ length: size }, (_, i) => part[i * size + i]).reduce((x, y) => x + y) / size;
  return [trace(re), trace(im)];
}

describe.each(GATE_NAMES)("%s", (name) => {
  const row = GATES[name];
  const gate = standardGate(name, [...Array(row.qubits).keys()], ...ANGLES.slice(0, row.params));
  const matrix = gateMatrix(gate);

  test("is a unitary of its arity", () => {
    expect(matrix.size).toBe(2 ** row.qubits);
    expect(completenessError([matrix])).toBeLessThan(1e-14);
  });

  test("is undone by one gate, phase included", () => {
    expect(overlap(adjoint(matrix), gateMatrix(invertGate(gate)))[0]).toBeCloseTo(1, 13);
  });

  test.each([gate, invertGate(gate)])("decomposes into u and cx", (subject) => {
    const body = expandGates(circuitOf(row.qubits, [subject]), () => true);
    expect(body.every((step) => step.name === "u" || step.name === "cx")).toBe(true);
    expect(Math.hypot(...overlap(gateMatrix(subject), circuitMatrix(circuitOf(row.qubits, body))))).toBeCloseTo(1, 12);
  });
});

test.each(GATE_NAMES.filter((name) => GATES[name].axis))("%s turns about its stated axis", (name) => {
  const { axis, matrix } = GATES[name];
  expect(Math.hypot(...overlap(matrix([0.7]), rotation(pauliMatrix(axis), 0.7)))).toBeCloseTo(1, 13);
});

test("rz(t) is exp(-itZ/2)", () => {
  const { re, im } = GATES.rz.matrix([0.6]);
  expect([re[0], im[0], re[3], im[3]]).toEqual([Math.cos(0.3), -Math.sin(0.3), Math.cos(0.3), Math.sin(0.3)]);
});

test.each(["XYZ", "IYI", "ZIX", "III"])("the exponential of %s decomposes", (pauli) => {
  const gate = { kind: "pauli-exponential", name: "pauliexp", pauli, qubits: [2, 0, 1], params: [0.9] };
  const body = expandGates(circuitOf(3, [gate]), () => true);
  const [whole, parts] = [[gate], body].map((operations) => circuitMatrix(circuitOf(3, operations)));
  expect(Math.hypot(...overlap(whole, parts))).toBeCloseTo(1, 12);
});

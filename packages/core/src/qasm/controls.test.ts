import { expect, test } from "vitest";
import { adjoint, blockDiagonal, combineMatrices, identityMatrix, type Matrix, polar } from "../algebra/matrix.ts";
import { circuitMatrix } from "../circuit/circuit-matrix.ts";
import { controlled, X } from "../circuit/gate-matrices.ts";
import { GATE_NAMES, GATES } from "../circuit/gate-table.ts";
import { distanceUpToPhase, listing } from "./fixtures.ts";
import { parseQasm } from "./index.ts";

const ANGLES = [4.1, -1.21, 7.05, 0.83];

function matrixOf(call: string, width: number, definitions = ""): Matrix {
  const operands = Array.from({ length: width }, (_, i) => `q[${i}]`).join();
  return circuitMatrix(parseQasm(`${definitions} qubit[${width}] q; ${call} ${operands};`));
}

test.each(GATE_NAMES)("%s is controlled exactly", (name) => {
  const { qubits, params, matrix } = GATES[name];
  const call = `${name}(${ANGLES.slice(0, params)})`;
  const [plain, idle] = [matrix(ANGLES.slice(0, params)), identityMatrix(2 ** qubits)];
  expect(distanceUpToPhase(matrixOf(`ctrl @ ${call}`, qubits + 1), controlled(plain))).toBeLessThan(1e-11);
  const mixed = matrixOf(`ctrl @ inv @ negctrl @ ${call}`, qubits + 2);
  expect(distanceUpToPhase(mixed, blockDiagonal([idle, idle, adjoint(plain), idle]))).toBeLessThan(1e-11);
});

test.each([3, 4, 5, 6])("x takes %i controls", (count) => {
  expect(distanceUpToPhase(matrixOf(`ctrl(${count}) @ x`, count + 1), controlled(X, count))).toBeLessThan(1e-11);
});

test("a control makes the global phases of nested definitions observable", () => {
  const definitions = "gate inner(t) a { gphase(t); x a; } gate outer(t) a { inv @ inner(2*t) a; gphase(0.1); }";
  const expected = controlled(combineMatrices([[polar(-0.5), X]]), 2);
  expect(distanceUpToPhase(matrixOf("ctrl(2) @ outer(0.3)", 3, definitions), expected)).toBeLessThan(1e-12);
});

test("a gate that was replaced by the table's keeps the file's phase under a control, or is refused", () => {
  const expected = controlled(GATES.rx.matrix([Math.PI / 2]));
  expect(distanceUpToPhase(matrixOf("ctrl @ sx", 2, "gate sx a { rx(pi/2) a; }"), expected)).toBeLessThan(1e-12);
  expect(() => matrixOf("ctrl @ rz(1)", 2, "gate rz(t) a { p(t) a; }")).toThrow(/only up to a global phase/);
});

test.each([
  ["inv @ s q[0]; inv @ rx(1) q[0]; inv @ iswap q[0], q[1];", "sdg 0; rx(-1) 0; iswap† 0 1"],
  ["pow(2) @ t q[0]; pow(0) @ x q[0]; inv @ pow(-1) @ s q[0];", "t 0; t 0; s 0"],
  ["ctrl @ x q[1], q[0]; ctrl @ gphase(1) q[1];", "cx 1 0; p(1) 1"],
])("%s stays in the table", (text, expected) => {
  expect(listing(parseQasm(`qubit[2] q; ${text}`)).join("; ")).toBe(expected);
});

test.each([
  ["pow(1/2) @ x q[0];", /pow\(0.5\) is not supported/],
  ["ctrl(17) @ x q;", /from 1 to 16/],
  ["ctrl @ x q[0];", /got 1 qubit; give it 2/],
])("%s is refused", (text, message) => {
  expect(() => parseQasm(`qubit[2] q; ${text}`)).toThrow(message);
});

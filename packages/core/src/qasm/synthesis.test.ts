import { expect, test } from "vitest";
import { identityMatrix, type Matrix } from "../algebra/matrix.ts";
import { buildCircuit } from "../circuit/builder.ts";
import { circuitMatrix } from "../circuit/circuit-matrix.ts";
import { GATE_NAMES, GATES } from "../circuit/gate-table.ts";
import { distanceUpToPhase, scrambler } from "./fixtures.ts";
import { synthesise } from "./synthesis.ts";

function errorOf(matrix: Matrix): number {
  const circuit = { ...buildCircuit(Math.log2(matrix.size)), operations: synthesise(matrix) };
  return distanceUpToPhase(circuitMatrix(circuit), matrix);
}

test.each([1, 2, 3, 4, 5])("a dense unitary on %i qubits is rebuilt within its gate budget", (qubits) => {
  const matrix = scrambler(qubits);
  expect(errorOf(matrix)).toBeLessThan(1e-11);
  expect(synthesise(matrix).length).toBeLessThanOrEqual(2 * qubits * 4 ** qubits);
});

test.each(GATE_NAMES)("the matrix of %s, with its zeros, is rebuilt", (name) => {
  expect(errorOf(GATES[name].matrix([0.3, 1.1, -2, 0.9]))).toBeLessThan(1e-11);
});

test("the identity needs no gates", () => {
  expect(synthesise(identityMatrix(8))).toEqual([]);
});

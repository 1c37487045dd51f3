import { expect, test } from "vitest";
import { blockDiagonal, identityMatrix } from "../algebra/matrix.ts";
import { circuitMatrix } from "../circuit/circuit-matrix.ts";
import { Pauli } from "../pauli/pauli.ts";
import { Random } from "../random/random.ts";
import { denseMatrix, distance, randomPauli } from "./fixtures.ts";
import { pauliCircuit } from "./pauli-circuit.ts";

test("the circuit's matrix is the Pauli, or the controlled Pauli, with its phase", () => {
  const random = new Random(1);
  for (let i = 0; i < 40; i++) {
    const pauli = randomPauli(random, 3);
    const matrix = denseMatrix(pauli, 3);
    expect(distance(circuitMatrix(pauliCircuit(pauli, { qubits: 3 })), matrix)).toBeLessThan(1e-14);
    const shifted = { x: pauli.x << 1n, z: pauli.z << 1n, phase: pauli.phase };
    const controlled = circuitMatrix(pauliCircuit(shifted, { qubits: 4, control: 0 }));
    expect(distance(controlled, blockDiagonal([identityMatrix(8), matrix]))).toBeLessThan(1e-14);
  }
});

test("the width is the least that holds the Pauli and the control", () => {
  const pauli = Pauli.parse("X0 Z2");
  expect([undefined, 1, 5].map((control) => pauliCircuit(pauli, { control }).qubits)).toEqual([3, 3, 6]);
  expect(() => pauliCircuit(pauli, { qubits: 2 })).toThrow("at least 3");
  expect(() => pauliCircuit(pauli, { control: 2 })).toThrow("also the control");
});

import { buildCircuit, circuitMatrix, parseQasm, Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { randomCircuit } from "./fixtures.ts";
import { stateVector } from "./state-vector.ts";

test("the vector is the first column of the circuit's matrix", () => {
  const random = new Random(1);
  for (let trial = 0; trial < 10; trial++) {
    const circuit = randomCircuit(random, 30, () => 8 * random.next() - 4);
    const [vector, matrix] = [stateVector(circuit), circuitMatrix(circuit)];
    const errors = vector.re.map((re, i) => Math.hypot(re - matrix.re[32 * i], vector.im[i] - matrix.im[32 * i]));
    expect(Math.max(...errors)).toBeLessThan(1e-13);
  }
});

test("qubit 0 is the most significant bit, and defined gates are expanded", () => {
  const { re } = stateVector(parseQasm("gate flip a { x a; } qreg q[3]; flip q[0]; barrier q;"));
  expect(re.indexOf(1)).toBe(0b100);
});

test("what has no vector, or too large a one, is refused", () => {
  expect(() => stateVector({ ...buildCircuit(2), layout: [1, 0] })).toThrow(/the circuit is compiled/);
  expect(() => stateVector(buildCircuit(25))).toThrow(/limit of 24 qubits/);
  expect(() => stateVector(parseQasm(`qreg q[24]; ${"h q;".repeat(50)}`))).toThrow(/1,200 gates on 24 qubits/);
  expect(() => stateVector(buildCircuit(1, (c) => c.reset(0)))).toThrow(/reset on qubit 0/);
  expect(() => stateVector(buildCircuit(1, (c) => c.rx("a", 0)))).toThrow(/"a" has no value/);
});

import { buildCircuit, expandGates, gateMatrix, Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { lowerCircuit } from "../program/lower.ts";
import { randomLadders } from "../testing/ladders.ts";
import { slowStateProbabilities } from "../testing/slow-twin.ts";
import { absorbCliffords } from "./absorb.ts";

test("a Pauli exponential that was written out in gates becomes one rotation again, symbol and sign included", () => {
  const whole = buildCircuit(5, (c) => {
    c.ry(0.3, 0).pauliExp("XYZIY", "2*t", [0, 1, 2, 3, 4]).pauliExp("YXX", 0.4, [3, 0, 2]);
    for (let q = 0; q < 5; q++) c.measure(q, q);
  });
  const operations = expandGates(whole, ({ kind }) => kind === "pauli-exponential");
  const [part] = lowerCircuit({ ...whole, operations }).program.parts;
  expect(part.steps.length).toBeGreaterThan(20);
  expect(absorbCliffords(part).steps.map(({ gate, qubits }) => [gate.pauli ?? gate.name, qubits, gate.params])).toEqual(
    [
      ["ry", [0], [0.3]],
      ["XYZY", [0, 1, 2, 4], whole.operations[1].params],
      ["XXY", [0, 2, 3], [0.4]],
    ],
  );
});

test("absorbing leaves the slow twin's probabilities as they were", () => {
  let [before, after] = [0, 0];
  for (let seed = 0; seed < 60; seed++) {
    for (const part of lowerCircuit(randomLadders(new Random(seed), 3 + (seed % 4), 3)).program.parts) {
      const absorbed = absorbCliffords(part);
      const [expected, found] = [part, absorbed].map(({ steps }) =>
        slowStateProbabilities(
          part.qubits,
          steps.map(({ gate, qubits }) => ({ qubits, matrix: gateMatrix(gate) })),
        ),
      );
      expect(Math.max(...found.map((p, i) => Math.abs(p - expected[i])))).toBeLessThan(1e-12);
      before += part.steps.length;
      after += absorbed.steps.length;
    }
  }
  expect(after).toBeLessThan(before / 2);
});

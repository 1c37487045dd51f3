import { Operator } from "@mitflow/core";
import { expect, test } from "vitest";
import { Ansatz } from "../ansatz/ansatz.ts";
import { stateDistance } from "../ansatz/fixtures.ts";
import { trotterAnsatz } from "./trotter.ts";

test("exp(a·iYX)·|10⟩ is cos(a)·|10⟩ + sin(a)·|01⟩, and the first exponent acts first", () => {
  const ansatz = trotterAnsatz("a [(1j, Y0 X1)], 2*b [(0.5j, Z0)]", [1, 0]);
  const [c, s] = [Math.cos(0.3), Math.sin(0.3)];
  const expected = { "10": [c * c, -c * s], "01": [s * c, s * s] };
  expect(stateDistance(Ansatz.state(ansatz, { a: 0.3, b: 0.3 }), expected)).toBeLessThan(1e-15);
});

test.each([
  "b [(1j, Y0 X2), (-0.5j, Z1)], a [(1j, Y1 X3)]",
  "\uFEFFb        [((0+1j), Y0 X2), ((-0-5e-1J), Z1)],\r\n\r\na   [(1.0j, y1 x3)],\r\n",
  "b [(1j,Y0 X2),(-.5j,Z1)]\na [(1j, Y1 X3)]",
])("the text %j is the same as its values", (text) => {
  const values = [
    { angle: "b", generator: Operator.from({ "Y0 X2": [0, 1], Z1: [0, -0.5] }) },
    { angle: "a", generator: Operator.from({ "Y1 X3": [0, 1] }) },
  ];
  expect(trotterAnsatz(text)).toEqual(trotterAnsatz(values, 4));
});

test.each([
  ["", "is not an angle and its terms"],
  ["a [(1j, Y0)], b [(1j, Y1)", "exponent 1: "],
  ["a [(1i, Y0)]", '"1i" is not a finite coefficient'],
  ["a [(1j, Y0), (1j]", "this term is incomplete"],
  ["a [(1, Y0)]", "not anti-Hermitian"],
  ["a [(1j, Y2)]", "the reference has 2 qubits"],
  [[{ generator: Operator.from({}) }], "it has no angle"],
  [[{ angle: Number.NaN, generator: Operator.from({}) }], "give a finite number"],
])("%j is refused", (exponents, message) => expect(() => trotterAnsatz(exponents, 2)).toThrow(message));

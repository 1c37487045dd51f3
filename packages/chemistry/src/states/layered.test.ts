import { buildCircuit, parseQasm } from "@mitflow/core";
import { expect, test } from "vitest";
import { Ansatz } from "../ansatz/ansatz.ts";
import { hardwareEfficientAnsatz, layeredAnsatz } from "./layered.ts";

test("a hardware-efficient ansatz is rotations and entanglers, and then a cap", () => {
  const expected = buildCircuit(2, (c) => {
    c.rx("theta_0", 0).rx("theta_1", 1).ry("theta_2", 0).ry("theta_3", 1).cz(0, 1);
    c.rx("theta_4", 0).rx("theta_5", 1).ry("theta_6", 0).ry("theta_7", 1);
  });
  expect(hardwareEfficientAnsatz([1, 0], { rotations: ["Rx", "ry"], entangler: "cz" }).body).toEqual(expected);
  expect(Ansatz.report(hardwareEfficientAnsatz(4, { layers: 3, cap: false }))).toMatchObject({ parameters: 12, cx: 9 });
});

test.each([
  ["linear", "01 12 23"],
  ["brick", "01 23 12"],
  ["ring", "01 12 23 30"],
  ["full", "01 02 03 12 13 23"],
  [[[3, 1]], "31"],
] as const)("the pairs %j are %s", (pairs, expected) => {
  const gates = hardwareEfficientAnsatz(4, { pairs }).body.operations.filter(({ qubits }) => qubits.length === 2);
  expect(gates.map(({ qubits }) => qubits.join("")).join(" ")).toBe(expected);
});

test("each copy of a block has symbols of its own", () => {
  const block = buildCircuit(2, (c) => c.ry("t", 0).ry("-t", 1));
  const expected = buildCircuit(3, (c) => {
    c.ry("theta_0", 0).ry("-theta_0", 1).ry("theta_1", 1).ry("-theta_1", 2);
    c.rzz("theta_2", 0, 1).rzz("theta_3", 1, 2).h(0).h(1).h(2);
  });
  expect(layeredAnsatz(3, { rotations: [block], entangler: "rzz", cap: ["h"] }).body).toEqual(expected);
});

test("a block brings its own gates", () => {
  const block = parseQasm("gate flip a { x a; } qreg q[1]; flip q[0];");
  expect(Ansatz.state(layeredAnsatz([1, 0], { rotations: [block], entangler: false, layers: 2 }))).toEqual({ "01": 1 });
});

test.each<[object, RegExp]>([
  [{ layer: 2 }, /did you mean "layers"/],
  [{ layers: 1.5 }, /whole number/],
  [{ layers: 9e6 }, /limit of 10,000,000 operations/],
  [{ rotations: [] }, /no blocks/],
  [{ rotations: ["h"] }, /not a rotation/],
  [{ entangler: "rx" }, /entangler has 1 qubit/],
  [{ entangler: "cnot" }, /unknown gate "cnot"/],
  [{ pairs: [[0, 3]] }, /not a pair/],
  [{ pairs: "ring", entangler: false }, /no entangler/],
])("%j is refused", (options, message) => expect(() => hardwareEfficientAnsatz(3, options)).toThrow(message));

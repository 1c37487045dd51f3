import { buildCircuit, NoiseModel, parseQasm } from "@mitflow/core";
import { expect, test } from "vitest";
import { lowerCircuit } from "./lower.ts";

const shapes = ({ program }) => program.parts.map(({ qubits, bits, steps }) => [qubits, bits, steps.length]);

test("idle qubits, and gates outside the light cone, are dropped", () => {
  const circuit = buildCircuit(1000, (c) => c.h(5).cx(5, 900).h(7).cx(900, 7).x(7).measure(5, 0));
  expect(shapes(lowerCircuit(circuit))).toEqual([[2, [0], 2]]);
});

test("pieces that never interact are separate, unless a condition joins them", () => {
  const apart = (c) => c.h(0).cx(0, 1).h(2).measure(0, 2).measure(2, 0).measure(3, 1);
  expect(shapes(lowerCircuit(buildCircuit(4, apart))).sort()).toEqual([
    [1, [0], 1],
    [1, [1], 0],
    [2, [2], 2],
  ]);
  const joined = buildCircuit(2, (c) =>
    c
      .h(0)
      .measure(0, 0)
      .when({ bits: [0], value: "1" }, () => c.x(1))
      .measure(1, 1),
  );
  expect(shapes(lowerCircuit(joined))).toEqual([[2, [0, 1], 3]]);
});

test("a user's gate and a wide gate are expanded for noise, unless a rule names them", () => {
  const circuit = parseQasm(
    "qreg q[3]; creg c[3]; gate g a, b { cx a, b; cx b, a; } g q[0], q[1]; ccx q[0], q[1], q[2]; measure q -> c;",
  );
  const noisyWidths = (...gates) => {
    const rules = gates.map((gate) => ({ gate, qubits: "any", channel: { type: "depolarizing", p: 0.1 } }));
    const { program } = lowerCircuit(circuit, NoiseModel.create({ validate: false, customGates: { g: 2 }, rules }));
    return program.parts[0].steps
      .filter(({ kind }) => kind === "noise")
      .map(({ qubits }) => qubits.length)
      .join("");
  };
  expect(noisyWidths("cx")).toBe("22222222");
  expect(noisyWidths("cx", "g", "ccx")).toBe("23");
});

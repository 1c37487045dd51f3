import { buildCircuit, type CircuitBuilder, complex, evaluate, GATE_NAMES, GATES, Random } from "@mitflow/core";
import { expect, test } from "vitest";
import { circuitAnsatz } from "../states/composed.ts";
import { multiConfigurationAnsatz } from "../states/multi-configuration.ts";
import { Ansatz } from "./ansatz.ts";
import { randomCircuit, stateDistance } from "./fixtures.ts";

const formulas = (ansatz: Ansatz): Record<string, string> =>
  Object.fromEntries(Ansatz.symbolic(ansatz).map(({ configuration, formula }) => [configuration, formula]));
const of = (qubits: number, body: (c: CircuitBuilder) => void): Ansatz => circuitAnsatz(buildCircuit(qubits, body));

function error(ansatz: Ansatz): number {
  const values = Ansatz.randomValues(ansatz, { seed: 1 });
  const rows = Ansatz.symbolic(ansatz).map((row) => [
    row.configuration,
    complex(evaluate(row.re, values), evaluate(row.im, values)),
  ]);
  return stateDistance(Object.fromEntries(rows), Ansatz.state(ansatz, values));
}

test("the formulas of every gate with angles give the numeric state, global phase included", () => {
  for (const name of GATE_NAMES.filter((each) => GATES[each].params)) {
    const { params, qubits } = GATES[name];
    const ansatz = of(2, (c) => {
      c.u(1, 2, 3, 0).u(0.4, 0.5, 0.6, 1);
      (c[name] as (...args: unknown[]) => void)(
        ...["a", "b/3", "1 - c", "a*b"].slice(0, params),
        ...[1, 0].slice(0, qubits),
      );
    });
    expect(error(ansatz), name).toBeLessThan(1e-10);
  }
});

test("so do those of random circuits", () => {
  const random = new Random(2);
  const angles = ["a", "-2*a", "b + 0.3", "a - b", "0*b", 0.7];
  for (let trial = 0; trial < 2; trial++) {
    expect(error(circuitAnsatz(randomCircuit(random, 6, () => angles[random.integer(6)])))).toBeLessThan(1e-10);
  }
});

test("formulas are simplified", () => {
  expect(formulas(multiConfigurationAnsatz(["1100", "0011", "1001"]))).toEqual({
    "1100": "cos(theta_0)*cos(theta_1)",
    "0011": "sin(theta_0)",
    "1001": "cos(theta_0)*sin(theta_1)",
  });
  expect(formulas(of(1, (c) => c.rx("a", 0)))).toEqual({ "0": "cos(a/2)", "1": "-i*sin(a/2)" });
  expect(formulas(of(1, (c) => c.h(0).rz("3*a", 0).rz("a", 0).h(0)))).toEqual({ "0": "cos(2*a)", "1": "-i*sin(2*a)" });
  expect(formulas(of(1, (c) => c.ry("a + b", 0).ry("-a", 0).ry("-b", 0)))).toEqual({ "0": "1" });
  expect(formulas(of(1, (c) => c.x(0).p("-a^2", 0)))).toEqual({ "1": "cos(a^2) - i*sin(a^2)" });
  expect(formulas(of(2, (c) => c.ry("2*a", 0).ry("2*b + 2*c", 1)))["10"]).toBe(
    "sin(a)*(cos(b)*cos(c) - sin(b)*sin(c))",
  );
});

test("formulas that would be too long are refused", () => {
  const sum = Array.from({ length: 40 }, (_, i) => `a${i}`).join(" + ");
  expect(() => Ansatz.symbolic(of(1, (c) => c.ry(sum, 0)))).toThrow(/more than the limit of .* products/);
});

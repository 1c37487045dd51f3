import { buildCircuit, evaluate, FUNCTIONS, Operator, parseExpression, Random } from "@mitflow/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Adjoint } from "./adjoint.ts";
import { chainSlopes, valuesAt } from "./angles.ts";
import { energyGradient } from "./energy-gradient.ts";
import { closeTo, DEFINED, randomAnsatz, randomOperator, slowEnergy, slowSlopes, VALUES } from "./fixtures.ts";
import { realForm } from "./real-form.ts";
import { RestrictedOperator } from "./restricted-operator.ts";
import { liftAngles } from "./shift-rule.ts";
import { fullEvolution, listedEvolution } from "./turns.ts";

function expectTwin(circuit, operator) {
  const slow = (values) => slowEnergy(circuit, operator, values);
  const [value, slopes] = [slow(VALUES), slowSlopes(slow, VALUES)];
  const form = realForm(circuit, operator);
  for (const evolution of [fullEvolution(form), listedEvolution(form)]) {
    const adjoint = new Adjoint(form, evolution);
    const found = adjoint.evaluate(VALUES);
    expect(found.value).toBeCloseTo(value, 11);
    expect(closeTo(found.gradient, slopes, 1e-7), `${found.gradient} against ${slopes}`).toBe(true);
    const total = adjoint.termMeans(VALUES).reduce((sum, mean, k) => sum + mean * form.terms[k].coefficient, 0);
    expect(total).toBeCloseTo(value, 11);
  }
}

/** The shift rules on energies alone, against the adjoint gradient. */
function expectShifts(circuit, operator) {
  const { circuit: lifted, sites } = liftAngles(circuit);
  const formulas = sites.map(({ angle }) => angle);
  const angles = formulas.map((formula) => evaluate(formula, VALUES));
  const energy = energyGradient(lifted, operator);
  const at = (i, shift) => energy(valuesAt(lifted.symbols, angles.with(i, angles[i] + shift))).value;
  const slopes = sites.map(({ rule }, i) =>
    rule.reduce((sum, { shift, weight }) => sum + weight * (at(i, shift) - at(i, -shift)), 0),
  );
  const wanted = Object.values(energyGradient(circuit, operator)(VALUES).gradient);
  expect(closeTo(chainSlopes(formulas, slopes, circuit.symbols, VALUES), wanted, 1e-11)).toBe(true);
  expect(lifted.operations.map(({ name }) => name)).toEqual(circuit.operations.map(({ name }) => name));
}

test.each([
  ["dense matrices and their differences", expectTwin, 12],
  ["parameter shifts", expectShifts, 20],
])("any circuit's gradient agrees with %s", (_, compare, numRuns) => {
  const property = fc.property(fc.nat(), (seed) => {
    const random = new Random(seed);
    compare(randomAnsatz(random, 20), randomOperator(random));
  });
  fc.assert(property, { seed: 1, numRuns });
  compare(DEFINED, randomOperator(new Random(1)));
});

test.each(Object.keys(FUNCTIONS).filter((name) => name !== "neg"))("the slope of %s is right", (name) => {
  const formula = parseExpression(`${name}(t*t)`);
  const wanted = slowSlopes((values) => evaluate(formula, values), { t: 0.6 });
  expect(closeTo(chainSlopes([formula], [1], ["t"], { t: 0.6 }), wanted, 1e-8)).toBe(true);
});

test("an operator too large to keep gives the same product", () => {
  const random = new Random(3);
  const { terms, bits } = realForm(randomAnsatz(random, 40), randomOperator(random));
  const size = 2 ** bits;
  const state = Float64Array.from({ length: size }, random.next);
  const [kept, remade] = [undefined, 2 * size].map((most) => {
    const result = new Float64Array(size);
    new RestrictedOperator(terms, { size }, most).multiplyInto(result, state);
    return [...result];
  });
  expect(Math.hypot(...kept)).toBeGreaterThan(1);
  expect(closeTo(kept, remade, 1e-13)).toBe(true);
});

test("a state's size follows its rotations, not its qubits", () => {
  const chain = buildCircuit(100, (c) => {
    c.ry("t", 0);
    for (let qubit = 1; qubit < 100; qubit++) c.cx(qubit - 1, qubit);
    c.measure(99, 0);
  });
  const { value, gradient } = energyGradient(chain, Operator.from({ Z99: 2, X50: 1 }))({ t: 0.3 });
  expect(closeTo([value, gradient.t], [2 * Math.cos(0.3), -2 * Math.sin(0.3)], 1e-14)).toBe(true);
});

test("an operator's qubits stand for those of a compiled circuit's source", () => {
  const circuit = { ...buildCircuit(3, (c) => c.ry("t", 2).x(0)), layout: [2, 0] };
  const { value, gradient } = energyGradient(circuit, Operator.from({ Z0: 2, "X0 Z1": 1 }))({ t: 0.3 });
  const wanted = [2 * Math.cos(0.3) - Math.sin(0.3), -2 * Math.sin(0.3) - Math.cos(0.3)];
  expect(closeTo([value, gradient.t], wanted, 1e-14)).toBe(true);
});

test("a product state of 16 qubits has its energy from the formula", () => {
  const qubits = [...Array(16).keys()];
  const circuit = buildCircuit(16, (c) => qubits.map((qubit) => c.ry(`t+${qubit}`, qubit)));
  const { value, gradient } = energyGradient(circuit, Operator.from({ X15: 1, Z14: 1 }))({ t: 0.3 });
  const wanted = [Math.sin(15.3) + Math.cos(14.3), Math.cos(15.3) - Math.sin(14.3)];
  expect(closeTo([value, gradient.t], wanted, 1e-12)).toBe(true);
});

test("what has no adjoint gradient is refused", () => {
  const z = Operator.from({ Z0: 1 });
  const of = (qubits, body) => energyGradient(buildCircuit(qubits, body), z);
  expect(() => of(1, (c) => c.reset(0))).toThrow("reset on qubit 0 is not a plain gate");
  expect(() => of(30, (c) => [...Array(30).keys()].map((qubit) => c.ry("t", qubit)))).toThrow("limit of 2^25");
  expect(() => of(1, (c) => c.ry("t", 0))({})).toThrow('"t" has no value');
  expect(() => of(1, (c) => c.ry("1+sqrt(t)", 0))({ t: 0 })).toThrow("no slope at t = 0");
  expect(() => energyGradient(buildCircuit(1), Operator.from({ Z1: 1 }))).toThrow("wider than its circuit");
  expect(() => energyGradient(buildCircuit(1), Operator.from({ Z0: [0, 1] }))).toThrow("complex coefficient");
});

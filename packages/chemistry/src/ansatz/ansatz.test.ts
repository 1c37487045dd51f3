import {
  buildCircuit,
  circuitMatrix,
  evaluate,
  formatExpression,
  matrixToRows,
  parseQasm,
  Random,
} from "@mitflow/core";
import { expect, test } from "vitest";
import { FermionSpace } from "../fermions/space.ts";
import { basisRotationAnsatz } from "../states/basis-rotation.ts";
import { circuitAnsatz, composedAnsatz } from "../states/composed.ts";
import { hardwareEfficientAnsatz } from "../states/layered.ts";
import { Ansatz } from "./ansatz.ts";
import { randomCircuit, stateDistance } from "./fixtures.ts";
import type { Reference } from "./reference.ts";
import { stateVector } from "./state-vector.ts";

const body = buildCircuit(2, (c) => c.ry("b", 0).cx(0, 1).rz("2*a", 1));
const ansatz = circuitAnsatz(body, { reference: [0, 1] });
const rotation = basisRotationAnsatz([1, 0], { type: "generalized" });

test("symbols have two orders, and values follow either", () => {
  expect(Ansatz.symbols(ansatz)).toEqual(["b", "a"]);
  expect(Ansatz.values(ansatz, [1, 2])).toEqual({ b: 1, a: 2 });
  expect(Ansatz.values(ansatz, Float64Array.of(1, 2), { order: "lexicographic" })).toEqual({ a: 1, b: 2 });
});

test("random values are normal, and fixed by the seed", () => {
  const wide = hardwareEfficientAnsatz(100, { layers: 19 });
  const draw = (seed: number): number[] => Object.values(Ansatz.randomValues(wide, { seed, mean: 3, deviation: 2 }));
  const values = draw(1);
  expect(draw(1)).toEqual(values);
  expect(draw(2)).not.toEqual(values);
  const mean = (f: (x: number) => number): number => values.reduce((sum, x) => sum + f(x), 0) / 2000;
  expect(Math.abs(mean((x) => x) - 3)).toBeLessThan(4 * Math.sqrt(4 / 2000));
  expect(Math.abs(mean((x) => (x - 3) ** 2) - 4)).toBeLessThan(4 * Math.sqrt(32 / 2000));
});

test("numbers, formulas and functions are substituted, all at once", () => {
  const expected = Ansatz.state(ansatz, { b: 0.6, a: 0.3 });
  expect(Ansatz.state(Ansatz.substitute(ansatz, { b: "2*a" }), { a: 0.3 })).toEqual(expected);
  expect(Ansatz.state(Ansatz.substitute(ansatz, { b: "a", a: "b" }), { a: 0.6, b: 0.3 })).toEqual(expected);
  expect(
    Ansatz.state(
      Ansatz.substitute(ansatz, (name) => (name === "b" ? 0.6 : undefined)),
      { a: 0.3 },
    ),
  ).toEqual(expected);
  expect(Ansatz.symbols(Ansatz.substitute(ansatz, { b: "y + x" }))).toEqual(["y", "x", "a"]);
});

test("renaming and substitution reach the exponents and the excitations", () => {
  const changed = Ansatz.substitute(Ansatz.rename(rotation, "new_{}"), { new_phi: "t/2" });
  expect(Ansatz.symbols(changed)).toEqual(["t", "new_theta_0"]);
  for (const list of [changed.exponents, changed.excitations]) {
    expect(list?.map(({ angle }) => formatExpression(angle))).toEqual(["t/2", "new_theta_0"]);
  }
  expect(Ansatz.symbols(Ansatz.rename(ansatz, (_, i) => `θ${i}`))).toEqual(["θ0", "θ1"]);
  expect(Ansatz.symbols(Ansatz.rename(ansatz, { a: "c" }))).toEqual(["b", "c"]);
  expect(structuredClone(changed)).toEqual(changed);
});

test("the circuit comes with and without its reference", () => {
  expect(Ansatz.circuit(ansatz).operations).toEqual([...ansatz.reference.operations, ...body.operations]);
  expect(Ansatz.body(ansatz, { a: 1 })).toMatchObject({ symbols: ["b"], operations: { length: 3 } });
});

test("the vector and the table agree with the formula", () => {
  const values = { b: 2 * Math.atan2(0.8, 0.6), a: 0 };
  expect([...Ansatz.vector(ansatz, values).re]).toEqual([0, expect.closeTo(0.6, 14), expect.closeTo(0.8, 14), 0]);
  expect(Ansatz.table(ansatz, values, { tolerance: 0.7 })).toEqual([
    { configuration: "10", amplitude: expect.closeTo(0.8, 14), probability: expect.closeTo(0.64, 14) },
  ]);
  expect(Ansatz.table(ansatz, values, { tolerance: -1 })).toHaveLength(4);
});

const entangled = { "10": 0.6, "01": [0, -0.8] } as const;
test.each<[Reference, object]>([
  [2, { "00": 1 }],
  [[1, 0], { "10": 1 }],
  [FermionSpace.create(1), { "00": 1 }],
  [entangled, entangled],
  [{ state: entangled, method: "multiplexed" }, entangled],
  [parseQasm("qreg r[2]; y r[1];"), { "01": [0, 1] }],
])("reference %# is prepared", (reference, state) => {
  expect(stateDistance(Ansatz.referenceState(Ansatz.withReference(ansatz, reference)), { ...state })).toBeLessThan(
    1e-14,
  );
});

test("resources are counted in CX and one-qubit gates", () => {
  const wide = circuitAnsatz(
    buildCircuit(4, (c) => c.pauliExp("XZZ", "t", [0, 1, 2]).cz(2, 3).barrier(0, 1)),
    { reference: [1, 0, 0, 0] },
  );
  expect(Ansatz.report(wide)).toEqual({
    family: "circuit",
    parameters: 1,
    symbols: ["t"],
    qubits: 4,
    gates: 11,
    oneQubitGates: 6,
    cx: 5,
    depth: 8,
    cxDepth: 4,
  });
});

test("the expanded circuit makes the same state, custom unitaries included", () => {
  const random = new Random(1);
  const rows = matrixToRows(circuitMatrix(buildCircuit(2, (c) => c.h(0).iswap(0, 1).t(1))));
  const parts = [randomCircuit(random, 40, random.next), buildCircuit(5, (c) => c.unitary("mine", rows, [3, 1]))];
  const whole = composedAnsatz(parts.map((part) => circuitAnsatz(part)));
  const expanded = Ansatz.expand(whole);
  expect(
    expanded.operations.filter((step) => step.qubits.length > 1 && !("name" in step && step.name === "cx")),
  ).toEqual([]);
  const [a, b] = [Ansatz.vector(whole), stateVector(expanded)];
  const re = a.re.reduce((sum, x, i) => sum + x * b.re[i] + a.im[i] * b.im[i], 0);
  const im = a.re.reduce((sum, x, i) => sum + x * b.im[i] - a.im[i] * b.re[i], 0);
  expect(Math.hypot(re, im)).toBeCloseTo(1, 12);
});

test("composed ansatzes act in the order given, after one reference", () => {
  const [y, z] = [buildCircuit(1, (c) => c.y(0)), buildCircuit(1, (c) => c.z(0))];
  const expected = { "0": [0, 1] };
  expect(Ansatz.state(composedAnsatz([circuitAnsatz(z, { reference: [1] }), circuitAnsatz(y)]))).toEqual(expected);
  expect(Ansatz.state(composedAnsatz([circuitAnsatz(z), circuitAnsatz(y)], { reference: [1] }))).toEqual(expected);
  const twice = composedAnsatz([rotation, Ansatz.substitute(rotation, { theta_0: 5 })]);
  expect(twice.excitations?.map(({ angle }) => evaluate(angle, { phi: 1, theta_0: 2 }))).toEqual([1, 2, 1, 5]);
  expect(composedAnsatz([rotation, circuitAnsatz(body)])).not.toHaveProperty("exponents");
});

test("a body that suits one reference gives way to the general one anywhere else", () => {
  const general = circuitAnsatz(
    buildCircuit(2, (c) => c.cx(0, 1).ry("t", 0)),
    { reference: [1, 0] },
  );
  const short = { ...general, body: buildCircuit(2, (c) => c.x(1).ry("t", 0)), generalBody: general.body };
  const moved = (each: Ansatz): Ansatz => Ansatz.withReference(Ansatz.substitute(each, { t: 1 }), [0, 1]);
  expect(moved(short)).toEqual(moved(general));
  const [a, b] = [short, general].map((each) => composedAnsatz([each, each]));
  expect(Ansatz.resources(a).cx).toBe(1);
  expect(Ansatz.state(a, { t: 1 })).toEqual(Ansatz.state(b, { t: 1 }));
  expect(moved(a)).toEqual(moved(b));
});

test.each(Object.entries(Ansatz))("Ansatz.%s refuses a plain circuit", (name, action) => {
  const second = name === "randomValues" ? { seed: 1 } : undefined;
  expect(() => action(body as never, second as never)).toThrow("wrap it with circuitAnsatz");
});

test.each<[() => unknown, RegExp]>([
  [() => Ansatz.values(ansatz, { a: 1 } as never), /give a list/],
  [() => Ansatz.values(ansatz, [1]), /2 symbols and got 1 value/],
  [() => Ansatz.values(ansatz, [1, Number.NaN]), /"a" is NaN/],
  [() => Ansatz.randomValues(ansatz, undefined as never), /need a seed/],
  [() => Ansatz.substitute(ansatz, { aa: 1 }), /no symbol "aa"; did you mean "a"/],
  [() => Ansatz.substitute(ansatz, { a: [0, 1] as never }), /finite real number/],
  [() => Ansatz.circuit(ansatz, [1, 2] as never), /Ansatz.values/],
  [() => Ansatz.rename(ansatz, "new"), /has no \{\}/],
  [() => Ansatz.rename(ansatz, "1{}"), /cannot name a symbol/],
  [() => Ansatz.rename(ansatz, { a: "pi" }), /cannot name a symbol/],
  [() => Ansatz.rename(ansatz, { a: "b" }), /would both be "b"/],
  [() => Ansatz.withReference(ansatz, 3), /has 3 qubits/],
  [() => Ansatz.withReference(ansatz, body), /has the symbols b, a/],
  [() => Ansatz.withReference(ansatz, [2, 0]), /0s and 1s/],
  [() => Ansatz.withReference(ansatz, null as never), /the reference is null/],
  [() => Ansatz.withReference(ansatz, { "10": 0.5 }), /not normalised/],
  [() => Ansatz.state(ansatz, { a: 1 }), /"b" has no value/],
  [() => circuitAnsatz(buildCircuit(1, (c) => c.measure(0, 0).x(0))), /use only gates/],
  [() => composedAnsatz([ansatz, rotation]), /another reference/],
  [() => circuitAnsatz({ ...body, layout: [1, 0] }), /the ansatz is compiled/],
  [() => Ansatz.withReference(ansatz, { ...buildCircuit(2), layout: [1, 0] }), /the reference is compiled/],
  [() => composedAnsatz([]), /list of ansatzes/],
])("bad input %# is refused", (action, message) => expect(action).toThrow(message));

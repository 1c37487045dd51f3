import { expect, test } from "vitest";
import { matrixToRows, multiplyMatrices } from "../algebra/matrix.ts";
import { buildCircuit, type CircuitBuilder } from "../circuit/builder.ts";
import type { Circuit } from "../circuit/circuit.ts";
import { circuitMatrix } from "../circuit/circuit-matrix.ts";
import { invertCircuit } from "../circuit/transform.ts";
import { Pauli } from "../pauli/pauli.ts";
import { parseQasm } from "../qasm/index.ts";
import { Random } from "../random/random.ts";
import { denseMatrix, distance, randomClifford, randomPauli } from "./fixtures.ts";
import { propagatePauli } from "./propagate-pauli.ts";

const image = (text: string, circuit: Circuit): string => Pauli.format(propagatePauli(Pauli.parse(text), circuit));

function expectDenseAgreement(circuit: Circuit, random: Random): void {
  const unitary = circuitMatrix(circuit);
  const left = (pauli: Pauli) => multiplyMatrices(denseMatrix(pauli, circuit.qubits), unitary);
  const right = (pauli: Pauli) => multiplyMatrices(unitary, denseMatrix(pauli, circuit.qubits));
  for (let i = 0; i < 6; i++) {
    const pauli = randomPauli(random, circuit.qubits);
    expect(distance(left(propagatePauli(pauli, circuit)), right(pauli))).toBeLessThan(1e-12);
    const before = propagatePauli(pauli, circuit, { direction: "backward" });
    expect(distance(right(before), left(pauli))).toBeLessThan(1e-12);
  }
}

test("the textbook images have their signs", () => {
  const s = buildCircuit(1, (c) => c.s(0));
  expect([image("X", s), image("Y", s)]).toEqual(["Y0", "-X0"]);
  expect(Pauli.format(propagatePauli(Pauli.parse("Y"), s.operations[0]))).toBe("-X0");
  const entangler = buildCircuit(2, (c) => c.h(0).s(0).cx(0, 1).barrier().measure(0, 0));
  expect(image("ZZ", entangler)).toBe("X0 Y1");
  expect(image("-iX0 Z70", s)).toBe("-iY0 Z70");
  expect(image("-I", buildCircuit(0))).toBe("-I");
});

test("random Clifford circuits and their inverses agree with dense matrices", () => {
  const random = new Random(1);
  for (let i = 0; i < 60; i++) {
    const circuit = randomClifford(random, 2 + (i % 3), 1 + random.integer(25));
    expectDenseAgreement(i % 2 ? circuit : invertCircuit(circuit), random);
  }
});

test("defined gates are followed, even if only the whole is Clifford", () => {
  const circuit = parseQasm(`
    gate halves(a) p, q { t p; rz(a) p; cx p, q; }
    gate outer(a) p, q, r { h r; halves(a) r, p; barrier p, q; crz(pi) q, r; ry(2*a) q; }
    qubit[3] w;
    outer(pi/4) w[2], w[0], w[1];
    inv @ outer(3*pi/4) w[0], w[1], w[2];
    inv @ outer(pi/4) w[1], w[0], w[2];`);
  expectDenseAgreement(circuit, new Random(2));
});

test("custom unitaries may be wide, or typed to eight digits", () => {
  const random = new Random(3);
  const parts = randomClifford(random, 7, 60, false);
  const whole = buildCircuit(7, (c) => c.unitary("wide", matrixToRows(circuitMatrix(parts)), [0, 1, 2, 3, 4, 5, 6]));
  const pauli = randomPauli(random, 7);
  expect(propagatePauli(pauli, whole)).toEqual(propagatePauli(pauli, parts));
  const r = Number(Math.SQRT1_2.toFixed(8));
  const rows = [[1, 0] as const, [0, [r, r]] as const];
  const typed = (matrix: Parameters<CircuitBuilder["unitary"]>[1]) =>
    buildCircuit(1, (c) => c.unitary("m", matrix, [0]));
  const hadamard = [1, -1].map((sign) => [r, sign * r]);
  expect(image("Y", typed(hadamard))).toBe("-Y0");
  expect(() => image("Y", typed(rows))).toThrow("m on qubit 0 is not a Clifford gate");
});

test("1,000 qubits: a ladder spreads X, and 100,000 gates keep products and undo themselves", () => {
  const all = [...Array(1000).keys()];
  const ladder = buildCircuit(1000, (c) => {
    for (const qubit of all.slice(1)) c.cx(qubit - 1, qubit);
  });
  expect(image("X0", ladder)).toBe(all.map((qubit) => `X${qubit}`).join(" "));
  const wide = buildCircuit(1000, (c) => c.pauliExp("Z".repeat(1000), Math.PI / 2, all));
  expect(image("X0", wide)).toBe(all.map((qubit) => (qubit ? `Z${qubit}` : "Y0")).join(" "));

  const random = new Random(4);
  const circuit = randomClifford(random, 1000, 100_000, false);
  const [a, b] = [randomPauli(random, 1000), randomPauli(random, 1000)];
  const product = Pauli.multiply(propagatePauli(a, circuit), propagatePauli(b, circuit));
  expect(propagatePauli(product, circuit, { direction: "backward" })).toEqual(Pauli.multiply(a, b));
});

test.each<[string, (c: CircuitBuilder) => unknown]>([
  ["t on qubit 1 is not a Clifford gate", (c) => c.h(0).t(1)],
  ["ccx on qubits 0, 1, 2 is not a Clifford gate", (c) => c.ccx(0, 1, 2)],
  ["rz on qubit 0, at 1.57, is not a Clifford gate", (c) => c.rz(1.57, 0)],
  ["pauliexp on qubits 0, 1, 2, at 0.3, is not", (c) => c.pauliExp("XYZ", 0.3, [0, 1, 2])],
  ['rx on qubit 2: the symbol "a" has no value', (c) => c.rx("a", 2)],
  ["through reset on qubit 1", (c) => c.reset(1)],
  ["x on qubit 1 has a condition", (c) => c.measure(0, 0).when({ bits: [0], value: "1" }, () => c.x(1))],
])("refuses: %s", (message, body) => {
  expect(() => image("X0", buildCircuit(3, body))).toThrow(message);
});

test("wrong arguments are named", () => {
  const circuit = buildCircuit(1);
  expect(() => propagatePauli("X0" as never, circuit)).toThrow("Pauli.parse");
  expect(() => propagatePauli(Pauli.identity, "h" as never)).toThrow("give a circuit");
  expect(() => propagatePauli(Pauli.identity, circuit, { direction: "backwards" as never })).toThrow('"backward"?');
  expect(() => propagatePauli(Pauli.identity, circuit, { dir: 1 } as never)).toThrow('no option "dir"');
});

test("X and Y are measurable, and dropped qubits leave the rest in place", () => {
  const pauli = Pauli.parse("-iX0 Z1 Y200");
  expect([[0], [1], [1, 2], [1, 200], []].map((qubits) => Pauli.isMeasurable(pauli, qubits))).toEqual([
    true,
    false,
    false,
    true,
    false,
  ]);
  expect(Pauli.format(Pauli.dropQubits(pauli, [0, 5]))).toBe("-iZ1 Y200");
  expect(() => Pauli.dropQubits(pauli, [-1])).toThrow("no qubit -1");
});

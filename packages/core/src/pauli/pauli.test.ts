import fc from "fast-check";
import { expect, test } from "vitest";
import { adjoint, combineMatrices, multiplyMatrices, polar } from "../algebra/matrix.ts";
import { standardGate } from "../circuit/circuit.ts";
import { embedMatrix } from "../circuit/circuit-matrix.ts";
import { gateMatrix } from "../circuit/gate.ts";
import { pauliMatrix } from "../circuit/gate-matrices.ts";
import { GATE_NAMES, GATES } from "../circuit/gate-table.ts";
import { applyCliffordAction, cliffordAction } from "./clifford-action.ts";
import { Operator } from "./operator.ts";
import { Pauli } from "./pauli.ts";

const letters = fc.string({ unit: fc.constantFrom(..."IXYZ"), minLength: 3, maxLength: 3 });
const pauli = fc.tuple(fc.constantFrom("", "-", "i", "-i"), letters).map((parts) => Pauli.parse(parts.join("")));
const operator = fc
  .dictionary(letters, fc.tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -3, max: 3 })))
  .map(Operator.from);

const dense = (p) => pauliMatrix(Pauli.formatDense({ ...p, phase: 0 }, 3));
const matrixOf = (p) => combineMatrices([[polar((p.phase * Math.PI) / 2), dense(p)]]);
const operatorMatrix = ({ terms }) =>
  combineMatrices([[0, pauliMatrix("III")], ...Object.entries(terms).map(([key, c]) => [c, dense(Pauli.parse(key))])]);

function distance(a, b) {
  const { re, im } = combineMatrices([
    [1, a],
    [-1, b],
  ]);
  return Math.hypot(...re, ...im);
}

test("products, adjoints and commutation are those of the matrices", () => {
  const property = fc.property(pauli, pauli, (a, b) => {
    const [ab, ba] = [multiplyMatrices(matrixOf(a), matrixOf(b)), multiplyMatrices(matrixOf(b), matrixOf(a))];
    expect(distance(matrixOf(Pauli.multiply(a, b)), ab)).toBeLessThan(1e-12);
    expect(distance(matrixOf(Pauli.adjoint(a)), adjoint(matrixOf(a)))).toBeLessThan(1e-12);
    expect(Pauli.commutes(a, b)).toBe(distance(ab, ba) < 1e-12);
    expect(Pauli.parse(Pauli.format(a))).toEqual(a);
  });
  fc.assert(property, { seed: 1 });
});

test("operators add and multiply as their matrices do", () => {
  const property = fc.property(operator, operator, (a, b) => {
    const [ma, mb] = [operatorMatrix(a), operatorMatrix(b)];
    const commutator = combineMatrices([
      [1, multiplyMatrices(ma, mb)],
      [-1, multiplyMatrices(mb, ma)],
    ]);
    expect(distance(operatorMatrix(Operator.multiply(a, b)), multiplyMatrices(ma, mb))).toBeLessThan(1e-9);
    expect(distance(operatorMatrix(Operator.commutator(a, b)), commutator)).toBeLessThan(1e-9);
    expect(distance(operatorMatrix(Operator.adjoint(a)), adjoint(ma))).toBeLessThan(1e-9);
    expect(Operator.isHermitian(Operator.add(a, Operator.adjoint(a)))).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: 50 });
});

test("dense strings start at qubit 0, and there is no limit of 64 qubits", () => {
  expect(Pauli.format(Pauli.parse("XIIY"))).toBe("X0 Y3");
  expect(Pauli.format(Pauli.multiply(Pauli.parse("X999 Z70"), Pauli.parse("Y999")))).toBe("iZ70 Z999");
  expect(Pauli.commutesQubitwise(Pauli.parse("X0 X1"), Pauli.parse("Z0 Z1"))).toBe(false);
  expect(Pauli.commutesQubitwise(Pauli.parse("X0 Y1"), Pauli.parse("Y1 Z2"))).toBe(true);
  expect(Operator.from({ "z1 x0": 1, XZ: 2, I: 3 })).toEqual({ qubits: 2, terms: { "X0 Z1": 3, I: 3 } });
});

test.each(["", "X0 X0", "A1", "X-1", "X0 Y", "Z100000"])("%j is refused", (text) => {
  expect(() => Pauli.parse(text)).toThrow(/Pauli string|twice|too high/);
});

test("the Clifford gates of the table are found, and act as their matrices do", () => {
  const gates = GATE_NAMES.filter((name) => GATES[name].qubits <= 3).map((name) =>
    standardGate(name, [2, 0, 1].slice(0, GATES[name].qubits), ...Array(GATES[name].params).fill(Math.PI / 2)),
  );
  const cliffords = gates.filter(cliffordAction);
  expect(cliffords.map(({ name }) => name).join(" ")).toBe(
    "id x y z h s sdg sx sxdg rx ry rz p u1 u u3 u2 u0 cx cy cz swap iswap ecr rxx ryy rzz",
  );
  for (const gate of cliffords) {
    const u = embedMatrix(gateMatrix(gate), gate.qubits, 3);
    for (const p of fc.sample(pauli, { seed: 3, numRuns: 20 })) {
      const image = applyCliffordAction(p, cliffordAction(gate), gate.qubits);
      expect(distance(matrixOf(image), multiplyMatrices(multiplyMatrices(u, matrixOf(p)), adjoint(u)))).toBeLessThan(
        1e-12,
      );
    }
  }
  expect(cliffordAction(standardGate("rz", [0], Math.PI / 2 + 1e-9))).toBeUndefined();
});
